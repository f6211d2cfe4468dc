using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Engine.Subdivision;
using KeyCompare.Reports.Documents;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

/// <summary>The method as it was used: only the rules that apply to these results and settings are stated.</summary>
internal static class MethodSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) =>
    [
        .. Covariances(evaluation),
        .. evaluation.Method switch
        {
            Method.Coomet => LinkingText.Coomet(evaluation),
            Method.Gls => LinkingText.LeastSquares(evaluation),
            _ => ConsensusText.Build(evaluation),
        },
        .. Pairs(evaluation),
        Text(
            $"The expanded uncertainty `U(d)` is "
            + $"{EquivalenceSection.Coverage(evaluation, evaluation.Measurands[0].Equivalences[0].Interval)}. "
            + $"A result, or a pair, passes if the size of its normalised error is at most 1:"),
        Formula($"`E_n = d/U(d)`"),
        .. Cells.Table(Settings(evaluation), ("Setting", s => s.Name), ("Value", s => s.Value)).IfAny("Settings used."),
    ];

    private static IEnumerable<Block> Covariances(Evaluation evaluation)
    {
        var sets = evaluation.Measurands.Select(measurand => measurand.Observations).ToList();
        List<RichText> rules = [.. sets.SelectMany(set => set.Covariances).Select(term => term.Kind).Distinct().Order().Select(Rule)];
        if (sets.Any(set => set.Items.Any(item => item.Instability > 0)))
        {
            rules.Insert(0, RichText.Of($"The square of its artefact's instability is added to the variance `u^2` of each result."));
        }

        var inputs = evaluation.Settings.Use == ValueSource.Resolved
            ? "re-solved results (the declared ones where there are no weighings)"
            : "declared results";
        yield return Text(
            $"{(evaluation.Measurands.Count > 1 ? "Each measurand is evaluated by itself. " : "")}"
            + $"The inputs are the {inputs} `x` with their standard uncertainties `u`. "
            + $"They are taken as independent{(rules.Count > 0 ? " and as stated, except for the following." : ".")}");
        if (rules.Count > 0)
        {
            yield return new Bullets(rules);
        }
    }

    private static RichText Rule(CovarianceKind kind) => kind switch
    {
        CovarianceKind.SameLaboratory => RichText.Of(
            $"Two results of one laboratory have the covariance `min(s, s′)^2`, where `s^2 = u^2 − u_[repeat]^2` and "
            + $"`u_[repeat]` is 0 unless stated."),
        CovarianceKind.FullyCorrelated =>
            RichText.Of($"The results of one laboratory are fully correlated, so no average of them reduces `u`."),
        CovarianceKind.StatedCorrelation => RichText.Of(
            $"Two laboratories with a stated correlation `r` have the covariance `r·u_i·u_j`, with the smallest `u` of each."),
        CovarianceKind.SharedTraceability =>
            "Laboratories with a common source of traceability have as their covariance the square of the smaller shared uncertainty.",
        CovarianceKind.LinkCorrelation => RichText.Of(
            $"A link with the correlation `r` has the covariance `r·u_[link]·u` with each result of its "
            + $"laboratory, `u` being the smallest among those."),
        _ => RichText.Of(
            $"Two degrees of equivalence from one CIPM comparison share its reference value: their covariance is `−u^2(x_[ref])` "
            + $"if both laboratories are in that value, and `+u^2(x_[ref])` if neither is."),
    };

    private static IEnumerable<Block> Pairs(Evaluation evaluation) => evaluation switch
    {
        { Settings.Pairs: PairRule.Independent } =>
        [
            Text($"For a pair, the two degrees of equivalence are taken as independent, so what they have in common "
                + $"does not cancel from the uncertainty:"),
            Formula($"`d_[ij] = d_i − d_j`,    `u^2(d_[ij]) = u^2(d_i) + u^2(d_j)`"),
        ],
        { Method: Method.Coomet } =>
        [
            Text($"In a pair the link cancels, and the linking laboratory enters with its result in this comparison:"),
            Formula($"`d_[ij] = y_i − y_j`,    `u^2(d_[ij]) = u_i^2 + u_j^2`"),
        ],
        { Method: Method.Gls } =>
        [
            Text($"A pair comes from the one fit of all included results, so what the two laboratories have in common cancels:"),
            Formula($"`d_[ij] = d_i − d_j`,    `u^2(d_[ij]) = u^2(d_i) + u^2(d_j) − 2·cov(d_i, d_j)`"),
        ],
        _ => ConsensusText.Pairs(evaluation),
    };

    /// <summary>The settings that apply to the method, by their names in <c>about</c>.</summary>
    public static IEnumerable<(string Name, string Value)> Settings(Evaluation evaluation)
    {
        var (settings, method) = (evaluation.Settings, evaluation.Method);
        var run = evaluation.Measurands.Select(measurand => measurand.MonteCarlo).FirstOrDefault(run => run is not null);
        var hasTau = method.IsRandomEffects() || method is Method.Bayes or Method.Laplace;
        string? ForRandomEffects(bool setting) => method.IsRandomEffects() ? YesOrNo(setting) : null;
        (string Name, string? Value)[] all =
        [
            ("method", method.Name()),
            ("quantity", settings.Quantity?.Name()),
            ("use", settings.Use.Word()),
            ("drift", settings.Drift == DriftModel.Linear ? "linear" : "none"),
            ("instability", Given(settings.Instability) is { } instability ? evaluation.WithUnit(instability) : "not stated"),
            ("pairs", settings.Pairs == PairRule.Results ? "results" : "independent"),
            ("coverage factor", Given(settings.CoverageFactor)),
            ("leave one out", method == Method.Coomet ? null : YesOrNo(settings.LeaveOneOut)),
            ("include tau", hasTau ? YesOrNo(settings.IncludeTau) : null),
            ("knapp-hartung", ForRandomEffects(settings.KnappHartung)),
            ("bootstrap", ForRandomEffects(run is not null)),
            ("replicates", Given(run?.Replicates)),
            ("seed", run is not null || settings.Robustness ? Invariant($"{settings.Seed}") : null),
        ];
        return all.Where(setting => setting.Value is not null).Select(setting => (setting.Name, setting.Value!));
    }
}
