using KeyCompare.Engine.Equivalence;

namespace KeyCompare.Engine.Comparisons;

/// <summary>A laboratory with its results for one measurand.</summary>
internal sealed record Participant(string Name, IReadOnlyList<Observation> Results)
{
    public bool Included => Results.Any(result => result.Included);

    /// <summary>Its included results, or all of them if it has none.</summary>
    public IReadOnlyList<Observation> Counted => Included ? [.. Results.Where(result => result.Included)] : Results;

    public double SmallestU => Results.Min(result => result.U);

    public string? ExclusionReason => Results.Select(result => result.ExclusionReason).FirstOrDefault(reason => reason is not null);
}
