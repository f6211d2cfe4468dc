namespace KeyCompare.Engine.Weighings;

/// <summary>Phrases that the messages about weighings share.</summary>
internal static class Wording
{
    private const int MostListed = 8;

    /// <summary>Names in quotes, the first few of many.</summary>
    public static string Names(IEnumerable<string> names) => List(names.Distinct().Select(name => $"'{name}'"));

    public static string List(IEnumerable<string> items)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(MostListed)) + (all.Count > MostListed ? Invariant($" and {all.Count - MostListed} more") : "");
    }

    /// <summary>"weighing '3'" or "weighings '3', '4'".</summary>
    public static string Weighings(IEnumerable<Weighing> weighings)
    {
        var names = weighings.Select(weighing => weighing.Name).Distinct().ToList();
        return (names.Count == 1 ? "weighing " : "weighings ") + Names(names);
    }
}
