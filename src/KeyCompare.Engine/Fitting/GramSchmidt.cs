using MathNet.Numerics.LinearAlgebra;

namespace KeyCompare.Engine.Fitting;

/// <summary>
/// The thin factorisation A = Q·R by modified Gram-Schmidt. A column that loses much of its length is orthogonalised again,
/// which keeps Q as orthogonal as Householder's. It works in place and in vector registers, which Math.NET's managed QR does not.
/// </summary>
internal static class GramSchmidt
{
    private const double Cancelled = 0.7;
    private const double Vanished = 1e-15;

    /// <summary>Turns columns of unit length, or of zeros, into those of Q, and returns R. A dependent column becomes 0.</summary>
    public static Matrix<double> Orthonormalise(double[][] columns)
    {
        var r = Matrix<double>.Build.Dense(columns.Length, columns.Length);
        for (var j = 0; j < columns.Length; j++)
        {
            var length = Project(columns, j, r);
            if (length < Cancelled)
            {
                length = Project(columns, j, r);
            }

            r[j, j] = length;
            Vectors.Divide(columns[j], length > Vanished ? length : double.PositiveInfinity);
        }

        return r;
    }

    /// <summary>Takes the earlier columns out of column j, and returns the length that is left.</summary>
    private static double Project(double[][] columns, int j, Matrix<double> r)
    {
        for (var i = 0; i < j; i++)
        {
            var overlap = Vectors.Dot(columns[i], columns[j]);
            Vectors.AddScaled(columns[j], -overlap, columns[i]);
            r[i, j] += overlap;
        }

        return Math.Sqrt(Vectors.Dot(columns[j], columns[j]));
    }
}
