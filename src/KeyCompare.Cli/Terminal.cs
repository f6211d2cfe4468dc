namespace KeyCompare.Cli;

internal static class Terminal
{
    /// <summary>Users' text as one line, without the control characters that a terminal would obey.</summary>
    public static string Safe(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => !char.IsControl(c) ? c : char.IsWhiteSpace(c) ? ' ' : '\uFFFD')) : text;
}
