namespace KeyCompare.Reports.Excel.Writing;

/// <summary>Rows kept free for single figures that can only be written once the tables below them exist.</summary>
internal sealed class FigureList(Sheet sheet, int firstRow, int rowCount)
{
    private int used;

    /// <summary>A label with its value and a remark in one row. Returns a reference to the value.</summary>
    public Formula Add(SheetCell label, SheetCell value, string? remark = null)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(used, rowCount);
        var row = firstRow + used++;
        (sheet[row, 1], sheet[row, 2], sheet[row, 3]) = (label, value, (SheetCell)remark with { Role = CellRole.Paragraph });
        return sheet.Reference(row, 2);
    }
}
