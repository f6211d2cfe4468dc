using System.Text;

namespace KeyCompare.Reports.Excel.Writing;

internal static class XmlText
{
    /// <summary>The text with U+FFFD in the place of each character that XML cannot hold.</summary>
    public static string Clean(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsLegal(rune.Value) ? rune : Rune.ReplacementChar));

    private static bool IsLegal(int code) => code is '\t' or '\n' or '\r' or (>= ' ' and not (0xFFFE or 0xFFFF));
}
