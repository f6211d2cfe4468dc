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
    /// <summary>The first window's half-width in standard deviations: about three standard errors of a batch's 95 % point.</summary>
    private const double Window = 0.06;

    private readonly double[] gathered = new double[capacity];

    /// <summary>The ⌈probability·count⌉-th smallest of some finite values.</summary>
    public double Of(ReadOnlySpan<double> values, double probability, double guess, double deviation) =>
        Of(new StoredValues(values), probability, guess, deviation);

    /// <inheritdoc cref="Of(ReadOnlySpan{double}, double, double, double)"/>
    public double Of<T>(T values, double probability, double guess, double deviation)
        where T : IValues, allows ref struct
    {
        var rank = Math.Clamp((int)Math.Ceiling(probability * values.Count) - 1, 0, values.Count - 1);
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
    private int Gather<T>(T values, double lower, double upper, out int below)
        where T : IValues, allows ref struct
    {
        var (vectors, lanes) = (values.Count / Vector<double>.Count, Vector<double>.Count);
        var (from, to) = (new Vector<double>(lower), new Vector<double>(upper));
        var lows = Vector<long>.Zero;
        var (target, kept) = (gathered, 0);
        var slots = MemoryMarshal.Cast<double, Vector<double>>(target.AsSpan());
        for (var k = 0; k < vectors; k++)
        {
            // Each vector is stored, and kept only if one of its lanes is inside the window.
            var vector = slots[kept] = values.VectorAt(k);
            var isLow = Vector.LessThan(vector, from);
            lows -= isLow;
            kept += Vector.AndNot(Vector.LessThanOrEqual(vector, to), isLow) != Vector<long>.Zero ? 1 : 0;
        }

        below = (int)Vector.Sum(lows);
        var length = kept * lanes;
        for (var i = vectors * lanes; i < values.Count; i++)
        {
            target[length++] = values[i];
            below += values[i] < lower ? 1 : 0;
        }

        return Keep(target.AsSpan(0, length), lower, upper);
    }

    /// <summary>Moves the values from lower to upper to the front, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Keep(Span<double> values, double lower, double upper)
    {
        var length = 0;
        foreach (var value in values)
        {
            values[length] = value;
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
            values = values[..Keep(values, lower, upper)];
        }
    }
}
