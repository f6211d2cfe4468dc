using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Engine.Comparisons;

/// <summary>The pilot's results on one artefact, and their mean or unweighted straight line, as weights on those results.</summary>
internal sealed class PilotLine
{
    private readonly double[] years;
    private readonly double centre;

    public PilotLine(MeasurandInput input, Artefact artefact)
    {
        Points = [.. input.On(artefact).Where(result => result.Laboratory == input.Comparison.Pilot)];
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

    /// <summary>Of the points about the line. They are taken from the first, so that identical values leave exactly 0.</summary>
    public double SumOfSquares()
    {
        double[] values = [.. Points.Select(point => point.Value - Points[0].Value)];
        return values.Select((value, i) => Math.Pow(value - Vectors.Dot(WeightsAt(years[i]), values), 2)).Sum();
    }

    public double[] WeightsAt(double time) => [.. SlopeWeights.Select(slope => (1.0 / Points.Count) + (slope * (time - centre)))];
}
