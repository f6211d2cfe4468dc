namespace KeyCompare.Engine.Consensus;

/// <summary>Leave-one-out DoEs by estimating again without each laboratory in turn.</summary>
internal static class Refits
{
    public static IReadOnlyList<Difference> LeaveOneOut(IEstimator estimator, Sample sample, ConsensusOptions options) =>
        LeaveOneOut(sample, options, (rest, i) => estimator.Estimate(rest, options).Equivalences[i]);

    /// <summary>Asks for each laboratory's DoE in a sample that excludes it.</summary>
    public static IReadOnlyList<Difference> LeaveOneOut(Sample sample, ConsensusOptions options, Func<Sample, int, Difference> equivalence)
    {
        var differences = new List<Difference>();
        options.Schedule().Run<Difference>(sample.Count, () => i => equivalence(sample.Included[i] ? sample.Without(i) : sample, i), differences.Add);
        return differences;
    }
}
