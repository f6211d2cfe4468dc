namespace KeyCompare.Engine;

/// <summary>Where a value stands in the input, so that a message or an audit can point at it.</summary>
/// <param name="File">The file's path as the user knows it, with '/' between folders and archive members.</param>
/// <param name="Sheet">The sheet, in a workbook.</param>
/// <param name="Cell">The cell as a spreadsheet names it (C3), in a CSV file too.</param>
/// <param name="Line">The line, in a file that is not a table.</param>
internal sealed record Place(string File, string? Sheet = null, string? Cell = null, int? Line = null)
{
    public override string ToString() =>
        File
        + (Sheet is null ? "" : $", sheet '{Sheet}'")
        + (Cell is null ? "" : $", cell {Cell}")
        + (Line is null ? "" : Invariant($", line {Line}"));
}
