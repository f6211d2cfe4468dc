using ClosedXML.Excel;

namespace KeyCompare.Reports.Excel.Writing;

/// <summary>
/// Saves a <see cref="Workbook"/> as .xlsx. ClosedXML writes the sheets, text, styles and print set-up;
/// <see cref="WorkbookPackage"/> adds what it cannot: formulas with given cached values, all 17 digits, and charts.
/// </summary>
internal static class WorkbookWriter
{
    private const double LineHeight = 15;
    private const double TallestRow = 409;
    private const int LongestPageHeader = 90;

    // Sheets wider than this many characters print at a fixed scale over several pages, not shrunk onto one.
    private const int WidestPage = 220;

    public static byte[] Write(Workbook workbook, CancellationToken cancellation = default)
    {
        using var saved = new MemoryStream();
        var layouts = workbook.Sheets.ConvertAll(sheet => new SheetLayout(sheet));
        using (var book = new XLWorkbook())
        {
            book.Properties.Title = XmlText.Clean(workbook.Title);
            book.Properties.Author = "KeyCompare";
            book.Properties.Created = book.Properties.Modified = workbook.Created.UtcDateTime;
            var styles = new CellStyles();
            foreach (var (sheet, layout) in workbook.Sheets.Zip(layouts))
            {
                var target = book.AddWorksheet(sheet.Name);
                Fill(target, sheet, layout, styles, cancellation);
                Highlight(target, sheet);
                SetUpPage(target, sheet, layout, workbook.Title);
            }

            book.SaveAs(saved);
        }

        cancellation.ThrowIfCancellationRequested();
        return WorkbookPackage.Complete(saved, workbook, layouts);
    }

    private static void Fill(IXLWorksheet target, Sheet sheet, SheetLayout layout, CellStyles styles, CancellationToken cancellation)
    {
        for (var column = 1; column <= layout.Widths.Count; column++)
        {
            target.Column(column).Width = layout.Widths[column - 1];
        }

        for (var row = 1; row <= sheet.Rows.Count; row++)
        {
            cancellation.ThrowIfCancellationRequested();
            var cells = sheet.Rows[row - 1];
            if (layout.Lines(cells) is > 1 and var lines)
            {
                target.Row(row).Height = Math.Min(TallestRow, lines * LineHeight);
            }

            for (var column = 1; column <= cells.Count; column++)
            {
                var cell = cells[column - 1];
                if (cell is { Text: null, Number: null, Formula: null, Role: not (CellRole.Header or CellRole.Input) })
                {
                    continue;
                }

                var left = (cell.Role == CellRole.Header ? sheet[row + 1, column] : cell).Text is not null;
                styles.Apply(target.Cell(row, column), cell, left);
                SetContent(target.Cell(row, column), cell);
                if (cell.Role == CellRole.Paragraph && layout.ParagraphEnd(column) > column)
                {
                    target.Range(row, column, row, layout.ParagraphEnd(column)).Merge(checkIntersect: false);
                }
            }
        }
    }

    private static void SetContent(IXLCell target, SheetCell cell)
    {
        if (cell is not { Formula: null, Text: { } text })
        {
            // A place holder: the package step writes the number or formula.
            target.Value = cell is { Number: null, Formula: null } ? Blank.Value : 0;
            return;
        }

        // ClosedXML turns a leading apostrophe into Excel's quote prefix, which keeps "=1+1" text even when the cell is edited.
        target.Value = (text[0] is '=' or '+' or '-' or '@' or '\'' ? "'" : "") + XmlText.Clean(text);
        if (cell.Role == CellRole.Link)
        {
            target.SetHyperlink(new XLHyperlink($"'{text}'!A1"));
        }
    }

    private static void Highlight(IXLWorksheet target, Sheet sheet)
    {
        foreach (var range in sheet.EnRanges.Where(range => range.Count > 0))
        {
            var cells = target.Range(range.Top, range.Left, range.Top + range.Height - 1, range.Left + range.Width - 1);
            CellStyles.Highlight(cells.AddConditionalFormat().WhenNotBetween(-1, 1));
        }
    }

    private static void SetUpPage(IXLWorksheet target, Sheet sheet, SheetLayout layout, string title)
    {
        var page = target.PageSetup;
        page.PaperSize = XLPaperSize.A4Paper;
        page.PageOrientation = XLPageOrientation.Landscape;
        page.Margins.SetLeft(0.5).SetRight(0.5);
        var wide = layout.Widths.Sum() > WidestPage;
        if (wide)
        {
            page.AdjustTo(60);
            page.SetColumnsToRepeatAtLeft(1, 1);
        }
        else
        {
            page.FitToPages(1, 0);
        }

        // In a page header "&" starts a command.
        var header = XmlText.Clean(title[..Math.Min(title.Length, LongestPageHeader)]).Replace("&", "&&", StringComparison.Ordinal);
        page.Header.Left.AddText(header, XLHFOccurrence.OddPages);
        page.Footer.Left.AddText(XLHFPredefinedText.SheetName, XLHFOccurrence.OddPages);
        page.Footer.Right.AddText("Page &P of &N", XLHFOccurrence.OddPages);
        if (sheet.FrozenRow is { } row)
        {
            page.SetRowsToRepeatAtTop(row, row);
        }

        if (sheet.FrozenRow is not null || wide)
        {
            target.SheetView.Freeze(sheet.FrozenRow ?? 0, wide ? 1 : 0);
        }
    }
}
