using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>Says what a workbook's table holds that its user cannot see, or may think deleted.</summary>
internal static class Appearance
{
    public static void Report(Layout layout, InputLog log)
    {
        if (layout.Grid is not { Delimiter: null } grid)
        {
            return;
        }

        var cells = layout.Records.SelectMany(record => record.Cells).Where(cell => cell.Text.Length > 0);
        var rows = cells.Select(cell => cell.Row).Where(grid.HiddenRows.Contains).Distinct().ToList();
        if (rows.Count > 0)
        {
            var numbers = Names.QuoteSome(rows.Select(row => Invariant($"{row + 1}")));
            log.Note("hidden-rows", $"Hidden rows are read like the others: {numbers}. Delete a row to leave it out.", grid.Place);
        }

        bool IsHidden(int column) => grid.HiddenColumns.Exists(range => range.First <= column && column <= range.Last);
        var columns = cells.Select(cell => cell.Column).Distinct().Where(IsHidden).Select(Cell.Letters).ToList();
        if (columns.Count > 0)
        {
            log.Note("hidden-columns", $"Hidden columns are read like the others: {Names.QuoteSome(columns)}.", grid.Place);
        }

        if (cells.FirstOrNull(cell => cell.Style is { StruckOut: true }) is { } struck)
        {
            log.Warn("struck-out", "Struck-out cells are read like the others. Delete what should be left out.", struck.In(grid.Place));
        }

        if (grid.MayHideSymbolFont && layout.Headers.FirstOrDefault(header => header.Unit == Units.Milligram) is { } doubtful)
        {
            log.Refuse(
                doubtful.Place,
                "This .xls file uses the Symbol font, in which 'mg' shows as 'µg', and its format does not tell us where.",
                "Save it as an Excel workbook (.xlsx).");
        }
    }
}
