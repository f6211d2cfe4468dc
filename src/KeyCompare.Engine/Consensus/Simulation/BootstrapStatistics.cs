namespace KeyCompare.Engine.Consensus.Simulation;

/// <summary>Names the rows of numbers that the bootstrap's batches are averaged in.</summary>
internal sealed class BootstrapStatistics(double[][] rows)
{
    public Spread Reference => Spread.FromRow(rows[^3]);

    /// <summary>The mean τ² that each laboratory's differences were drawn with.</summary>
    public double[] DarkVariances => rows[^2];

    public static double[][] ToRows(Spread[] laboratories, Spread reference, double[] darkVariances, double[] pairHalfWidths) =>
        [.. Array.ConvertAll(laboratories, spread => spread.ToRow()), reference.ToRow(), darkVariances, pairHalfWidths];

    public static int PairIndex(int larger, int smaller) => (larger * (larger - 1) / 2) + smaller;

    public Spread Laboratory(int i) => Spread.FromRow(rows[i]);

    public double PairHalfWidth(int a, int b) => rows[^1][PairIndex(Math.Max(a, b), Math.Min(a, b))];
}
