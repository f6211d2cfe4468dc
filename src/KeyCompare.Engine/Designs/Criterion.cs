namespace KeyCompare.Engine.Designs;

/// <summary>What makes one design better than another of as many weighings.</summary>
internal enum Criterion
{
    /// <summary>The highest efficiency, whatever that costs single weights.</summary>
    Morris,

    /// <summary>The smallest sum of the weights' type A variances.</summary>
    TotalVariance,

    /// <summary>The highest efficiency with no weight's variance above that of the given design.</summary>
    NoWorse,
}

internal static class Criteria
{
    /// <summary>The criterion's name on the command line and in JSON.</summary>
    public static string Name(this Criterion criterion) => criterion switch
    {
        Criterion.Morris => "morris",
        Criterion.TotalVariance => "total-variance",
        _ => "no-worse",
    };
}
