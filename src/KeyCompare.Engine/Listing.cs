namespace KeyCompare.Engine;

internal static class Listing
{
    /// <summary>Names as a sentence lists them: "A, B and C", or "A, B and 7 more" past <paramref name="most"/>.</summary>
    public static string Of(IEnumerable<string> names, int most = 8)
    {
        string[] all = [.. names];
        return all.Length > most ? Invariant($"{string.Join(", ", all[..(most - 1)])} and {all.Length - most + 1} more")
            : all.Length > 1 ? $"{string.Join(", ", all[..^1])} and {all[^1]}"
            : string.Concat(all);
    }

    /// <summary>"1 degree of freedom", "7 degrees of freedom".</summary>
    public static string DegreesOfFreedom(int number) => Invariant($"{number} {(number == 1 ? "degree" : "degrees")} of freedom");
}
