namespace KeyCompare.Engine.Weighings;

/// <summary>Phrases that the messages about weighings share.</summary>
internal static class Quoted
{
    /// <summary>Names in quotes, the first few of many.</summary>
    public static string Names(IEnumerable<string> names) => Listing.Of(names.Distinct().Select(name => $"'{name}'"));

    /// <summary>"weighing '3'" or "weighings '3', '4'".</summary>
    public static string Weighings(IEnumerable<Weighing> weighings)
    {
        var names = weighings.Select(weighing => weighing.Name).Distinct().ToList();
        return (names.Count == 1 ? "weighing " : "weighings ") + Names(names);
    }
}
