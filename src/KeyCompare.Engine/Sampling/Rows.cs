using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace KeyCompare.Engine.Sampling;

/// <summary>
/// Rows of numbers held as vectors, one replicate or node to a lane. Lanes never mix and multiplications are never fused,
/// so every lane rounds as scalar code would, whatever the processor's vector width.
/// </summary>
internal static class Rows
{
    /// <summary>Rows are padded to the widest vector there is, so that all processors draw the same random numbers.</summary>
    private const int Padding = 8;

    public static Vector<double>[] New(int length) =>
        new Vector<double>[(length + Padding - 1) / Padding * (Padding / Vector<double>.Count)];

    public static Vector<double>[][] New(int rows, int length)
    {
        var result = new Vector<double>[rows][];
        for (var i = 0; i < rows; i++)
        {
            result[i] = New(length);
        }

        return result;
    }

    /// <summary>A row of the given numbers, padded with another.</summary>
    public static Vector<double>[] Of(double[] values, double padding)
    {
        var row = New(values.Length);
        row.Lanes().Fill(padding);
        values.CopyTo(row.Lanes());
        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<double> Lanes(this Vector<double>[] row) => MemoryMarshal.Cast<Vector<double>, double>(row.AsSpan());

    /// <summary>row = factor·row + shift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rescale(this Vector<double>[] row, double factor, double shift)
    {
        for (var k = 0; k < row.Length; k++)
        {
            row[k] = (factor * row[k]) + new Vector<double>(shift);
        }
    }

    /// <summary>row = a + factor·b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetSum(this Vector<double>[] row, Vector<double>[] a, double factor, Vector<double>[] b)
    {
        for (var k = 0; k < row.Length; k++)
        {
            row[k] = a[k] + (factor * b[k]);
        }
    }

    /// <summary>row = |a − b|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetDistance(this Vector<double>[] row, Vector<double>[] a, Vector<double>[] b)
    {
        for (var k = 0; k < row.Length; k++)
        {
            row[k] = Vector.Abs(a[k] - b[k]);
        }
    }

    /// <summary>
    /// Sorts each lane across the rows, by Batcher's merge exchange (Knuth, algorithm 5.2.2M), which has no branch on the data.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SortAcross(Vector<double>[][] rows)
    {
        var top = (int)BitOperations.RoundUpToPowerOf2((uint)rows.Length) / 2;
        for (var p = top; p > 0; p /= 2)
        {
            for (int q = top, r = 0, distance = p; distance > 0; distance = q - p, q /= 2, r = p)
            {
                for (var i = 0; i + distance < rows.Length; i++)
                {
                    if ((i & p) == r)
                    {
                        Order(rows[i], rows[i + distance]);
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(Vector<double>[] low, Vector<double>[] high)
    {
        for (var k = 0; k < low.Length; k++)
        {
            var (a, b) = (low[k], high[k]);
            low[k] = Vector.MinNative(a, b);
            high[k] = Vector.MaxNative(a, b);
        }
    }
}
