using System.Numerics;
using System.Runtime.InteropServices;

namespace KeyCompare.Engine.Sampling;

/// <summary>Simulated values, read one at a time or a vector at a time.</summary>
internal interface IValues
{
    int Count { get; }

    double this[int index] { get; }

    Vector<double> VectorAt(int index);
}

internal readonly ref struct StoredValues(ReadOnlySpan<double> values) : IValues
{
    private readonly ReadOnlySpan<double> values = values;
    private readonly ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);

    public int Count => values.Length;

    public double this[int index] => values[index];

    public Vector<double> VectorAt(int index) => vectors[index];
}

/// <summary>|a − b| of the first lanes of two rows, worked out as it is read: storing it first would take as long as the search.</summary>
internal readonly struct RowDistances(Vector<double>[] a, Vector<double>[] b, int count) : IValues
{
    public int Count => count;

    public double this[int index] => Math.Abs(a.Lanes()[index] - b.Lanes()[index]);

    public Vector<double> VectorAt(int index) => Vector.Abs(a[index] - b[index]);
}
