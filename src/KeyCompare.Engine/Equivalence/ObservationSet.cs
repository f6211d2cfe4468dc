namespace KeyCompare.Engine.Equivalence;

/// <summary>A measurand's results, then its links, with their covariance V: each one's variance, and the terms between them.</summary>
internal sealed class ObservationSet(IReadOnlyList<Observation> items, IReadOnlyList<CovarianceTerm> covariances)
{
    private readonly double[] values = [.. items.Select(item => item.Value)];
    private readonly Coefficient[][] rows = Rows(items, covariances);

    public IReadOnlyList<Observation> Items => items;

    public IReadOnlyList<CovarianceTerm> Covariances => covariances;

    public int Count => values.Length;

    /// <summary>One observation as an uncertain number.</summary>
    public Combination Of(Observation observation)
    {
        Coefficient[] one = [new(observation.Index, 1)];
        return new Combination(this, one, one);
    }

    public Combination MeanOf(IReadOnlyList<Observation> observations) =>
        Weighted([.. observations.Select(_ => 1.0 / observations.Count)], observations);

    public Combination Weighted(IReadOnlyList<double> weights, IReadOnlyList<Observation> observations)
    {
        Coefficient[] coefficients =
            [.. observations.Select((o, i) => new Coefficient(o.Index, weights[i])).Where(c => c.Weight != 0).OrderBy(c => c.Index)];
        return new Combination(this, coefficients, coefficients);
    }

    /// <summary>A number that is no linear function of the observations.</summary>
    public Combination Constant(double value, double u = 0) => new(this, [], [], value, u * u);

    /// <summary>The part of V that belongs to some observations.</summary>
    public double[][] Matrix(IReadOnlyList<Observation> observations) => CovarianceOf([.. observations.Select(Of)]);

    /// <summary>The covariances that some combinations have through the observations.</summary>
    public double[][] CovarianceOf(IReadOnlyList<Combination> combinations) =>
    [
        .. combinations.Select(a => Times(a.VarianceCoefficients))
            .Select(product => combinations.Select(b => Combination.Dot(b.VarianceCoefficients, product)).ToArray()),
    ];

    internal double Sum(Coefficient[] coefficients) => Combination.Dot(coefficients, values);

    /// <summary>V·c.</summary>
    internal double[] Times(Coefficient[] coefficients)
    {
        var product = new double[Count];
        foreach (var (i, weight) in coefficients)
        {
            foreach (var (j, covariance) in rows[i])
            {
                product[j] += weight * covariance;
            }
        }

        return product;
    }

    private static Coefficient[][] Rows(IReadOnlyList<Observation> items, IReadOnlyList<CovarianceTerm> covariances)
    {
        List<Coefficient>[] rows = [.. items.Select(item => new List<Coefficient> { new(item.Index, item.Variance) })];
        foreach (var term in covariances)
        {
            rows[term.A].Add(new Coefficient(term.B, term.Value));
            rows[term.B].Add(new Coefficient(term.A, term.Value));
        }

        return [.. rows.Select(row => row.ToArray())];
    }
}
