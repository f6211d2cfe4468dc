namespace KeyCompare.Engine.Weighings;

/// <summary>Where readings that are mostly cycles of one kind leave that order.</summary>
/// <param name="Cycle">The cycle, such as ABBA.</param>
/// <param name="Index">The position of the first reading that does not fit.</param>
/// <param name="Number">The cycle that it stands in, counted from 1.</param>
internal sealed record BrokenPattern(string Cycle, int Index, int Number)
{
    private const int LongestPeriod = 16;

    private static readonly int[][][] TwoLoads = [[[0, 1, 1, 0], [1, 0, 0, 1]], [[0, 1, 0], [1, 0, 1]], [[0, 1]], [[1, 0]]];

    /// <summary>Null if the order repeats without fault, or if no cycle covers half of the readings.</summary>
    public static BrokenPattern? Find(IReadOnlyList<Reading> readings, int loads)
    {
        if (Enumerable.Range(2, LongestPeriod - 1).Any(period => Repeats(readings, period)))
        {
            return null;
        }

        int[][][] kinds = loads == 2 ? TwoLoads : [[[.. readings.Select(reading => reading.Load).Distinct()]]];
        var (covered, broken) = kinds.Select(kind => Follow(readings, kind)).MaxBy(result => result.Covered);
        return 2 * covered >= readings.Count && readings.Count > 2 * loads + 1 ? broken : null;
    }

    /// <summary>Whole periods, perhaps closed by one more reading as in ABABA.</summary>
    private static bool Repeats(IReadOnlyList<Reading> readings, int period)
    {
        var regular = readings.Count >= 2 * period && readings.Count % period <= 1;
        for (var i = period; regular && i < readings.Count; i++)
        {
            regular = readings[i].Load == readings[i - period].Load;
        }

        return regular;
    }

    /// <summary>How many readings lie in whole cycles of a kind, and the first that breaks one.</summary>
    private static (int Covered, BrokenPattern? Broken) Follow(IReadOnlyList<Reading> readings, int[][] kind)
    {
        var (covered, length) = (0, kind[0].Length);
        BrokenPattern? broken = null;
        for (var start = 0; start < readings.Count;)
        {
            var cycle = kind[^1][0] == readings[start].Load ? kind[^1] : kind[0];
            var matched = 0;
            while (matched < length && start + matched < readings.Count && readings[start + matched].Load == cycle[matched])
            {
                matched++;
            }

            if (matched < length)
            {
                broken ??= new BrokenPattern(
                    string.Concat(kind[0].Select(Load.Letter)), Math.Min(start + matched, readings.Count - 1), (start / length) + 1);
            }

            covered += matched == length ? length : 0;
            start += matched == length ? length : 1;
        }

        return (covered, broken);
    }
}
