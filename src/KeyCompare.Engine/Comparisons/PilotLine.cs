using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Engine.Comparisons;

/// <summary>The pilot's results on one artefact, and their mean or unweighted straight line, as weights on those results.</summary>
internal sealed class PilotLine
{
    private readonly double[] years;
    private readonly double centre;

    private PilotLine(MeasurandInput input, IReadOnlyList<Observation> points)
    {
        Points = points;
        years = [.. Points.Select(input.Years)];
        HasSlope = years.Distinct().Count() > 1;
        centre = years.Length > 0 ? years.Average() : 0;
        var spread = years.Sum(t => (t - centre) * (t - centre));
        SlopeWeights = [.. years.Select(t => HasSlope ? (t - centre) / spread : 0)];
    }

    public IReadOnlyList<Observation> Points { get; }

    /// <summary>False without drift, or with a single date.</summary>
    public bool HasSlope { get; }

    public double[] SlopeWeights { get; }

    public int DegreesOfFreedom => Math.Max(0, Points.Count - (HasSlope ? 2 : 1));

    /// <summary>
    /// The line of each artefact. A row of the pilot that says include = no stays out of it, as a faulty visit must. But a pilot
    /// may also mark its repeats so, to count only once in the reference value: they are used, with a warning, where the other rows
    /// do not suffice.
    /// </summary>
    /// <param name="input">The measurand.</param>
    /// <param name="suffice">Whether lines give what is needed.</param>
    /// <param name="purpose">What that is, for the warning.</param>
    public static Dictionary<string, PilotLine> Of(MeasurandInput input, Func<IEnumerable<PilotLine>, bool> suffice, string purpose)
    {
        var own = input.Results.Where(result => result.Laboratory == input.Comparison.Pilot).ToList();
        var included = own.FindAll(result => result.Result!.Include);
        if (included.Count == 0 || included.Count == own.Count)
        {
            return Through(own);
        }

        var (strict, all) = (Through(included), Through(own));
        if (suffice(strict.Values) || !suffice(all.Values))
        {
            return strict;
        }

        var message = $"The pilot's included results{input.For} do not give {purpose}, so those with include = no enter it too. "
            + "If one of them is faulty, delete its row.";
        input.Log.Warn("excluded-result-used", message, own.Except(included).First().Place, input.Comparison.Pilot);
        return all;

        Dictionary<string, PilotLine> Through(List<Observation> points) => input.Artefacts.ToDictionary(
            artefact => artefact.Name, artefact => new PilotLine(input, points.FindAll(point => point.Result!.Artefact == artefact.Name)));
    }

    /// <summary>Of the points about the line. They are taken from the first, so that identical values leave exactly 0.</summary>
    public double SumOfSquares()
    {
        double[] values = [.. Points.Select(point => point.Value - Points[0].Value)];
        return values.Select((value, i) => Math.Pow(value - Vectors.Dot(WeightsAt(years[i]), values), 2)).Sum();
    }

    public double[] WeightsAt(double time) => [.. SlopeWeights.Select(slope => (1.0 / Points.Count) + (slope * (time - centre)))];
}
