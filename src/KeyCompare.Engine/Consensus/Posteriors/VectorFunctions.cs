using System.Numerics;
using System.Runtime.CompilerServices;

namespace KeyCompare.Engine.Consensus.Posteriors;

/// <summary>
/// The two functions that the quadratures spend their time in, good to 10⁻¹² of their value. The runtime's vector exponential
/// would start unoptimised in a fresh process, and it rounds differently on processors that fuse multiplication and addition.
/// </summary>
internal static class VectorFunctions
{
    /// <summary>Adding this leaves the nearest whole number in the low bits of a double.</summary>
    private const double Rounder = 6755399441055744;

    private const double LogOfTwo = 0.6931471805599453;
    private const double LowestExponent = -700;
    private const double ErfcCentre = 3.5;

    private static readonly double[] Taylor =
        [1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1, 1];

    /// <summary>
    /// (z + 3.5)·exp(z²)·erfc(z), interpolated at the 17 Chebyshev points of t = (z − 3.5)/(z + 3.5); highest power first.
    /// </summary>
    private static readonly double[] ScaledErfcPolynomial =
    [
        2.888590750123566e-07, -4.6893268625032815e-07, -2.9852971880138596e-06, 6.749367685188189e-06, 1.8291216145585433e-05,
        -7.434870275346839e-05, -4.1879856658678195e-05, 0.0007143137396455172, -0.0013054084912319716, -0.0031769864458673722,
        0.026518628400646345, -0.09231871666492363, 0.2257386210334283, -0.4352560260060737, 0.6941136466479993,
        -0.9377997245818821, 1.0870555892622522,
    ];

    /// <summary>exp(x) for x up to 700; 0 below −700.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x)
    {
        var rounded = (x * (1 / LogOfTwo)) + new Vector<double>(Rounder);
        var rest = x - ((rounded - new Vector<double>(Rounder)) * LogOfTwo);
        var power = Vector.AsVectorDouble(Vector.ShiftLeft(Vector.AsVectorInt64(rounded) + new Vector<long>(1023), 52));
        return Vector.ConditionalSelect(Vector.LessThan(x, new Vector<double>(LowestExponent)), Vector<double>.Zero, Horner(Taylor, rest) * power);
    }

    /// <summary>exp(z²)·erfc(z) for z ≥ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ScaledErfc(Vector<double> z)
    {
        var reciprocal = Vector<double>.One / (z + new Vector<double>(ErfcCentre));
        return Horner(ScaledErfcPolynomial, (z - new Vector<double>(ErfcCentre)) * reciprocal) * reciprocal;
    }

    /// <summary>The probability that a standard Gaussian variate exceeds z ≥ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vector<double> UpperTail(Vector<double> z) => 0.5 * Exp(-0.5 * z * z) * ScaledErfc(z * Math.Sqrt(0.5));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Horner(double[] coefficients, Vector<double> x)
    {
        var sum = Vector<double>.Zero;
        foreach (var coefficient in coefficients)
        {
            sum = (sum * x) + new Vector<double>(coefficient);
        }

        return sum;
    }
}
