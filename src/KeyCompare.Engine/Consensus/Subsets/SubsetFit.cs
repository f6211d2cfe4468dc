using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace KeyCompare.Engine.Consensus.Subsets;

/// <summary>The weighted mean and χ² of independent observations y = a·μ + error, built up one at a time without cancellation.</summary>
internal readonly record struct SubsetFit(double Precision, double Mean, double ChiSquared)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SubsetFit With(double y, double weight, double loading = 1)
    {
        var precision = Precision + (loading * loading * weight);
        var residual = y - (loading * Mean);
        var gain = weight / precision;
        return new(precision, Mean + (gain * loading * residual), ChiSquared + (gain * Precision * residual * residual));
    }
}

/// <summary>A consistent subset.</summary>
/// <param name="LeftOut">The sample's indices of the included values that are not in it, ascending.</param>
/// <param name="Fit">Its weighted mean and χ².</param>
internal sealed record Subset(int[] LeftOut, SubsetFit Fit)
{
    public const double Level = Fitting.Consistency.Level;

    /// <summary>How many subsets of one size are reported. Their number can grow exponentially.</summary>
    public const int MostReported = 20;

    /// <summary>The largest χ² that passes, by the size of the subset.</summary>
    public static double[] CriticalValues(int largest) =>
        [.. Enumerable.Range(0, largest + 1).Select(size => size < 2 ? 0 : ChiSquared.InvCDF(size - 1, 1 - Level))];
}
