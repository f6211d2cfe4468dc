using System.Text;
using System.Text.Unicode;
using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>The one place where bytes become text: UTF-8, UTF-16 and UTF-32, with or without a mark, and three Windows code pages.</summary>
internal static class TextDecoder
{
    /// <summary>The text, with a finding if its code page had to be inferred. Refuses a file that is not text.</summary>
    public static string Decode(InputFile file, InputLog log) =>
        TryDecode(file, log)
        ?? throw new InputException(file.Place, "The file is not text, or is damaged.", "Save it again as CSV UTF-8 or as an Excel workbook.");

    /// <summary>As <see cref="Decode"/>, but null for a file that is not text.</summary>
    public static string? TryDecode(InputFile file, InputLog log)
    {
        var bytes = file.Content.AsSpan();
        var text = Wide(bytes) is { } wide ? wide.GetString(bytes)
            : bytes.Contains((byte)0) ? null
            : Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes)
            : bytes.StartsWith(Encoding.UTF8.Preamble) ? null
            : CodePages.Decode(file, log);
        return text is null || text.Contains('\0') ? null : text.TrimStart('\uFEFF').TrimEnd('\u001A');
    }

    private static Encoding? Wide(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => ZerosAt(bytes, 1) > 4 * ZerosAt(bytes, 0) + 1 ? Encoding.Unicode
            : ZerosAt(bytes, 0) > 4 * ZerosAt(bytes, 1) + 1 ? Encoding.BigEndianUnicode : null,
    };

    private static int ZerosAt(ReadOnlySpan<byte> bytes, int parity)
    {
        var zeros = 0;
        for (var i = parity; i < Math.Min(bytes.Length, 2000); i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return zeros;
    }
}
