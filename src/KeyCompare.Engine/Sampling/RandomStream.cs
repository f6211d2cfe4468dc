using System.Numerics;
using System.Runtime.CompilerServices;

namespace KeyCompare.Engine.Sampling;

/// <summary>
/// Seeded random numbers by xoshiro256++ (Blackman and Vigna 2021). Each block of work takes its own stream of one seed,
/// so a result does not depend on which thread ran which block. For one thread at a time, and not for secrets.
/// </summary>
internal sealed class RandomStream
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;
    private ulong s0, s1, s2, s3;

    /// <summary>The state is four steps of SplitMix64 from the seed, displaced by a hash of the block's number.</summary>
    public RandomStream(long seed, long block = 0)
    {
        var state = (ulong)seed + Mix((ulong)block * GoldenGamma);
        s0 = Mix(state += GoldenGamma);
        s1 = Mix(state += GoldenGamma);
        s2 = Mix(state += GoldenGamma);
        s3 = Mix(state + GoldenGamma);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Step(ref s0, ref s1, ref s2, ref s3);

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>Gaussian with mean 0 and standard deviation 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextNormal()
    {
        var bits = NextBits();
        return Ziggurat.IsInCore(Ziggurat.Edges, bits, out var x) ? x : Ziggurat.OutsideCore(this, bits, x);
    }

    /// <summary>The same numbers as repeated <see cref="NextNormal"/>, with the state held in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillNormal(Span<double> target)
    {
        var edges = Ziggurat.Edges;
        ulong a = s0, b = s1, c = s2, d = s3;
        for (var i = 0; i < target.Length; i++)
        {
            var bits = Step(ref a, ref b, ref c, ref d);
            if (!Ziggurat.IsInCore(edges, bits, out var x))
            {
                (s0, s1, s2, s3) = (a, b, c, d);
                x = Ziggurat.OutsideCore(this, bits, x);
                (a, b, c, d) = (s0, s1, s2, s3);
            }

            target[i] = x;
        }

        (s0, s1, s2, s3) = (a, b, c, d);
    }

    /// <summary>Gamma with scale 1, by Marsaglia and Tsang (2000).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double NextGamma(double shape)
    {
        if (shape < 1)
        {
            return NextGamma(shape + 1) * Math.Pow(NextUniform(), 1 / shape);
        }

        var d = shape - (1.0 / 3);
        var c = 1 / Math.Sqrt(9 * d);
        while (true)
        {
            var z = NextNormal();
            var root = 1 + (c * z);
            var v = root * root * root;
            var u = NextUniform();
            if (v > 0 && (u < 1 - (0.0331 * z * z * z * z) || Math.Log(u) < (0.5 * z * z) + (d * (1 - v + Math.Log(v)))))
            {
                return d * v;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextChiSquared(double degreesOfFreedom) => 2 * NextGamma(degreesOfFreedom / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Step(ref ulong a, ref ulong b, ref ulong c, ref ulong d)
    {
        var result = BitOperations.RotateLeft(a + d, 23) + a;
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
