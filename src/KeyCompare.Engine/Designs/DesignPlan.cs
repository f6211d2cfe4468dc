namespace KeyCompare.Engine.Designs;

/// <summary>A weight as a design sees it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Nominal">Its nominal value in g.</param>
/// <param name="IsReference">Whether its mass is known; a reference adds no type A variance.</param>
internal sealed record DesignWeight(string Name, double Nominal, bool IsReference)
{
    /// <summary>Whether other weights can stand on it.</summary>
    public bool IsCarrier { get; init; }

    /// <summary>The standard uncertainty in mg of a proposed comparison in which it is the heaviest piece.</summary>
    public double? WeighingUncertainty { get; init; }

    public Place? Place { get; init; }
}

/// <summary>A comparison that can be made.</summary>
/// <param name="Name">Its name.</param>
/// <param name="A">The weights of load A, as positions in the plan's list.</param>
/// <param name="B">Those of load B.</param>
/// <param name="Uncertainty">The standard uncertainty of one weighing of it, in mg.</param>
/// <param name="Repeats">How often the given design weighs it.</param>
internal sealed record Candidate(string Name, IReadOnlyList<int> A, IReadOnlyList<int> B, double Uncertainty, int Repeats)
{
    public Place? Place { get; init; }

    /// <summary>Its row of the design matrix: +1 for a weight of B, −1 for one of A. A weight in both cancels.</summary>
    public IEnumerable<(int Weight, double Sign)> Signs => A.Except(B).Select(j => (j, -1.0)).Concat(B.Except(A).Select(j => (j, 1.0)));
}

/// <summary>A set of weights with the comparisons that are possible among them.</summary>
internal sealed record DesignPlan(IReadOnlyList<DesignWeight> Weights, IReadOnlyList<Candidate> Candidates)
{
    /// <summary>Whether the comparisons are our proposal and not the user's list.</summary>
    public bool IsProposed { get; init; }

    /// <summary>What reading the input gave cause to say.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The positions of the weights to be determined.</summary>
    public IEnumerable<int> Unknowns => Enumerable.Range(0, Weights.Count).Where(j => !Weights[j].IsReference);

    /// <summary>Morris's h: a weight's nominal value over that of the heaviest reference.</summary>
    public double Ratio(int weight) => Weights[weight].Nominal / Weights.Where(w => w.IsReference).Max(w => w.Nominal);

    public string Describe(IEnumerable<int> load) => string.Join(" + ", load.Select(j => Weights[j].Name));
}
