using System.Numerics;
using System.Runtime.CompilerServices;
using KeyCompare.Engine.Fitting;

namespace KeyCompare.Engine.Consensus.Posteriors;

/// <summary>
/// Laplace effects under correlated errors, which no low-dimensional quadrature covers. Each effect is replaced by the Gaussian
/// that gives it the same posterior mean and variance, given all the others, until none changes (Minka 2001). This is an approximation.
/// </summary>
internal sealed class ExpectationPropagation(double[] x, double[][] covariance)
{
    private const int MostRounds = 200;
    private const double Damping = 0.7;

    /// <summary>Far in its tail a Laplace effect has no curvature; this floor on τ²/variance keeps its stand-in finite.</summary>
    private const double LeastPrecision = 1e-4;

    /// <summary>Below this τ/σ an effect's shape cannot show through the error, and its derivatives would be rounding.</summary>
    private const double VisibleEffect = 0.01;

    public Slice Integrate(double tau, double tolerance)
    {
        // Each stand-in as its precision and its mean times that precision, in units of τ.
        var precisions = Array.ConvertAll(x, _ => 1.0);
        var pulls = new double[x.Length];
        for (var round = 1; ; round++)
        {
            var slice = Update(tau, precisions, pulls, out var change);
            if (change < Math.Min(tolerance, 0.01) || round == MostRounds || double.IsInfinity(slice.LogLikelihood))
            {
                return slice;
            }
        }
    }

    /// <summary>
    /// The log density of an effect plus a Gaussian error at c, and the stand-in that has the same two derivatives there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Log, double Precision, double Pull) Match(double c, double variance, double tau)
    {
        var sigma = Math.Sqrt(variance);
        var near =
            LaplaceEffects.Terms(new Vector<double>(Math.Sqrt(0.5) * Math.Abs(c) / sigma), new Vector<double>(sigma / tau), out var far)[0];
        var scale = tau * Math.Sqrt(0.5);
        var density = (near + far[0]) / (4 * scale);
        var slope = Math.Sign(c) * (far[0] - near) / (near + far[0]) / scale;
        var gaussian = Math.Exp(-c * c / (2 * variance)) / (sigma * Math.Sqrt(2 * Math.PI));
        var curvature = (slope * slope) - ((1 - (gaussian / density)) / (scale * scale));
        var precision = Math.Max(LeastPrecision, curvature * variance < 1 ? tau * tau * curvature / (1 - (curvature * variance)) : 1);
        var mean = c + (slope * (variance + (tau * tau / precision)));
        return (Math.Log(density), precision, precision * mean / tau);
    }

    /// <summary>The rows of (L⁻¹)ᵀ for V = L·Lᵀ, so that V⁻¹ holds their dot products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[][] Whitener(double[][] matrix)
    {
        var factor = Cholesky.Factor(matrix);
        var rows = new double[matrix.Length][];
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i] = new double[rows.Length];
            for (var k = i; k < row.Length; k++)
            {
                row[k] = ((k == i ? 1 : 0) - Vectors.Dot(row.AsSpan(i, k - i), factor[k].AsSpan(i))) / factor[k][k];
            }
        }

        return rows;
    }

    /// <summary>
    /// Solves the Gaussian model of the present stand-ins, and moves each towards what the other laboratories then imply.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slice Update(double tau, double[] precisions, double[] pulls, out double change)
    {
        var total = new double[x.Length][];
        for (var i = 0; i < x.Length; i++)
        {
            total[i] = [.. covariance[i]];
            total[i][i] += tau * tau / precisions[i];
        }

        var rows = Whitener(total);
        var (ones, residuals) = (new double[x.Length], new double[x.Length]);
        for (var i = 0; i < x.Length; i++)
        {
            Vectors.AddScaled(ones, 1, rows[i]);
            Vectors.AddScaled(residuals, x[i] - (tau * pulls[i] / precisions[i]), rows[i]);
        }

        var information = Vectors.Dot(ones, ones);
        var mean = Vectors.Dot(ones, residuals) / information;
        Vectors.AddScaled(residuals, -mean, ones);
        var log = -(Vectors.Dot(residuals, residuals) + Math.Log(information)) / 2;
        change = 0;
        for (var i = 0; i < x.Length; i++)
        {
            // The value's distance from what the others predict of it, and the variance of that distance.
            log += Math.Log(rows[i][i]);
            Vectors.AddScaled(rows[i], -Vectors.Dot(rows[i], ones) / information, ones);
            var spread = 1 / Vectors.Dot(rows[i], rows[i]);
            var distance = spread * Vectors.Dot(rows[i], residuals);
            var errorVariance = spread - (tau * tau / precisions[i]);
            if (errorVariance > 0 && tau * tau > VisibleEffect * VisibleEffect * errorVariance)
            {
                var match = Match(distance + (tau * pulls[i] / precisions[i]), errorVariance, tau);
                log += match.Log + ((Math.Log(2 * Math.PI * spread) + (distance * distance / spread)) / 2);
                change = Math.Max(change, Math.Abs(match.Precision - precisions[i]) + Math.Abs(match.Pull - pulls[i]));
                precisions[i] += Damping * (match.Precision - precisions[i]);
                pulls[i] += Damping * (match.Pull - pulls[i]);
            }
        }

        return new Slice(log, mean, 1 / information);
    }
}
