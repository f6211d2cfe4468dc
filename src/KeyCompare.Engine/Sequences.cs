namespace KeyCompare.Engine;

internal static class Sequences
{
    /// <summary>Where each of some distinct items stands, counted from 0.</summary>
    public static Dictionary<T, int> Positions<T>(this IEnumerable<T> items)
        where T : notnull => items.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

    /// <summary>Each item with the next.</summary>
    public static IEnumerable<(T First, T Second)> Neighbours<T>(this IReadOnlyList<T> items) => items.Zip(items.Skip(1));

    /// <summary>Each item with every later one.</summary>
    public static IEnumerable<(T A, T B)> Pairs<T>(this IReadOnlyList<T> items) =>
        items.SelectMany((a, i) => items.Skip(i + 1).Select(b => (a, b)));
}
