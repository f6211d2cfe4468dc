using KeyCompare.Engine.Fitting;
using KeyCompare.Engine.Weighings;

namespace KeyCompare.Engine.Subdivision;

/// <summary>A series' check standard against its accepted value, in mg; <paramref name="S"/> is the type A uncertainty of what was observed.</summary>
internal sealed record TTest(CheckStandard Check, double Observed, double Accepted, double S)
{
    public double T => (Observed - Accepted) / S;
}

/// <summary>One fit of a solution. A submission that names no series has one, whose name is empty.</summary>
/// <param name="Name">The series' name.</param>
/// <param name="RestsOn">Its restraint or references, in words.</param>
/// <param name="Consistency">The χ² test of this series alone.</param>
internal sealed record SeriesResult(string Name, string RestsOn, Consistency Consistency)
{
    /// <summary>The standard deviation of one difference from the residuals, mg; null with no degrees of freedom.</summary>
    public double? ObservedS { get; init; }

    /// <summary>The observed against the accepted within-day s, where that is stated.</summary>
    public FTest? FTest { get; init; }

    public TTest? TTest { get; init; }
}

/// <summary>One weight's distribution by Monte Carlo beside its first-order result, in mg. The intervals hold 95 %.</summary>
internal sealed record MonteCarloWeight(string Name, double Mean, double U, double Low, double High, double FirstOrderU, bool Agrees);

internal sealed record MonteCarloCheck(int Replicates, long Seed, IReadOnlyList<MonteCarloWeight> Weights);

/// <summary>Everything that a submission's weighings give.</summary>
internal sealed record Solution
{
    public required Submission Submission { get; init; }

    /// <summary>The references, check standards and test weights, in the submission's order.</summary>
    public required IReadOnlyList<WeightResult> Weights { get; init; }

    /// <summary>Of the corrections, in the order of <see cref="Weights"/>, mg².</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Covariance { get; init; }

    /// <summary>The rows of the fit, in the submission's order.</summary>
    public required IReadOnlyList<WeighingResult> Weighings { get; init; }

    /// <summary>In the order in which they were solved.</summary>
    public required IReadOnlyList<SeriesResult> Series { get; init; }

    /// <summary>Over all series.</summary>
    public required Consistency Consistency { get; init; }

    /// <summary>What the reduction, the fit and the checks found; each carries the laboratory's name, if it has one.</summary>
    public required IReadOnlyList<Finding> Findings { get; init; }

    public MonteCarloCheck? MonteCarlo { get; init; }

    /// <summary>The weighings with their readings reduced and their air found, from which it can be solved again.</summary>
    internal required IReadOnlyList<Observation> Observations { get; init; }

    public WeightResult? Find(string weight) => Weights.FirstOrDefault(result => result.Name == weight);
}
