using ClosedXML.Excel;

namespace KeyCompare.Reports.Excel.Writing;

/// <summary>A rectangle of cells on a sheet. Rows and columns of the sheet count from 1, places within the range from 0.</summary>
internal sealed record CellRange(Sheet Sheet, int Top, int Left, int Height, int Width)
{
    public int Count => Height * Width;

    public IEnumerable<SheetCell> Cells => Enumerable.Range(0, Count).Select(CellAt);

    public IEnumerable<double> Numbers => Enumerable.Range(0, Count).Select(NumberAt);

    /// <summary>The address with dollar signs, as a chart needs it.</summary>
    public string Absolute => Invariant($"{Sheet.Prefix}${Letters(Left)}${Top}:${Letters(Left + Width - 1)}${Top + Height - 1}");

    /// <summary>A reference to one cell of a single row or column.</summary>
    public Formula this[int index] => this[index / Width, index % Width];

    public Formula this[int row, int column] => Sheet.Reference(Top + row, Left + column);

    public static string Address(int row, int column) => Invariant($"{Letters(column)}{row}");

    public CellRange Row(int row) => this with { Top = Top + row, Height = 1 };

    public CellRange Column(int column) => this with { Left = Left + column, Width = 1 };

    public double NumberAt(int index) => CellAt(index).Number ?? 0;

    public override string ToString() => $"{Sheet.Prefix}{Address(Top, Left)}:{Address(Top + Height - 1, Left + Width - 1)}";

    private static string Letters(int column) => XLHelper.GetColumnLetterFromNumber(column);

    private SheetCell CellAt(int index) => Sheet[Top + (index / Width), Left + (index % Width)];
}
