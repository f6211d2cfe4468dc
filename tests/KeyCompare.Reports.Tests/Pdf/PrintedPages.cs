using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Pdf;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace KeyCompare.Reports.Tests.Pdf;

/// <summary>A document rendered as a PDF and read back by an independent parser.</summary>
internal sealed class PrintedPages
{
    public static readonly DateTimeOffset Date = new(2024, 3, 1, 12, 0, 0, TimeSpan.Zero);

    public PrintedPages(Document document)
    {
        Rendered = PdfRenderer.Render(document, Date);
        using var pdf = PdfDocument.Open(Rendered.Bytes, ParsingOptions.LenientParsingOff);
        Pages = [.. pdf.GetPages()];
        Texts = [.. Pages.Select(page => page.Text.Replace(" ", ""))];
    }

    public RenderedPdf Rendered { get; }

    public Page[] Pages { get; }

    /// <summary>Each page's characters in the order drawn, without spaces.</summary>
    public string[] Texts { get; }

    public int PagesWith(string text) => Texts.Count(page => page.Contains(text.Replace(" ", ""), StringComparison.Ordinal));

    public void AssertAllInsideTheMargins() =>
        Assert.Empty(Pages.SelectMany(page => page.Letters)
            .Where(letter => letter.StartBaseLine.X < Paper.Left - 1 || letter.EndBaseLine.X > Paper.Left + Paper.TextWidth + 9
                || letter.StartBaseLine.Y is < 30 or > Paper.Height - 30)
            .Select(letter => letter.ToString()));
}
