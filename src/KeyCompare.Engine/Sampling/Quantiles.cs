using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KeyCompare.Engine.Sampling;

/// <summary>
/// Exact order statistics of simulated values. One vector pass counts the values below a window about a guess and gathers the few
/// inside it; only those are then ranked. A poor guess costs further passes and never changes the answer.
/// No loop branches on the values, since the processor cannot predict random numbers.
/// </summary>
internal sealed class Quantiles(int capacity)
{
    /// <summary>The first window's half-width in standard deviations: about four standard errors of a batch's 95 % point.</summary>
    private const double Window = 0.08;

    private readonly double[] gathered = new double[capacity + 1];
    private readonly int[] hits = new int[(capacity / Vector<double>.Count) + 1];

    /// <summary>The ⌈probability·count⌉-th smallest of some finite values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<double> values, double probability, double guess, double deviation)
    {
        var rank = Math.Clamp((int)Math.Ceiling(probability * values.Length) - 1, 0, values.Length - 1);
        var width = Math.Max(Window * deviation, 1e-100);
        var (lower, upper) = (guess - width, guess + width);
        while (double.IsFinite(width *= 2))
        {
            var count = Gather(values, lower, upper, out var below);
            if (rank >= below && rank < below + count)
            {
                return Select(gathered.AsSpan(0, count), rank - below);
            }

            (lower, upper) = rank < below ? (lower - width, lower) : (upper, upper + width);
        }

        throw new ArgumentException("The values are not all finite.", nameof(values));
    }

    /// <summary>
    /// The standard deviation of that quantile from a single value; divide by √count for its standard error.
    /// The rank is binomial, so this needs no assumption about the distribution.
    /// </summary>
    public double Deviation(ReadOnlySpan<double> values, double probability, double quantile, double deviation)
    {
        var step = Math.Sqrt(probability * (1 - probability) / values.Length);
        var span = Of(values, probability + step, quantile, deviation) - Of(values, probability - step, quantile, deviation);
        return span / 2 * Math.Sqrt(values.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(ReadOnlySpan<double> values, double lower, double upper, out int below)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var (from, to) = (new Vector<double>(lower), new Vector<double>(upper));
        var lows = Vector<long>.Zero;
        var (found, hitCount) = (hits, 0);
        for (var k = 0; k < vectors.Length; k++)
        {
            var isLow = Vector.LessThan(vectors[k], from);
            lows -= isLow;
            found[hitCount] = k;
            hitCount += Vector.AndNot(Vector.LessThanOrEqual(vectors[k], to), isLow) != Vector<long>.Zero ? 1 : 0;
        }

        var count = 0;
        foreach (var k in found.AsSpan(0, hitCount))
        {
            count = Append(values.Slice(k * Vector<double>.Count, Vector<double>.Count), lower, upper, gathered, count);
        }

        var rest = values[(vectors.Length * Vector<double>.Count)..];
        below = (int)Vector.Sum(lows);
        foreach (var value in rest)
        {
            below += value < lower ? 1 : 0;
        }

        return Append(rest, lower, upper, gathered, count);
    }

    /// <summary>Copies the values from lower to upper to the target's end, and returns its new length. The two may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Append(ReadOnlySpan<double> values, double lower, double upper, Span<double> target, int length)
    {
        foreach (var value in values)
        {
            target[length] = value;
            length += (value >= lower ? 1 : 0) & (value <= upper ? 1 : 0);
        }

        return length;
    }

    /// <summary>Quickselect: counts the values on each side of a pivot, and keeps the side that holds the rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Select(Span<double> values, int rank)
    {
        while (true)
        {
            var pivot = values[rank];
            int smaller = 0, notLarger = 0;
            foreach (var value in values)
            {
                smaller += value < pivot ? 1 : 0;
                notLarger += value <= pivot ? 1 : 0;
            }

            if (rank >= smaller && rank < notLarger)
            {
                return pivot;
            }

            var (lower, upper) = rank < smaller ? (double.MinValue, Math.BitDecrement(pivot)) : (Math.BitIncrement(pivot), double.MaxValue);
            rank -= rank < smaller ? 0 : notLarger;
            values = values[..Append(values, lower, upper, values, 0)];
        }
    }
}
