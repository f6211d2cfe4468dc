using MathNet.Numerics.LinearAlgebra;

namespace KeyCompare.Engine.Fitting;

/// <summary>
/// Generalised least squares, the one fit behind weighings, submissions and comparisons.
/// The observations are whitened, the columns scaled to unit length and factorised as Q·R, and the
/// solution is refined once. It is held to the certified values of NIST StRD Longley and Pontius.
/// </summary>
public static class LeastSquares
{
    private const double SurelyRegular = 1e-7;
    private const double Singular = 1e-12;

    /// <summary>Finds the β that minimises (y − X·β)ᵀ·V⁻¹·(y − X·β) under the restraints.</summary>
    /// <param name="design">X, with one row per observation and one column per unknown.</param>
    /// <param name="observations">y.</param>
    /// <param name="covariance">V.</param>
    /// <param name="restraints">Equations that β satisfies exactly.</param>
    /// <exception cref="RankDefectException">Some unknowns are undetermined.</exception>
    public static Fit Solve(
        IReadOnlyList<double[]> design,
        IReadOnlyList<double> observations,
        ObservationCovariance covariance,
        IReadOnlyList<Restraint>? restraints = null)
    {
        restraints ??= [];
        var count = observations.Count;
        ArgumentOutOfRangeException.ThrowIfZero(count, nameof(observations));
        ArgumentOutOfRangeException.ThrowIfNotEqual(design.Count, count, nameof(design));
        ArgumentOutOfRangeException.ThrowIfNotEqual(covariance.Variances.Count, count, nameof(covariance));
        var unknowns = design[0].Length;
        double[] inputs = [.. observations, .. restraints.Select(r => r.Value)];
        if (!inputs.All(double.IsFinite) || design.Any(row => row.Length != unknowns || !Array.TrueForAll(row, double.IsFinite)))
        {
            throw new ArgumentException("The design must be rectangular, and it and the observations finite.", nameof(design));
        }

        var elimination = new Elimination(unknowns, restraints);
        var whitenedGain = WhitenedGain(design, covariance, elimination);
        var estimateCovariance = Vectors.Gram(elimination.Expand(whitenedGain, count));
        var gain = Gain(whitenedGain, design, covariance, elimination, restraints.Count);

        var estimates = new double[unknowns];
        var misfit = inputs;
        for (var pass = 0; pass < 2; pass++)
        {
            estimates = [.. estimates.Select((estimate, j) => estimate + Vectors.Dot(gain[j], misfit))];
            misfit = [
                .. design.Select((row, i) => observations[i] - Vectors.Dot(row, estimates)),
                .. restraints.Select(r => r.Value - Vectors.Dot([.. r.Coefficients], estimates))];
        }

        var residuals = misfit[..count];
        var whitened = misfit[..count];
        covariance.Whiten(whitened);
        var degreesOfFreedom = count - elimination.Free.Length;
        var consistency = new Consistency(degreesOfFreedom > 0 ? Vectors.Dot(whitened, whitened) : 0, degreesOfFreedom);
        double[] residualUncertainties =
            [.. design.Select((row, i) => ResidualUncertainty(row, covariance.Variances[i], estimateCovariance))];
        return new Fit(estimates, estimateCovariance, residuals, residualUncertainties, consistency, gain);
    }

    /// <summary>R⁻¹·Qᵀ: each free unknown's sensitivity to the whitened observations.</summary>
    private static double[][] WhitenedGain(IReadOnlyList<double[]> design, ObservationCovariance covariance, Elimination elimination)
    {
        var free = elimination.Free.Length;
        if (free == 0)
        {
            return [];
        }

        var gain = new double[free][];
        var lengths = new double[free];
        for (var f = 0; f < free; f++)
        {
            var column = gain[f] = elimination.Column(design, elimination.Free[f]);
            covariance.Whiten(column);
            lengths[f] = Array.TrueForAll(column, x => x == 0) ? 1 : Math.Sqrt(Vectors.Dot(column, column));
            Vectors.Divide(column, lengths[f]);
        }

        var r = GramSchmidt.Orthonormalise(gain);
        RequireFullRank(r, lengths, elimination);
        for (var f = free - 1; f >= 0; f--)
        {
            for (var later = f + 1; later < free; later++)
            {
                Vectors.AddScaled(gain[f], -r.At(f, later) * lengths[later], gain[later]);
            }

            Vectors.Divide(gain[f], r.At(f, f) * lengths[f]);
        }

        return gain;
    }

    /// <summary>An unknown is undetermined if some change that no observation sees, a null vector, moves it.</summary>
    private static void RequireFullRank(Matrix<double> r, double[] lengths, Elimination elimination)
    {
        if (r.Diagonal().AbsoluteMinimum() > SurelyRegular)
        {
            return;
        }

        var svd = r.Svd();
        var nullRows = Enumerable.Range(0, lengths.Length).Where(k => svd.S[k] <= Singular * Math.Max(svd.S[0], 1)).ToArray();
        if (nullRows.Length == 0)
        {
            return;
        }

        double Move(int k, int f) => Math.Abs(svd.VT[k, f]) > 1e-9 ? svd.VT[k, f] / lengths[f] : 0;
        double[][] moves = [.. lengths.Select((_, f) => nullRows.Select(k => Move(k, f)).ToArray())];
        var all = elimination.Expand(moves, nullRows.Length);
        double[] noise = [.. nullRows.Select((_, k) => 1e-10 * all.Max(move => Math.Abs(move[k])))];
        throw new RankDefectException(
            [.. Enumerable.Range(0, all.Length).Where(j => all[j].Where((x, k) => Math.Abs(x) > noise[k]).Any())]);
    }

    private static double[][] Gain(
        double[][] whitenedGain, IReadOnlyList<double[]> design, ObservationCovariance covariance, Elimination elimination, int restraints)
    {
        var valueColumns = Enumerable.Range(design[0].Length, restraints).Select(j => elimination.Column(design, j)).ToArray();
        var free = new double[whitenedGain.Length][];
        for (var f = 0; f < free.Length; f++)
        {
            var row = whitenedGain[f];
            covariance.WhitenTransposed(row);
            free[f] = [.. row, .. valueColumns.Select(column => -Vectors.Dot(row, column))];
        }

        return elimination.Expand(free, design.Count + restraints, valuesAt: design.Count);
    }

    /// <summary>u²(r) = u²(y) − x·C·xᵀ, because a residual is uncorrelated with the estimates.</summary>
    private static double ResidualUncertainty(double[] row, double variance, double[][] covariance)
    {
        var rest = variance;
        for (var j = 0; j < row.Length; j++)
        {
            if (row[j] != 0)
            {
                rest -= row[j] * Vectors.Dot(covariance[j], row);
            }
        }

        return rest > 1e-9 * variance ? Math.Sqrt(rest) : 0;
    }
}
