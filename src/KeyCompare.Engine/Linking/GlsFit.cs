using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Engine.Fitting;

namespace KeyCompare.Engine.Linking;

/// <summary>
/// The fit x = μₐ + βₐ·(t − t₀) + error (Nielsen). With links every laboratory has an unknown dᵢ in that sum, and each link
/// observes one of them (Sutton). The columns are the μ, then the β, then the d.
/// </summary>
internal sealed class GlsFit
{
    private readonly MeasurandInput input;
    private readonly Dictionary<string, int> artefacts;
    private readonly Dictionary<string, int> laboratories;
    private readonly Combination[] unknowns;

    /// <exception cref="InputException">These observations do not determine the model.</exception>
    public GlsFit(MeasurandInput input, IReadOnlyList<Observation> results, IReadOnlyList<Observation> links)
    {
        this.input = input;
        artefacts = input.Artefacts.Select((artefact, i) => (artefact.Name, i)).ToDictionary();
        var first = artefacts.Count * (input.HasDrift ? 2 : 1);
        laboratories = results.Where(_ => links.Count > 0).Select(result => result.Laboratory).Distinct()
            .Select((name, i) => (name, first + i)).ToDictionary();
        Loops.RequireJoined(input, results, links);
        Observation[] observations = [.. results, .. links];
        try
        {
            var fit = LeastSquares.Solve(
                [.. observations.Select(observation => Row(observation, first + laboratories.Count))],
                [.. observations.Select(observation => observation.Value)],
                CovarianceCheck.ForFit(input, observations));
            unknowns = [.. fit.Gain.Select(gain => input.Set.Weighted(WithoutNoise(gain), observations))];
            Consistency = fit.Consistency;
        }
        catch (RankDefectException defect)
        {
            throw UndeterminedDrift(defect, results);
        }
    }

    public Consistency Consistency { get; }

    /// <summary>μ.</summary>
    public Combination Value(string artefact) => unknowns[artefacts[artefact]];

    /// <summary>β, per year.</summary>
    public Combination Slope(string artefact) => unknowns[artefacts.Count + artefacts[artefact]];

    /// <summary>The fitted d; null without links, and for a laboratory outside the fit.</summary>
    public Combination? Deviation(string laboratory) => laboratories.TryGetValue(laboratory, out var column) ? unknowns[column] : null;

    /// <summary>The mean μ of the artefacts of some results.</summary>
    public Combination ValueFor(IReadOnlyList<Observation> results) =>
        Combination.Mean([.. results.Select(result => Value(result.Result!.Artefact))]);

    /// <summary>The mean of β·(t − t₀) over some results.</summary>
    public Combination DriftFor(IReadOnlyList<Observation> results) => input.HasDrift
        ? Combination.WeightedSum(
            [.. results.Select(result => input.Years(result) / results.Count)], [.. results.Select(result => Slope(result.Result!.Artefact))])
        : input.Set.Constant(0);

    /// <summary>The plain mean of the residuals of some results from μ + β·(t − t₀).</summary>
    public Combination MeanResidual(IReadOnlyList<Observation> results) =>
        Combination.WeightedSum([1, -1, -1], [input.Set.MeanOf(results), DriftFor(results), ValueFor(results)]);

    /// <summary>An observation that cannot affect an unknown is left with rounding noise; an auditor should see a zero there.</summary>
    private static double[] WithoutNoise(double[] gain)
    {
        var noise = 1e-15 * gain.Max(Math.Abs);
        return Array.ConvertAll(gain, weight => Math.Abs(weight) > noise ? weight : 0);
    }

    private double[] Row(Observation observation, int columns)
    {
        var row = new double[columns];
        if (observation.Result is { } result)
        {
            row[artefacts[result.Artefact]] = 1;
            if (input.HasDrift)
            {
                row[artefacts.Count + artefacts[result.Artefact]] = input.Years(observation);
            }
        }

        if (laboratories.TryGetValue(observation.Laboratory, out var column))
        {
            row[column] = 1;
        }

        return row;
    }

    /// <summary>The loops are joined, so only a slope can be what the data leave open.</summary>
    private InputException UndeterminedDrift(RankDefectException defect, IReadOnlyList<Observation> results)
    {
        var open =
            input.Artefacts.Where((_, i) => defect.Undetermined.Contains(artefacts.Count + i)).Select(artefact => artefact.Name).ToList();
        var dates =
            results.Where(result => open.Contains(result.Result!.Artefact)).Select(result => result.Result!.Date).Distinct().Count();
        var cause = dates == 1 ? "its results have a single date" : "no laboratory in the fit measured it on two dates";
        return new InputException(
            input.Settings.PlaceOf("drift") ?? results[0].Place,
            $"The drift of artefact {string.Join(", ", open)} is undetermined: {cause}.",
            "Give the pilot's results from before and after the circulation, and include them; or set drift to none.");
    }
}
