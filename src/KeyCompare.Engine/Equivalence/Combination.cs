namespace KeyCompare.Engine.Equivalence;

/// <summary>The sensitivity to the observation at <paramref name="Index"/> of an <see cref="ObservationSet"/>.</summary>
internal readonly record struct Coefficient(int Index, double Weight);

/// <summary>
/// An uncertain number whose sources are a measurand's observations x, with their covariance V. For every method
/// <code>Value = Constant + Σ Coefficients·x      U² = vᵀ·V·v + AddedVariance, with v the VarianceCoefficients</code>
/// so that an auditor can recompute it. What is not linear in x (a median, a posterior mean, τ) is in the two constants.
/// </summary>
internal sealed class Combination
{
    private double? variance;

    internal Combination(
        ObservationSet observations,
        Coefficient[] coefficients,
        Coefficient[] varianceCoefficients,
        double constant = 0,
        double addedVariance = 0)
    {
        Observations = observations;
        Coefficients = coefficients;
        VarianceCoefficients = varianceCoefficients;
        Constant = constant;
        AddedVariance = addedVariance;
        Value = observations.Sum(coefficients) + constant;
    }

    public ObservationSet Observations { get; }

    /// <summary>In ascending order of index, with no zeros.</summary>
    public Coefficient[] Coefficients { get; }

    /// <summary>The same as <see cref="Coefficients"/>, unless the method prescribes its own formula for the uncertainty.</summary>
    public Coefficient[] VarianceCoefficients { get; }

    public double Constant { get; }

    /// <summary>May be negative, where a method's formula gives less than propagation does.</summary>
    public double AddedVariance { get; }

    public double Value { get; }

    public double Variance => variance ??= Math.Max(0, Covariance(this) + AddedVariance);

    /// <summary>The standard uncertainty.</summary>
    public double U => Math.Sqrt(Variance);

    public static Combination operator +(Combination a, Combination b) => WeightedSum([1, 1], [a, b]);

    public static Combination operator -(Combination a, Combination b) => WeightedSum([1, -1], [a, b]);

    public static Combination operator -(Combination a) => WeightedSum([-1], [a]);

    public static Combination operator *(double factor, Combination a) => WeightedSum([factor], [a]);

    public static Combination Mean(IReadOnlyList<Combination> terms) => WeightedSum([.. terms.Select(_ => 1.0 / terms.Count)], terms);

    /// <summary>Σ weightᵢ · termᵢ. The terms' added variances count as independent.</summary>
    public static Combination WeightedSum(IReadOnlyList<double> weights, IReadOnlyList<Combination> terms)
    {
        var coefficients = Accumulate(weights, terms, term => term.Coefficients);
        var same = terms.All(term => ReferenceEquals(term.Coefficients, term.VarianceCoefficients));
        return new Combination(
            terms[0].Observations,
            coefficients,
            same ? coefficients : Accumulate(weights, terms, term => term.VarianceCoefficients),
            terms.Select((term, i) => weights[i] * term.Constant).Sum(),
            terms.Select((term, i) => weights[i] * weights[i] * term.AddedVariance).Sum());
    }

    /// <summary>The covariance through the observations; added variances have no part in it.</summary>
    public double Covariance(Combination other) => Dot(VarianceCoefficients, Observations.Times(other.VarianceCoefficients));

    /// <summary>This value with the uncertainty of another number.</summary>
    public Combination WithUncertaintyOf(Combination other) =>
        new(Observations, Coefficients, other.VarianceCoefficients, Constant, other.AddedVariance);

    public Combination Widened(double added) => new(Observations, Coefficients, VarianceCoefficients, Constant, AddedVariance + added);

    /// <summary>This number with the standard uncertainty that a method's own formula or simulation gives it.</summary>
    public Combination WithU(double u)
    {
        var added = (u * u) - Covariance(this);
        return new(Observations, Coefficients, VarianceCoefficients, Constant, Math.Abs(added) > 1e-11 * u * u ? added : 0);
    }

    internal static double Dot(Coefficient[] sparse, double[] dense)
    {
        var sum = 0.0;
        foreach (var (index, weight) in sparse)
        {
            sum += weight * dense[index];
        }

        return sum;
    }

    /// <summary>A coefficient that cancels to rounding noise is dropped, so that a lone laboratory's d and u(d) are exactly 0.</summary>
    private static Coefficient[] Accumulate(
        IReadOnlyList<double> weights, IReadOnlyList<Combination> terms, Func<Combination, Coefficient[]> part)
    {
        var sums = new double[terms[0].Observations.Count];
        var sizes = new double[sums.Length];
        for (var t = 0; t < terms.Count; t++)
        {
            foreach (var (index, weight) in part(terms[t]))
            {
                sums[index] += weights[t] * weight;
                sizes[index] += Math.Abs(weights[t] * weight);
            }
        }

        var kept = new List<Coefficient>();
        for (var i = 0; i < sums.Length; i++)
        {
            if (Math.Abs(sums[i]) > 1e-14 * sizes[i])
            {
                kept.Add(new Coefficient(i, sums[i]));
            }
        }

        return [.. kept];
    }
}
