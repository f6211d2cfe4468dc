using System.Buffers;

namespace KeyCompare.Reports.Documents;

internal static class DecimalPoint
{
    private static readonly SearchValues<char> Signs = SearchValues.Create("+-−±<>( ");

    /// <summary>Where the whole part of the number that starts the text ends, or -1 if it starts with no number.</summary>
    public static int IndexIn(string text)
    {
        var start = text.AsSpan().IndexOfAnyExcept(Signs);
        if (start < 0 || !char.IsAsciiDigit(text[start]))
        {
            return -1;
        }

        var digits = text.AsSpan(start).IndexOfAnyExceptInRange('0', '9');
        return digits < 0 ? text.Length : start + digits;
    }
}
