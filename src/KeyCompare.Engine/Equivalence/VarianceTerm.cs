namespace KeyCompare.Engine.Equivalence;

/// <summary>A signed part of u²(d).</summary>
/// <param name="Label">What it is.</param>
/// <param name="Variance">Its size.</param>
/// <param name="Source">Where it, or what its formula needs, comes from.</param>
internal sealed record VarianceTerm(string Label, double Variance, string Source)
{
    /// <summary>Null where the term is a figure of its own, or needs the whole covariance matrix.</summary>
    public VarianceFormula? Formula { get; init; }
}

/// <summary>A formula with its numbers: the product of <paramref name="Factors"/>, times the sum of the squares of the roots.</summary>
/// <param name="Symbols">As it is written.</param>
/// <param name="Factors">Pure numbers.</param>
/// <param name="Roots">Standard uncertainties.</param>
internal sealed record VarianceFormula(string Symbols, IReadOnlyList<double> Factors, IReadOnlyList<double> Roots)
{
    /// <summary>A time that multiplies the roots, which are then rates.</summary>
    public double? Years { get; init; }

    public int Divisor { get; init; } = 1;

    public double Value =>
        Factors.Aggregate(1.0, (product, factor) => product * factor) * Roots.Sum(root => Math.Pow(root * (Years ?? 1), 2)) / Divisor;
}
