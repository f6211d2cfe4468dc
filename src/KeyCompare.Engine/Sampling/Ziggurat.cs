using System.Runtime.CompilerServices;

namespace KeyCompare.Engine.Sampling;

/// <summary>
/// Marsaglia and Tsang's (2000) ziggurat for the Gaussian: 256 layers of equal area under exp(−x²/2).
/// The layer and the abscissa come from different bits of a draw, so they are independent.
/// </summary>
internal static class Ziggurat
{
    /// <summary>The right edge of each layer, from the base (widened to stand for the tail too) up to 0.</summary>
    public static readonly double[] Edges = LayerEdges();

    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088;
    private const double LayerArea = 0.004928673233974658;

    private static readonly double[] Heights = Array.ConvertAll(Edges, Density);

    /// <summary>Whether the draw falls where its layer lies wholly under the curve, as 98.5 % do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsInCore(double[] edges, ulong bits, out double x)
    {
        var layer = (int)(bits % Layers);
        x = ((long)bits >> 11) * (1.0 / (1L << 52)) * edges[layer];
        return Math.Abs(x) < edges[layer + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double OutsideCore(RandomStream random, ulong bits, double x)
    {
        var layer = (int)(bits % Layers);
        if (layer == 0)
        {
            return Math.CopySign(Tail(random), x);
        }

        var height = Heights[layer] + (random.NextUniform() * (Heights[layer + 1] - Heights[layer]));
        return height < Density(x) ? x : random.NextNormal();
    }

    private static double Tail(RandomStream random)
    {
        while (true)
        {
            var excess = -Math.Log(random.NextUniform()) / TailStart;
            if (-2 * Math.Log(random.NextUniform()) > excess * excess)
            {
                return TailStart + excess;
            }
        }
    }

    private static double Density(double x) => Math.Exp(-0.5 * x * x);

    private static double[] LayerEdges()
    {
        var edges = new double[Layers + 1];
        edges[0] = LayerArea / Density(TailStart);
        edges[1] = TailStart;
        for (var layer = 2; layer < Layers; layer++)
        {
            edges[layer] = Math.Sqrt(-2 * Math.Log(Density(edges[layer - 1]) + (LayerArea / edges[layer - 1])));
        }

        return edges;
    }
}
