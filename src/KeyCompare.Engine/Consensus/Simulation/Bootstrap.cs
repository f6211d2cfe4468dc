using KeyCompare.Engine.Sampling;

namespace KeyCompare.Engine.Consensus.Simulation;

/// <summary>Replaces the uncertainties of a random-effects estimate by those of the parametric bootstrap (Koepke et al. 2017).</summary>
internal static class Bootstrap
{
    public static ConsensusEstimate Apply(
        RandomEffectsEstimator estimator, Sample sample, ConsensusEstimate fitted, int replicates, ConsensusOptions options)
    {
        var distribution = new TauDistribution(sample.Model);
        var tauSquared = estimator.TauSquared(sample.Model);
        var statistics = new BootstrapStatistics(Batches.Average(
            replicates, options.Seed, options.Schedule(), size => new BootstrapSimulation(estimator, sample, distribution, tauSquared, options, size)));
        var reference = statistics.Reference;
        var laboratories = Enumerable.Range(0, sample.Count).Select(statistics.Laboratory).ToArray();
        var worst = laboratories.Max(spread => spread.HalfWidth > 0 ? spread.HalfWidthDeviation / spread.HalfWidth : 0);
        return fitted with
        {
            U = reference.U,
            Interval = CoverageInterval.Around(fitted.Value, reference.HalfWidth),
            DarkVariance = statistics.DarkVariances[sample.Members[0]],
            Basis = UncertaintyBasis.Bootstrap,
            Equivalences = [.. laboratories.Select((spread, i) => spread.About(fitted.Equivalences[i].D))],
            Pair = (a, b) => a == b
                ? new Difference(0, 0) { Expanded = 0 }
                : sample.Pair(a, b, statistics.DarkVariances[a] + statistics.DarkVariances[b]) with { Expanded = statistics.PairHalfWidth(a, b) },
            MonteCarlo = new(replicates, options.Seed, 0, reference.Moments.DeviationError(replicates), worst / Math.Sqrt(replicates)),
            Findings = sample.UnusedDegreesOfFreedom("the bootstrap"),
        };
    }
}

/// <summary>The spread of one simulated difference, whose mean is 0 by symmetry.</summary>
/// <param name="Moments">Its moments.</param>
/// <param name="HalfWidth">Of the symmetric interval that holds 95 % of it.</param>
/// <param name="HalfWidthDeviation">The standard error of that half-width, times √replicates.</param>
internal sealed record Spread(Moments Moments, double HalfWidth, double HalfWidthDeviation)
{
    public double U => Math.Sqrt(Moments.Second);

    public static Spread FromRow(double[] row) => new(new Moments(0, row[0], row[1]), row[2], row[3]);

    public static Spread Of(ReadOnlySpan<double> distances, Quantiles quantiles)
    {
        var moments = Moments.Of(distances);
        var u = Math.Sqrt(moments.Second);
        var halfWidth = HalfWidthOf(distances, u, quantiles);
        return new(moments, halfWidth, quantiles.Deviation(distances, CoverageInterval.Probability, halfWidth, u));
    }

    public static double HalfWidthOf(ReadOnlySpan<double> distances, double u, Quantiles quantiles) =>
        quantiles.Of(distances, CoverageInterval.Probability, CoverageInterval.GaussianFactor * u, u);

    public double[] ToRow() => [Moments.Second, Moments.Fourth, HalfWidth, HalfWidthDeviation];

    public Difference About(double d) => Difference.Simulated(d, U, HalfWidth);
}

/// <summary>Names the rows of numbers that the bootstrap's batches are averaged in.</summary>
internal sealed class BootstrapStatistics(double[][] rows)
{
    public Spread Reference => Spread.FromRow(rows[^3]);

    /// <summary>The mean τ² that each laboratory's differences were drawn with.</summary>
    public double[] DarkVariances => rows[^2];

    public static double[][] ToRows(Spread[] laboratories, Spread reference, double[] darkVariances, double[] pairHalfWidths) =>
        [.. Array.ConvertAll(laboratories, spread => spread.ToRow()), reference.ToRow(), darkVariances, pairHalfWidths];

    public static int PairIndex(int larger, int smaller) => (larger * (larger - 1) / 2) + smaller;

    public Spread Laboratory(int i) => Spread.FromRow(rows[i]);

    public double PairHalfWidth(int a, int b) => rows[^1][PairIndex(Math.Max(a, b), Math.Min(a, b))];
}
