namespace KeyCompare.Web.Shared;

/// <summary>Checks what was typed into a form, before any of it is stored.</summary>
internal static class Typed
{
    public const int LineLength = 200;
    public const int TextLength = 4000;

    /// <summary>A name or the like: one line, not empty.</summary>
    public static string Line(string? typed, string what) => Within(Clean(typed).ReplaceLineEndings(" "), what, LineLength);

    /// <summary>A reason or a comment: not empty.</summary>
    public static string Text(string? typed, string what) => Within(Clean(typed), what, TextLength);

    /// <summary>The text without control characters, which PostgreSQL, XML and terminals each mind.</summary>
    public static string Clean(string? typed) =>
        string.Concat((typed ?? "").ReplaceLineEndings("\n").Replace('\t', ' ').Where(c => c == '\n' || !char.IsControl(c))).Trim();

    private static string Within(string text, string what, int longest) =>
        text.Length == 0 ? throw Refusal.Because($"The {what} is missing.", "Fill it in.")
        : text.Length > longest ? throw Refusal.Because($"The {what} is too long.", Invariant($"Keep it within {longest} characters."))
        : text;
}
