using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>Finds a schema's table in a sheet: its headers, its rows, and the titles and notes that are no part of it.</summary>
internal static class TableFinder
{
    /// <summary>Null if the sheet is empty or has no header row; the latter is refused.</summary>
    public static Layout? Find(Sheet sheet, TableSchema schema, InputLog log)
    {
        var reader = new HeaderReader(schema.Columns);
        (Grid Grid, HeaderRow? Row)? best = null;
        foreach (var grid in sheet.Readings)
        {
            var row = HeaderRow.Find(grid, reader);
            if (row is not null && row.Completes(schema))
            {
                return Read(grid, row, schema, reader, log);
            }

            if (schema.MayBeTransposed && TransposedTable.Find(grid, reader, log) is { } transposed)
            {
                return transposed;
            }

            best = best is null || row?.Score > (best.Value.Row?.Score ?? 0) ? (grid, row) : best;
        }

        if (best?.Grid.Rows is { Count: > 1 } rows && rows.All(row => row.Cells is [var cell] && cell.Text.AsSpan().ContainsAny(",;")))
        {
            log.Refuse(
                rows[0].Cells[0].In(sheet.Place),
                "Each row is in one cell, with its fields not split into columns.",
                "Split them with Data > Text to Columns, or give the original CSV file.");
            return null;
        }

        if (best is ({ } found, { } headers))
        {
            return Read(found, headers, schema, reader, log);
        }

        if (best?.Grid.Rows is [var first, ..])
        {
            log.Refuse(
                first.Cells[0].In(sheet.Place),
                $"The table '{schema.Name}' has no header row; it starts with {Names.Quote(first.Text)}.",
                $"Put a row above the data with the headers {Names.QuoteSome(schema.Columns.Where(column => column.Required).Select(column => column.Header))}"
                + (sheet.Name is null ? ", separated by commas, semicolons or tabs." : "."));
        }

        return null;
    }

    /// <summary>Whether the sheet has the table's required headers, whatever its name.</summary>
    public static bool Holds(Sheet sheet, TableSchema schema) =>
        sheet.Readings.Any(grid => HeaderRow.Find(grid, new HeaderReader(schema.Columns))?.Completes(schema) == true);

    /// <summary>Says what a table holds that its user cannot see, or may think deleted.</summary>
    public static void NoteAppearance(Layout layout, InputLog log)
    {
        if (layout.Grid is not { Delimiter: null } grid)
        {
            return;
        }

        var cells = layout.Records.SelectMany(record => record.Cells).Where(cell => cell.Text.Length > 0);
        var rows = cells.Select(cell => cell.Row).Where(grid.HiddenRows.Contains).Distinct().Select(row => Invariant($"{row + 1}")).ToList();
        if (rows.Count > 0)
        {
            log.Note("hidden-rows", $"Hidden rows are read like the others: {Names.QuoteSome(rows)}. Delete a row to leave it out.", grid.Place);
        }

        var columns = cells.Select(cell => cell.Column).Distinct().Where(c => grid.HiddenColumns.Exists(range => range.First <= c && c <= range.Last)).ToList();
        if (columns.Count > 0)
        {
            log.Note("hidden-columns", $"Hidden columns are read like the others: {Names.QuoteSome(columns.Select(Cell.Letters))}.", grid.Place);
        }

        foreach (var cell in cells.Where(cell => cell.Style is { StruckOut: true }).Take(1))
        {
            log.Warn("struck-out", "Struck-out cells are read like the others. Delete what should be left out.", cell.In(grid.Place));
        }

        foreach (var header in layout.Headers.Where(header => grid.MayHideSymbolFont && header.Unit == Units.Milligram).Take(1))
        {
            log.Refuse(
                header.Place,
                "This .xls file uses the Symbol font, in which 'mg' shows as 'µg', and its format does not tell us where.",
                "Save it as an Excel workbook (.xlsx).");
        }
    }

    private static Layout Read(Grid grid, HeaderRow row, TableSchema schema, HeaderReader reader, InputLog log)
    {
        var body = new TableBody(grid, row, reader, log);
        var titles = grid.Rows.Take(row.First).ToList();
        foreach (var title in titles.Where(title => title.Cells.Count(cell => NumberText.Parse(cell.Text) is not null) > 1).Take(1))
        {
            log.Warn("rows-not-read", $"Numbers above the header row are not read: {Names.Quote(title.Text)}.", title.Cells[0].In(grid.Place));
        }

        // A blank table of a template, or a column of it left blank, says nothing and cannot be wrong.
        bool IsUsed(Cell header) => body.Rows.Any(data => data.At(header.Column) is not null);
        var present = row.Headers.Where(header => IsUsed(header.Cell) || (header.Column.Required && !row.Headers.Any(twin => twin.Column == header.Column && IsUsed(twin.Cell))))
            .DistinctBy(header => IsUsed(header.Cell) ? (object)header.Cell : header.Column);
        var headers = body.Rows.Count == 0 ? [] : HeaderCheck.Settle([.. present], titles.Concat(body.Remarks).SelectMany(remark => remark.Cells), log);
        var units = UnitColumn.Find(row, body.Rows);
        NoteUnknown(grid, [.. row.Unknown.Where(cell => cell != units && IsUsed(cell))], row, reader, log);
        var layout = new Layout(grid, headers, [.. body.Rows.Select(data =>
        {
            var record = new Record(headers, CellsUnder(headers, data));
            return units is { } column && data.At(column.Column) is { } unit ? UnitColumn.Apply(record, unit, grid.Place, log) : record;
        })]);
        foreach (var column in schema.Columns.Where(column => column.Required && body.Rows.Count > 0 && !row.Has(column) && !HasConciseForm(layout, column)))
        {
            var near = row.Unknown.Where(cell => reader.Nearest(cell.Text) == column.Name).Select(cell => (Cell?)cell).FirstOrDefault();
            log.Refuse(
                (near ?? grid.Rows[row.First].Cells[0]).In(grid.Place),
                $"The table '{schema.Name}' has no column '{column.Name}'{(column.Name == "u" ? " or 'U'" : "")}.",
                near is { } slip ? $"Did you mean '{column.Name}' by {Names.Quote(slip.Text)}?" : $"Add a column headed '{column.Header}' to this row.");
        }

        return layout;
    }

    /// <summary>A full row's own cells serve as they are, which spares a long table a second copy.</summary>
    private static Cell[] CellsUnder(Header[] headers, GridRow row)
    {
        var aligned = 0;
        while (aligned < headers.Length && aligned < row.Cells.Length && row.Cells[aligned].Column == headers[aligned].Cell.Column)
        {
            aligned++;
        }

        return aligned == headers.Length && aligned == row.Cells.Length ? row.Cells : WithGaps(headers, row);
    }

    private static Cell[] WithGaps(Header[] headers, GridRow row) =>
        Array.ConvertAll(headers, header => row.At(header.Cell.Column) ?? new Cell("", row.Index, header.Cell.Column));

    private static bool HasConciseForm(Layout layout, Column uncertainty) => layout.Records.Any(record =>
        record.Cells.Where((cell, i) => uncertainty.Of.Contains(record.Headers[i].Column.Name) && NumberText.Parse(cell.Text)?.Concise is not null).Any());

    private static void NoteUnknown(Grid grid, List<Cell> unknown, HeaderRow row, HeaderReader reader, InputLog log)
    {
        foreach (var cell in unknown)
        {
            var message = $"The column {Names.Quote(cell.Text)} is unknown and is kept out of the calculation.";
            if (reader.Nearest(cell.Text) is { } near && row.Headers.All(header => header.Column.Name != near))
            {
                log.Warn("unknown-column", $"{message} Did you mean '{near}'?", cell.In(grid.Place));
            }
            else
            {
                log.Note("unknown-column", message, cell.In(grid.Place));
            }
        }
    }
}
