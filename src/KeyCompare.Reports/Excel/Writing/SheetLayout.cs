namespace KeyCompare.Reports.Excel.Writing;

/// <summary>Column widths and row heights, in characters and lines, estimated from the text so that no font is needed.</summary>
internal sealed class SheetLayout
{
    /// <summary>The width that paragraphs and charts take.</summary>
    public const int PageWidth = 120;

    /// <summary>In points.</summary>
    public const double LineHeight = 15;

    private const int WidestPage = 220;
    private const int Narrowest = 12;
    private const int Widest = 48;
    private const int WidestWrapped = 90;
    private const int WidestBesideChart = 36;
    private const int DateWidth = 13;
    private const int HeaderLines = 2;

    private readonly List<double> widths = [];

    public SheetLayout(Sheet sheet)
    {
        foreach (var row in sheet.Rows)
        {
            for (var column = 0; column < row.Count; column++)
            {
                if (column == widths.Count)
                {
                    widths.Add(Narrowest);
                }

                widths[column] = Math.Max(widths[column], Width(row[column], sheet.Charts.Count > 0 ? WidestBesideChart : WidestWrapped));
            }
        }

        while (widths.Sum() < PageWidth - Narrowest)
        {
            widths.Add(Narrowest);
        }

        PageColumns = Enumerable.Range(1, widths.Count).First(count => widths.Take(count).Sum() >= PageWidth - Narrowest);
    }

    public IReadOnlyList<double> Widths => widths;

    /// <summary>Whether the sheet is too wide for a screen, or to be shrunk onto one page.</summary>
    public bool IsWide => widths.Sum() > WidestPage;

    /// <summary>The number of columns that make up <see cref="PageWidth"/>.</summary>
    public int PageColumns { get; }

    /// <summary>The last column of a paragraph that starts in <paramref name="column"/>.</summary>
    public int ParagraphEnd(int column) => Math.Min(widths.Count, Math.Max(PageColumns, column + 3));

    /// <summary>The lines that the tallest cell of a row takes.</summary>
    public int Lines(IReadOnlyList<SheetCell> row) => row.Select((cell, index) => Lines(cell, index + 1)).DefaultIfEmpty(1).Max();

    private static double Width(SheetCell cell, int widestWrapped) => cell switch
    {
        { Role: CellRole.Title or CellRole.Heading or CellRole.Paragraph } => 0,
        { Role: CellRole.Header, Text: { } text } =>
            Math.Min(Widest, Math.Max(text.Split(' ', '-').Max(word => word.Length), text.Length / HeaderLines) + 4),
        { Role: CellRole.Wrapped, Text: { } text } => Math.Min(widestWrapped, text.Length + 2),
        { Text: { } text } => Math.Min(Widest, text.Length + 2),
        { Format: SheetCell.DateFormat } => DateWidth,
        { Number: { } number, Format: { } format } => Math.Min(Widest, format.Length + Math.Log10(Math.Abs(number) + 1) + 3),
        _ => 0,
    };

    private static int Wrap(string text, double width)
    {
        var (lines, used) = (1, 0.0);
        foreach (var word in text.Split(' ', '-'))
        {
            if (used > 0 && used + word.Length > width)
            {
                (lines, used) = (lines + 1, 0);
            }

            lines += (int)(word.Length / width) + word.Count(c => c == '\n');
            used += (word.Length % width) + 1;
        }

        return lines;
    }

    private int Lines(SheetCell cell, int column) => cell switch
    {
        { Role: CellRole.Paragraph, Text: { } text } => Wrap(text, widths[(column - 1)..ParagraphEnd(column)].Sum()),
        { Role: CellRole.Header or CellRole.Wrapped, Text: { } text } => Wrap(text, widths[column - 1] - 2),
        { Role: CellRole.Title } => 2,
        _ => 1,
    };
}
