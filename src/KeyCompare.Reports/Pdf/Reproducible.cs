using System.Text;

namespace KeyCompare.Reports.Pdf;

/// <summary>Overwrites what PDFsharp makes up at random while saving. Lengths stay the same, so the file's offsets stay valid.</summary>
internal static class Reproducible
{
    private const int TagLength = 6;

    public static byte[] Make(byte[] pdf)
    {
        FixSubsetTags(pdf);
        EmptyMetadata(pdf);
        return pdf;
    }

    /// <summary>An embedded subset is named with six capitals and a plus sign (ISO 32000-1, 9.6.4).</summary>
    private static void FixSubsetTags(Span<byte> pdf)
    {
        for (int plus; (plus = pdf.IndexOf("+DejaVu"u8)) >= 0; pdf = pdf[(plus + 1)..])
        {
            if (plus > TagLength && pdf[plus - TagLength - 1] == '/')
            {
                "KEYCMP"u8.CopyTo(pdf[(plus - TagLength)..]);
            }
        }
    }

    /// <summary>The XMP packet repeats the document's properties, unescaped and with random identifiers.</summary>
    private static void EmptyMetadata(Span<byte> pdf)
    {
        var stream = pdf[pdf.LastIndexOf("/Subtype/XML"u8)..];
        var packet = stream[stream.IndexOf("<x:xmpmeta"u8)..stream.LastIndexOf("<?xpacket end"u8)];
        packet.Fill((byte)' ');
        Encoding.ASCII.GetBytes(
            """<x:xmpmeta xmlns:x="adobe:ns:meta/">"""
            + """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/></x:xmpmeta>""",
            packet);
    }
}
