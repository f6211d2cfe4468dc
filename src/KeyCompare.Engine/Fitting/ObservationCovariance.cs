using KeyCompare.Engine.Uncertainty;

namespace KeyCompare.Engine.Fitting;

/// <summary>
/// The covariance V of a fit's observations. It is kept as groups of correlated observations, each with its
/// Cholesky factor, so that thousands of mostly independent observations need no square matrix.
/// </summary>
public sealed class ObservationCovariance
{
    private readonly List<(int[] Rows, double[][] Factor)> groups = [];
    private readonly double[] variances;

    private ObservationCovariance(DisjointSets sets, Func<int[], double[][]> covarianceOf)
    {
        variances = new double[sets.Count];
        foreach (var rows in sets.Groups())
        {
            var block = covarianceOf(rows);
            try
            {
                groups.Add((rows, Cholesky.Factor(block)));
            }
            catch (NotPositiveDefiniteException failure)
            {
                throw new NotPositiveDefiniteException(rows[failure.Row]);
            }

            for (var i = 0; i < rows.Length; i++)
            {
                variances[rows[i]] = block[i][i];
            }
        }
    }

    internal IReadOnlyList<double> Variances => variances;

    /// <summary>Independent observations with these standard uncertainties.</summary>
    /// <exception cref="NotPositiveDefiniteException">An uncertainty is not positive.</exception>
    public static ObservationCovariance Independent(IReadOnlyList<double> standardUncertainties) =>
        new(new DisjointSets(standardUncertainties.Count),
            rows => [[standardUncertainties[rows[0]] * Math.Abs(standardUncertainties[rows[0]])]]);

    /// <summary>A full symmetric matrix, by rows. Its lower triangle is read.</summary>
    /// <exception cref="NotPositiveDefiniteException">The matrix is not positive definite.</exception>
    public static ObservationCovariance FromMatrix(IReadOnlyList<double[]> matrix)
    {
        var sets = new DisjointSets(matrix.Count);
        for (var i = 0; i < matrix.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (matrix[i][j] != 0)
                {
                    sets.Join(i, j);
                }
            }
        }

        return new(sets, rows => [.. rows.Select(i => rows.Select(j => matrix[i][j]).ToArray())]);
    }

    /// <summary>The covariance that uncertain numbers have through their sources.</summary>
    /// <exception cref="NotPositiveDefiniteException">One of the numbers follows exactly from others.</exception>
    public static ObservationCovariance Of(IReadOnlyList<UncertainNumber> observations)
    {
        var sets = new DisjointSets(observations.Count);
        var firstUser = new Dictionary<Source, int>();
        for (var i = 0; i < observations.Count; i++)
        {
            foreach (var (source, component) in observations[i].Components)
            {
                if (component != 0 && !firstUser.TryAdd(source, i))
                {
                    sets.Join(i, firstUser[source]);
                }
            }
        }

        return new(sets, rows => Propagation.Covariance([.. rows.Select(i => observations[i])]));
    }

    /// <summary>x ← L⁻¹·x, which makes the observations independent with unit variance.</summary>
    internal void Whiten(Span<double> x)
    {
        foreach (var (rows, factor) in groups)
        {
            for (var i = 0; i < rows.Length; i++)
            {
                var rest = x[rows[i]];
                for (var j = 0; j < i; j++)
                {
                    rest -= factor[i][j] * x[rows[j]];
                }

                x[rows[i]] = rest / factor[i][i];
            }
        }
    }

    /// <summary>x ← L⁻ᵀ·x, which turns coefficients of whitened observations into those of the given ones.</summary>
    internal void WhitenTransposed(Span<double> x)
    {
        foreach (var (rows, factor) in groups)
        {
            for (var i = rows.Length - 1; i >= 0; i--)
            {
                var solved = x[rows[i]] /= factor[i][i];
                for (var j = 0; j < i; j++)
                {
                    x[rows[j]] -= factor[i][j] * solved;
                }
            }
        }
    }
}
