using System.Numerics;

namespace KeyCompare.Engine.Designs;

/// <summary>How a design was found.</summary>
/// <param name="Criterion">What was optimised.</param>
/// <param name="Designs">How many designs of that many weighings there are.</param>
/// <param name="IsProven">Whether the exact search ended, so that none of them is better.</param>
internal sealed record SearchOutcome(Criterion Criterion, BigInteger Designs, bool IsProven);

/// <summary>The result of <see cref="Designer"/>.</summary>
/// <param name="Plan">The weights and the possible comparisons.</param>
/// <param name="Design">The design found, or the given one if none was sought.</param>
/// <param name="Findings">What the reader should know.</param>
internal sealed record DesignResult(DesignPlan Plan, Rating Design, IReadOnlyList<Finding> Findings)
{
    public SearchOutcome? Search { get; init; }

    /// <summary>After a search, the design of the input's own repeats, if there is one that determines every weight.</summary>
    public Rating? Given { get; init; }
}
