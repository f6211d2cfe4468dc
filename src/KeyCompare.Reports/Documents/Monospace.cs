using System.Globalization;
using System.Text;

namespace KeyCompare.Reports.Documents;

/// <summary>Text in the cells of a terminal.</summary>
internal static class Monospace
{
    /// <summary>The text as one line, without the characters that a terminal would obey or that turn the writing direction.</summary>
    public static string Line(string text) =>
        text.Any(IsCommand) ? string.Concat(text.Select(c => !IsCommand(c) ? c : char.IsWhiteSpace(c) ? ' ' : '\uFFFD')) : text;

    /// <summary>The cells that the text takes: none for an accent, two for an East Asian character.</summary>
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(Width);

    public static string PadRight(string text, int width) => text + new string(' ', Math.Max(0, width - Width(text)));

    public static string PadLeft(string text, int width) => new string(' ', Math.Max(0, width - Width(text))) + text;

    /// <summary>Breaks at spaces and line feeds. A longer word, such as a path or a hash, stays whole.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        foreach (var paragraph in text.ReplaceLineEndings("\n").Split('\n'))
        {
            string? line = null;
            foreach (var word in Line(paragraph).Split(' '))
            {
                if (line is not null && Width(line) + 1 + Width(word) > width)
                {
                    yield return line.Replace('\u00A0', ' ');
                    line = null;
                }

                line = line is null ? word : line + " " + word;
            }

            yield return line!.Replace('\u00A0', ' ');
        }
    }

    private static bool IsCommand(char c) => char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static int Width(Rune rune) => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) => 2,
        (>= 0xFF00 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) => 2,
        _ => 1,
    };
}
