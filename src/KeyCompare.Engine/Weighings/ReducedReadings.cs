namespace KeyCompare.Engine.Weighings;

internal enum ReductionMethod
{
    Abba,
    Aba,
    DoubleSubstitution,
    LeastSquares,
}

/// <summary>One cycle of a weighing: its readings, and the B − A they give in the readings' unit.</summary>
internal sealed record Cycle(IReadOnlyList<Reading> Readings, double Difference);

/// <summary>The cycle, or under least squares the reading, that lies farthest from the fit.</summary>
/// <param name="Index">Its position.</param>
/// <param name="Size">Its residual, scaled to have the standard deviation of one cycle or reading.</param>
internal sealed record Farthest(int Index, double Size);

/// <summary>What the readings of one weighing say by themselves, in their own unit and before any correction.</summary>
internal sealed record ReducedReadings
{
    public required ReductionMethod Method { get; init; }

    /// <summary>The readings that were used, in the order in which they were taken.</summary>
    public required IReadOnlyList<Reading> Readings { get; init; }

    /// <summary>Each cycle with its difference; empty under least squares.</summary>
    public IReadOnlyList<Cycle> Cycles { get; init; } = [];

    /// <summary>How often the loads were gone through.</summary>
    public required int CycleCount { get; init; }

    /// <summary>Each load's indication less that of load A.</summary>
    public required IReadOnlyList<double> Levels { get; init; }

    /// <summary>The covariance of <see cref="Levels"/> divided by s².</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Cofactors { get; init; }

    /// <summary>
    /// The observed standard deviation of one cycle, or of one reading under least squares. Null with no degrees of freedom.
    /// </summary>
    public required double? S { get; init; }

    public required int DegreesOfFreedom { get; init; }

    public Farthest? Farthest { get; init; }

    /// <summary>The order of the drift polynomial, under least squares.</summary>
    public int? DriftOrder { get; init; }

    /// <summary>In a double substitution, the mean deflection by the sensitivity weight.</summary>
    public double? Deflection { get; init; }

    /// <summary>Load b less load a.</summary>
    public double Difference(int a, int b) => Levels[b] - Levels[a];

    /// <summary>The variance of <see cref="Difference"/> divided by s².</summary>
    public double Cofactor(int a, int b) => Cofactors[a][a] + Cofactors[b][b] - (2 * Cofactors[a][b]);

    /// <summary>The standard uncertainty of <see cref="Difference"/> from the observed s.</summary>
    public double? U(int a, int b) => S * Math.Sqrt(Cofactor(a, b));
}
