namespace KeyCompare.Engine.Designs;

/// <summary>
/// The algebra of the searches. A design is a number of repeats xᵢ of each comparison aᵢ, and the covariance of its
/// unknown weights is C = (Σ xᵢ·aᵢ·aᵢᵀ/uᵢ²)⁻¹.
/// </summary>
/// <param name="unknowns">The number of weights to determine.</param>
/// <param name="rows">Each comparison's unknown weights, with +1 on side B and −1 on side A.</param>
/// <param name="uncertainties">Each comparison's standard uncertainty.</param>
internal sealed class DesignSpace(int unknowns, (int Unknown, double Sign)[][] rows, double[] uncertainties)
{
    public int Unknowns => unknowns;

    public int Comparisons => rows.Length;

    /// <summary>The multiplications done so far, roughly. Searches stop on this and not on a clock, so they repeat exactly.</summary>
    public long Work { get; set; }

    /// <summary>The space of these comparisons, with these positions in the list of weights as its unknowns.</summary>
    public static DesignSpace Of(IReadOnlyList<Candidate> candidates, int[] unknowns)
    {
        var columns = unknowns.Positions();
        (int, double)[] Row(Candidate candidate) =>
            [.. candidate.Signs.Where(entry => columns.ContainsKey(entry.Weight)).Select(entry => (columns[entry.Weight], entry.Sign))
                .Order()];
        return new DesignSpace(unknowns.Length, [.. candidates.Select(Row)], [.. candidates.Select(candidate => candidate.Uncertainty)]);
    }

    /// <summary>C, or null if the design is singular.</summary>
    public double[][]? Covariance(ReadOnlySpan<double> repeats)
    {
        var information = Square();
        for (var i = 0; i < rows.Length; i++)
        {
            if (repeats[i] > 0)
            {
                AddInformation(information, rows[i], repeats[i] / (uncertainties[i] * uncertainties[i]));
            }
        }

        Work += 500 + (10 * rows.Length) + ((long)unknowns * unknowns * (unknowns + 20));
        return Invert(information) ? information : null;
    }

    public double[][]? Covariance(int[] repeats) => Covariance(Array.ConvertAll(repeats, count => (double)count));

    /// <summary>
    /// Those of the given comparisons that tell something which the earlier ones do not. The test uses the signs alone,
    /// so that comparisons of very different uncertainty cannot blur it.
    /// </summary>
    public List<int> Independent(IEnumerable<int> comparisons)
    {
        var basis = new List<(int Pivot, double[] Row)>();
        var independent = new List<int>();
        foreach (var i in comparisons.TakeWhile(_ => basis.Count < unknowns))
        {
            var row = new double[unknowns];
            Array.ForEach(rows[i], entry => row[entry.Unknown] = entry.Sign);
            basis.ForEach(earlier => Vectors.AddScaled(row, -row[earlier.Pivot] / earlier.Row[earlier.Pivot], earlier.Row));
            Work += 100 + (unknowns * basis.Count);
            var pivot = Enumerable.Range(0, unknowns).MaxBy(j => Math.Abs(row[j]));
            if (Math.Abs(row[pivot]) > 1e-10)
            {
                basis.Add((pivot, row));
                independent.Add(i);
            }
        }

        return independent;
    }

    /// <summary>Whether the comparisons that are used at all determine every weight.</summary>
    public bool Determines(Func<int, bool> used) => Independent(Enumerable.Range(0, rows.Length).Where(used)).Count == unknowns;

    /// <summary>C·aᵢ/uᵢ: how one more weighing of comparison i acts on each weight.</summary>
    public void Influence(double[][] covariance, int i, Span<double> influence)
    {
        influence.Clear();
        foreach (var (unknown, sign) in rows[i])
        {
            Vectors.AddScaled(influence, sign / uncertainties[i], covariance[unknown]);
        }

        Work += (rows[i].Length + 1) * (unknowns + 5);
    }

    /// <summary>aᵢᵀ·vector/uᵢ.</summary>
    public double Project(int i, ReadOnlySpan<double> vector)
    {
        var sum = 0.0;
        foreach (var (unknown, sign) in rows[i])
        {
            sum += sign * vector[unknown];
        }

        return sum / uncertainties[i];
    }

    public static double[] Variances(double[][] covariance)
    {
        var variances = new double[covariance.Length];
        for (var j = 0; j < variances.Length; j++)
        {
            variances[j] = covariance[j][j];
        }

        return variances;
    }

    private static void AddInformation(double[][] information, (int Unknown, double Sign)[] row, double weight)
    {
        foreach (var (j, signJ) in row)
        {
            foreach (var (k, signK) in row)
            {
                information[j][k] += weight * signJ * signK;
            }
        }
    }

    /// <summary>
    /// Gauss-Jordan in place, which needs no pivoting on a positive definite matrix. A search meets singular designs by the
    /// thousand, so unlike <see cref="Fitting.Cholesky"/> it does not throw.
    /// </summary>
    private static bool Invert(double[][] matrix)
    {
        var diagonal = Variances(matrix);
        for (var k = 0; k < matrix.Length; k++)
        {
            var row = matrix[k];
            var pivot = row[k];
            if (!(pivot > 1e-13 * diagonal[k]))
            {
                return false;
            }

            row[k] = 1;
            for (var j = 0; j < row.Length; j++)
            {
                row[j] /= pivot;
            }

            for (var i = 0; i < matrix.Length; i++)
            {
                var factor = matrix[i][k];
                if (i != k && factor != 0)
                {
                    matrix[i][k] = 0;
                    Vectors.AddScaled(matrix[i], -factor, row);
                }
            }
        }

        return true;
    }

    private double[][] Square()
    {
        var matrix = new double[unknowns][];
        for (var j = 0; j < unknowns; j++)
        {
            matrix[j] = new double[unknowns];
        }

        return matrix;
    }
}
