using System.Buffers.Binary;
using KeyCompare.Reports.Graphics;
using PdfSharp.Drawing;

namespace KeyCompare.Reports.Pdf;

/// <summary>A picture that PDFsharp can read, with the size at which it is shown.</summary>
internal sealed record PlacedImage(XImage Image, double Width, double Height)
{
    public const int MostMegapixels = 16;

    /// <summary>The picture at the largest size that fits the room, or null if it cannot be read.</summary>
    public static PlacedImage? Read(byte[] bytes, double greatestWidth, double greatestHeight)
    {
        if (IsHugePng(bytes))
        {
            return null;
        }

        try
        {
            lock (Typeface.Gate)
            {
                var image = XImage.FromStream(new MemoryStream(bytes, 0, bytes.Length, writable: false, publiclyVisible: true));
                var scale = Math.Min(greatestWidth / image.PixelWidth, greatestHeight / image.PixelHeight);
                return image is { PixelWidth: > 0, PixelHeight: > 0 }
                    ? new PlacedImage(image, image.PixelWidth * scale, image.PixelHeight * scale)
                    : null;
            }
        }
        catch (Exception damaged) when (damaged is not OutOfMemoryException)
        {
            // PDFsharp's decoders throw exceptions of many kinds for a damaged or unusual file.
            return null;
        }
    }

    /// <summary>A PNG is unpacked in memory, and a small file can hold gigabytes. Its header gives the size beforehand.</summary>
    private static bool IsHugePng(byte[] bytes) => bytes is [0x89, (byte)'P', ..] and { Length: >= 24 }
        && (double)BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(16)) * BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(20))
        > MostMegapixels * 1e6;
}
