using System.Numerics;
using System.Runtime.CompilerServices;

namespace KeyCompare.Engine.Consensus.Posteriors;

/// <summary>The distribution of a laboratory effect of standard deviation τ plus a Gaussian error of standard deviation σ.</summary>
internal interface IEffects
{
    /// <summary>Adds weight times the density at each distance from the mean.</summary>
    void AddDensities(Vector<double>[] distances, double sigma, double tau, double weight, Vector<double>[] sums);

    /// <summary>The probability of lying more than a distance above the mean.</summary>
    Vector<double> UpperTail(Vector<double> distance, Vector<double> sigma, Vector<double> tau);
}

internal sealed class GaussianEffects : IEffects
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddDensities(Vector<double>[] distances, double sigma, double tau, double weight, Vector<double>[] sums)
    {
        var variance = (sigma * sigma) + (tau * tau);
        var (height, rate) = (weight / Math.Sqrt(2 * Math.PI * variance), -0.5 / variance);
        for (var k = 0; k < sums.Length; k++)
        {
            sums[k] += height * VectorFunctions.Exp(rate * distances[k] * distances[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double> UpperTail(Vector<double> distance, Vector<double> sigma, Vector<double> tau) =>
        VectorFunctions.UpperTail(distance / Vector.SquareRoot((sigma * sigma) + (tau * tau)));
}

/// <summary>
/// The normal-Laplace distribution (Reed 2006). With the Laplace scale b = τ/√2 and T∓ = exp(σ²/2b² ∓ r/b)·erfc((σ/b ∓ r/σ)/√2),
/// its density is (T₋ + T₊)/4b, and its upper tail is the Gaussian's plus (T₋ − T₊)/4.
/// </summary>
internal sealed class LaplaceEffects : IEffects
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddDensities(Vector<double>[] distances, double sigma, double tau, double weight, Vector<double>[] sums)
    {
        var (height, rate) = (weight / (Math.Sqrt(8) * tau), Math.Sqrt(0.5) / sigma);
        for (var k = 0; k < sums.Length; k++)
        {
            var near = Terms(rate * distances[k], new Vector<double>(sigma / tau), out var far);
            sums[k] += height * (near + far);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double> UpperTail(Vector<double> distance, Vector<double> sigma, Vector<double> tau)
    {
        var near = Terms(Math.Sqrt(0.5) * distance / sigma, sigma / tau, out var far);
        return VectorFunctions.UpperTail(distance / sigma) + (0.25 * (near - far));
    }

    /// <summary>T₋ and T₊ at z = r/σ√2 ≥ 0 and ratio = σ/τ, through the scaled erfc so that nothing overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector<double> Terms(Vector<double> z, Vector<double> ratio, out Vector<double> far)
    {
        var gaussian = VectorFunctions.Exp(-z * z);
        far = gaussian * VectorFunctions.ScaledErfc(ratio + z);
        var near = gaussian * VectorFunctions.ScaledErfc(Vector.Abs(ratio - z));
        var exponential = VectorFunctions.Exp(Vector.MinNative(ratio * (ratio - z - z), Vector<double>.Zero));
        return Vector.ConditionalSelect(Vector.LessThan(ratio, z), exponential + exponential - near, near);
    }
}
