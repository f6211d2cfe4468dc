using KeyCompare.Engine.Weighings;

namespace KeyCompare.Testing.Simulation;

/// <summary>The weights of a simulated laboratory and the loads it compares. The first weight is the reference.</summary>
internal sealed record WeightSet(IReadOnlyList<(string Name, double NominalGrams)> Weights, IReadOnlyList<Load[]> Comparisons)
{
    /// <summary>
    /// R1000 and T1000, then T500, S500, T200, S200, T100 and S100 with 13 weighings, and so on for each decade.
    /// The names hold the nominal in g.
    /// </summary>
    /// <param name="decades">How many decades lie below the top.</param>
    /// <param name="topGrams">The reference's nominal.</param>
    /// <param name="extraWeights">Further weights X1, X2 …, each compared with the two others of its nominal.</param>
    public static WeightSet Decades(int decades = 1, double topGrams = 1000, int extraWeights = 0)
    {
        var weights = new List<(string Name, double NominalGrams)>();
        var (upperT, upperS) = Pair("R", (decimal)topGrams);
        (weights[0], weights[1]) = (weights[1], weights[0]);
        List<Load[]> comparisons = [Compare([upperT], [upperS])];
        for (var unit = (decimal)topGrams / 10; decades-- > 0; unit /= 10)
        {
            var ((t5, s5), (t2, s2), (t1, s1)) = (Pair("S", 5 * unit), Pair("S", 2 * unit), Pair("S", unit));
            comparisons.AddRange(
                Compare([t5, s5], [upperS]), Compare([t5, s5], [upperT]), Compare([s5], [t5]), Compare([t2, s2, t1], [t5]),
                Compare([t2, s2, s1], [s5]), Compare([s2], [t2]), Compare([t1, s1], [t2]), Compare([t1, s1], [s2]), Compare([s1], [t1]),
                Compare([t5, t2, s2, s1], [upperS]), Compare([s5, t2, s2, t1], [upperT]), Compare([s2, t1], [t2, s1]), Compare([s2, s1], [t2, t1]));
            (upperT, upperS) = (t1, s1);
        }

        var pairs = weights.Chunk(2).ToList();
        for (var extra = 0; extra < extraWeights; extra++)
        {
            var (name, like) = (Invariant($"X{extra + 1}"), pairs[extra % pairs.Count]);
            weights.Add((name, like[0].NominalGrams));
            comparisons.AddRange(like.Select(other => Compare([other.Name], [name])));
        }

        return new WeightSet(weights, comparisons);

        (string, string) Pair(string letter, decimal grams)
        {
            weights.AddRange((Invariant($"T{(double)grams}"), (double)grams), (Invariant($"{letter}{(double)grams}"), (double)grams));
            return (weights[^2].Name, weights[^1].Name);
        }
    }

    private static Load[] Compare(string[] a, string[] b) => [new(a), new(b)];
}
