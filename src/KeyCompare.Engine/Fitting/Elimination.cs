namespace KeyCompare.Engine.Fitting;

/// <summary>
/// Solves each restraint for one unknown (Gauss-Jordan), which leaves a fit of the free unknowns alone.
/// That gives the solution of the Lagrange form without its indefinite normal equations.
/// </summary>
internal sealed class Elimination
{
    /// <summary>Per restraint: the reduced coefficients of the unknowns, then those of the restraints' values.</summary>
    private readonly double[][] rows;
    private readonly int[] bound;
    private readonly int unknowns;

    public Elimination(int unknowns, IReadOnlyList<Restraint> restraints)
    {
        this.unknowns = unknowns;
        rows = new double[restraints.Count][];
        bound = new int[restraints.Count];
        for (var r = 0; r < rows.Length; r++)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(restraints[r].Coefficients.Count, unknowns, nameof(restraints));
            rows[r] = [.. restraints[r].Coefficients, .. new double[rows.Length]];
            rows[r][unknowns + r] = 1;
        }

        for (var r = 0; r < rows.Length; r++)
        {
            var row = rows[r];
            bound[r] = Enumerable.Range(0, unknowns).MaxBy(j => Math.Abs(row[j]));
            var pivot = row[bound[r]];
            if (!(Math.Abs(pivot) > 1e-12 * restraints[r].Coefficients.Max(Math.Abs)))
            {
                throw new ArgumentException("A restraint is empty or follows from the others.", nameof(restraints));
            }

            rows[r] = [.. row.Select(value => value / pivot)];
            foreach (var other in rows.Where((_, k) => k != r))
            {
                Vectors.AddScaled(other, -other[bound[r]], rows[r]);
            }
        }

        Free = [.. Enumerable.Range(0, unknowns).Except(bound)];
    }

    /// <summary>The unknowns that are left to the fit.</summary>
    public int[] Free { get; }

    /// <summary>The column by which free unknown j, or restraint value j − unknowns, enters the observations.</summary>
    public double[] Column(IReadOnlyList<double[]> design, int j)
    {
        var column = new double[design.Count];
        for (var i = 0; i < column.Length; i++)
        {
            column[i] = j < unknowns ? design[i][j] : 0;
            for (var r = 0; r < rows.Length; r++)
            {
                column[i] += design[i][bound[r]] * Dependence(r, j);
            }
        }

        return column;
    }

    /// <summary>
    /// From a row of sensitivities per free unknown, one per unknown.
    /// With <paramref name="valuesAt"/>, the entries from there on are the sensitivities to the restraints' values.
    /// </summary>
    public double[][] Expand(double[][] free, int length, int? valuesAt = null)
    {
        var all = new double[unknowns][];
        for (var f = 0; f < Free.Length; f++)
        {
            all[Free[f]] = free[f];
        }

        for (var r = 0; r < rows.Length; r++)
        {
            var row = all[bound[r]] = new double[length];
            for (var f = 0; f < Free.Length; f++)
            {
                Vectors.AddScaled(row, Dependence(r, Free[f]), free[f]);
            }

            if (valuesAt is int start)
            {
                Vectors.AddScaled(row.AsSpan(start), 1, rows[r].AsSpan(unknowns));
            }
        }

        return all;
    }

    private double Dependence(int restraint, int j) => j < unknowns ? -rows[restraint][j] : rows[restraint][j];
}
