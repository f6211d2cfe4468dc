using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Reports.Documents;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

/// <summary>One laboratory's way from its declared values to En and the CMC verdict, with every number put in.</summary>
internal sealed class EnCheck(Evaluation evaluation, MeasurandEvaluation measurand, DegreeOfEquivalence d)
{
    private const int MostTermsShown = 10;

    /// <summary>Two digits more than the tables show, so that each step can be redone by hand.</summary>
    private readonly int decimals = Figures.Decimals(d.U > 0 ? Math.Min(d.U, d.OwnU) : d.OwnU) + 2;

    public static RichText CmcRule { get; } = RichText.Of(
        $"A CMC (`k`\u00A0=\u00A02) counts as supported if it is no smaller than the declared `U`, "
        + $"and `|E_n|`\u00A0≤\u00A01 with half of it in the place of the laboratory's `u`. "
        + $"This is KeyCompare's rule, not one of the CIPM MRA.");

    private int CmcStep => d.Deviation.IsTestable ? 5 : 4;

    /// <summary>The check of one laboratory, by its name in the evaluation, for every measurand that it has a result for.</summary>
    public static Document Build(Evaluation evaluation, string laboratory) =>
        new($"En check: {laboratory}", [.. Sections(evaluation, laboratory)])
        {
            Subtitle = evaluation.Comparison.Name is { Length: > 0 } name ? name : null,
        };

    /// <summary>A page for each laboratory and measurand.</summary>
    public static IEnumerable<Block> Pages(Evaluation evaluation) =>
        evaluation.Comparison.Laboratories.SelectMany(laboratory => Sections(evaluation, laboratory.Name));

    public static string Verdict(CmcCheck cmc) =>
        cmc.Supported ? "supported"
            : cmc.CoversDeclared ? "not supported: the result fails with it"
            : "not supported: smaller than the declared U";

    private static IEnumerable<Section> Sections(Evaluation evaluation, string laboratory) => evaluation.Measurands.SelectMany(measurand =>
        measurand.Equivalences.Where(d => d.Laboratory == laboratory).Select(d =>
            new Section(laboratory + measurand.Suffix(), new EnCheck(evaluation, measurand, d).Blocks())
            {
                StartsPage = true,
                FitsPage = true,
            }));

    private Block[] Blocks() => [Conclusion(), .. Results(), .. Chain(), .. Variance(), .. Normalised(), .. Capability()];

    private string Number(double value) => Figures.Fixed(value, decimals);

    private string Amount(double value) => evaluation.WithUnit(Number(value));

    private Paragraph Conclusion()
    {
        var standing = EquivalenceSection.Standing(d) is { Length: > 0 } text ? $" {Capitalised(text.TrimEnd('.'))}." : "";
        return d.Deviation.IsTestable
            ? Text(
                $"`d` = {evaluation.WithUnit(Figures.Value(d.D, d.Expanded))}, `U(d)` = {evaluation.Stated(d.Expanded)}, "
                + $"`E_n` = {EnText.Of(d.En)}: the result **{Wording.Verdict(d.Deviation)}**.{standing}",
                Tone.Callout)
            : Text($"The result **cannot be tested**: there is nothing independent to compare it with.{standing}", Tone.Callout);
    }

    private IEnumerable<Block> Results() =>
    [
        evaluation.Settings.Use == ValueSource.Resolved
            ? Text($"**1. Results.** The re-solved values are used where there are any.")
            : Text($"**1. Results.** The declared values are used."),
        Cells.Table(
            d.Results.Select(o => o.Result).OfType<ReportedResult>(),
            ("Artefact", r => Named(r.Artefact)),
            ("Date", r => Day(r.Date)),
            (evaluation.Column($"`x`", "Declared"), r => r.IsDeclared ? Number(r.Value) : null),
            (evaluation.Column($"`u`", "Declared"), r => r.IsDeclared ? Number(r.U) : null),
            (evaluation.Column($"`x`", "Re-solved"), r => Cells.Fixed(r.Resolved?.Value, decimals)),
            (evaluation.Column($"`u`", "Re-solved"), r => Cells.Fixed(r.Resolved?.U, decimals)),
            ("Source", r => r.Place?.ToString())),
    ];

    private IEnumerable<Block> Chain() =>
    [
        Text(
            $"**2. Degree of equivalence**, by {MethodNames.Phrase(measurand.Method)}. "
            + $"The reference value is {Amount(measurand.Reference.Value)} (`u`\u00A0=\u00A0{Amount(measurand.Reference.U)}), "
            + $"the {measurand.ReferenceMeaning}.{Links()}"
            + $"{(measurand.Tau is { } tau ? RichText.Of($" The dark uncertainty is `τ`\u00A0=\u00A0{Amount(tau)}.") : RichText.Empty)}"
            + $"{(evaluation.Settings.LeaveOneOut ? " For this step it is found anew without the laboratory." : "")}"),
        Cells.Table(
            d.Chain,
            ("Step", step => Capitalised(step.Label)),
            (evaluation.Column($"Amount"), step => Number(step.Amount.Value)),
            ("From", step => Origin(step.Amount))),
        Formula($"`d` = {Sum(d.Chain.Select(step => (step.Amount.Value, Number(Math.Abs(step.Amount.Value)))))} = {Amount(d.D)}"),
    ];

    private string Links()
    {
        var links = measurand.Equivalences.Select(other => other.Link).OfType<Link>();
        var corrections = measurand.Linking.Where(linking => d.Results.Any(result => result.Result?.Artefact == linking.Artefact));
        var there = Listing.Of(links.Select(link => $"{link.Laboratory} has {Amount(link.D)}"));
        var here = Listing.Of(corrections.Select(linking => $"{Amount(linking.Correction.Value)} for {linking.Artefact}"));
        return measurand.IsLinked ? $" In the CIPM comparison, {there}. The linking correction is {here}." : "";
    }

    /// <summary>An amount as a sum over the inputs. A laboratory's results of equal weight are shown as their mean.</summary>
    private string Origin(Combination amount)
    {
        if (amount.Constant != 0)
        {
            return "the method's estimate, which is no weighted sum";
        }

        var items = measurand.Observations.Items;
        var terms = amount.Coefficients
            .GroupBy(c => (items[c.Index].Laboratory, IsLink: items[c.Index].Link is not null, Weight: Math.Round(c.Weight, 12)))
            .Select(same =>
                (same.Key, Count: same.Count(), Weight: same.Sum(c => c.Weight), Value: same.Average(c => items[c.Index].Value)))
            .Where(term => term.Key.Weight != 0)
            .ToList();
        if (terms.Count > MostTermsShown)
        {
            return $"a weighted sum of {Count(amount.Coefficients.Length, "input")}, with the weights given in the workbook";
        }

        // A weight needs as many digits as the value that it multiplies.
        var largest = terms.Select(term => Math.Abs(term.Value)).Append(1e-300).Max();
        var digits = Math.Clamp(decimals + 1 + (int)Math.Log10(largest * 10), 3, 12);
        return Sum(terms.Select(term =>
        {
            var factor = Figures.General(Math.Abs(term.Weight), digits);
            var standsAlone = terms.Count == 1 && factor == "1" && term.Weight >= 0;
            var value = term.Value < 0 && !standsAlone ? $"({Number(term.Value)})" : Number(term.Value);
            var kind = term.Key.IsLink ? ", link" : term.Count > 1 ? Invariant($", mean of {term.Count}") : "";
            return (term.Weight, $"{(factor == "1" ? "" : factor + "\u00A0×\u00A0")}{value} [{term.Key.Laboratory}{kind}]");
        }));
    }

    private IEnumerable<Block> Variance()
    {
        var terms = d.VarianceTerms.Select(term => (term.Label, term.Variance, Square: Number(Math.Sqrt(Math.Abs(term.Variance))) + "²"))
            .ToList();
        var squared = evaluation.Unit.Length == 0 ? "" : $"\u00A0/\u00A0{Squared(evaluation.Unit)}";
        return
        [
            Text($"**3. Its uncertainty.**"),
            .. Cells.Table(
                terms,
                ("Term", term => Capitalised(term.Label)),
                (Cells.Number($"Part of `u^2(d)`{squared}"), term => (term.Variance < 0 ? "− " : "+ ") + term.Square))
                .IfAny(RichText.Empty),
            terms.Count == 0
                ? Formula($"`u(d)` = {Amount(d.U)}")
                : Formula($"`u(d)` = √({Sum(terms.Select(term => (term.Variance, term.Square)))}) = {Amount(d.U)}"),
            d.Interval != IntervalKind.Simulated
                ? Formula($"`U(d) = k·u(d)` = {Given(evaluation.Settings.CoverageFactor)} × {Number(d.U)} = {Amount(d.Expanded)}")
                : Formula($"`U(d)` = {Amount(d.Expanded)}, {EquivalenceSection.Coverage(evaluation, d.Interval)}"),
        ];
    }

    private IEnumerable<Block> Normalised()
    {
        if (!d.Deviation.IsTestable)
        {
            yield break;
        }

        yield return Text($"**4. Normalised error.** The result passes if `|E_n|` ≤ 1.");
        yield return Quotient(d.Deviation);
        var other = evaluation.Settings.Use.Other().Word();
        RichText?[] remarks =
        [
            Variant(
                "Against the reference value of the others",
                measurand.IsLinked ? null : d.LeaveOneOut,
                d.IsAnomalous ? ", so it is anomalous" : ""),
            Variant(RichText.Of($"With `τ` left out"), d.WithoutTau),
            Variant($"With everyone's {other} values", d.WithOtherValues),
            d.CarriedOver ? null : SmallestPassing(),
        ];
        yield return new Bullets([.. remarks.OfType<RichText>().Where(remark => !remark.IsEmpty)]);
    }

    private RichText SmallestPassing() => d.SmallestPassingU > 0
        ? $"The smallest standard uncertainty with which it passes is {Amount(d.SmallestPassingU)}; it has {Amount(d.OwnU)}."
        : "It would pass with any uncertainty of its own.";

    private static RichText? Variant(RichText condition, Deviation? deviation, string consequence = "") =>
        deviation is { IsTestable: true } value
            ? RichText.Of($"{condition}, `E_n` = {EnText.Of(value.En)} and the result {Wording.Verdict(value)}{consequence}.")
            : null;

    private Equation Quotient(Deviation deviation) =>
        Formula($"`E_n = d/U(d)` = {Number(deviation.D)} / {Number(deviation.Expanded)} = **{EnText.Of(deviation.En)}**");

    private IEnumerable<Block> Capability() => d.Cmc is not { } cmc
        ? [Text($"**{CmcStep}. CMC.** The laboratory states none for this measurand.")]
        :
        [
            Text(
                $"**{CmcStep}. CMC.** The claim of {Amount(cmc.Cmc)} is {(cmc.CoversDeclared ? "no smaller" : "smaller")} than "
                + $"the declared `U` = {Amount(cmc.DeclaredExpanded)}."),
            .. cmc.Deviation.IsTestable ? WithClaim(cmc) : [],
            Text($"The CMC is **{Verdict(cmc)}**.", Tone.Callout),
            new Paragraph(CmcRule, Tone.Note),
        ];

    private Block[] WithClaim(CmcCheck cmc) =>
    [
        .. d.ReplaceableU < d.OwnU
            ? [Text($"Through the link `u(d)` is smaller than the laboratory's `u` here, so the claim replaces all of it.")]
            : Array.Empty<Block>(),
        Formula(
            $"`u(d)` with the claim = √({Number(d.U)}² − {Number(d.ReplaceableU)}² + "
            + $"{Number(cmc.Cmc / CmcCheck.CoverageFactor)}²) = {Amount(cmc.Deviation.U)}"),
        Quotient(cmc.Deviation),
    ];

    private static string Sum(IEnumerable<(double Sign, string Size)> terms) =>
        string.Concat(terms.Select((term, i) => (term.Sign < 0, i == 0) switch
        {
            (true, true) => char.IsAsciiDigit(term.Size[0]) ? "-" : "−",
            (true, false) => " − ",
            (false, true) => "",
            (false, false) => " + ",
        } + term.Size));
}
