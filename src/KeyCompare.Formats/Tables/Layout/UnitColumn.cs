using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>A column headed "unit", which gives each row's unit to the numbers whose headers name none.</summary>
internal static class UnitColumn
{
    /// <summary>
    /// Its header, if the table has one that counts. After an unknown column of numbers it is that column's, and one unit throughout
    /// that is no mass belongs to some other quantity, whose numbers stay plain.
    /// </summary>
    public static Cell? Find(HeaderRow headers, List<GridRow> rows)
    {
        IEnumerable<string> Texts(int column) => rows.Select(row => row.At(column)?.Text).OfType<string>().Distinct();
        if (headers.Unknown.FirstOrDefault(cell => Names.Key(cell.Text) is "unit" or "units" or "einheit") is not { Text: not null } header)
        {
            return null;
        }

        var before = header.Column - 1;
        var isAnothers = headers.Unknown.Any(cell => cell.Column == before) && Texts(before).Any(text => NumberText.Parse(text) is not null);
        var units = Texts(header.Column).Take(2).ToList();
        return !isAnothers && (units.Count > 1 || units.Exists(text => Units.Find(text)?.Dimension == Dimension.Mass)) ? header : null;
    }

    /// <summary>The record with the unit on its cells. Refuses a unit that contradicts the headers or could belong to unlike columns.</summary>
    public static Record Apply(Record record, Cell stated, Place sheet, InputLog log)
    {
        if (Units.Find(stated.Text) is not { } unit)
        {
            log.Refuse(
                stated.In(sheet),
                $"Unknown unit {Names.Quote(stated.Text)}.",
                "Correct it, or delete this column and put the units in the headers.");
            return record;
        }

        var alike = record.Headers.Where(header => header.Column.IsNumeric && header.Column.Unit.Dimension == unit.Dimension).ToList();
        var open = alike.FindAll(header => header.Unit is null);
        if (open.Count > 0 ? alike.DistinctBy(header => header.Column.Unit).Count() > 1 : !alike.Exists(header => header.Unit == unit))
        {
            var problem = open.Count > 0 ? $"may belong to any of {Names.QuoteSome(alike.Select(header => header.Cell.Text))}" : "is not that of the headers";
            log.Refuse(
                stated.In(sheet),
                $"The unit {unit.Symbol} {problem}.",
                "Delete this column, and put the units in the headers or after the numbers.");
            return record;
        }

        return record with { Cells = [.. record.Cells.Select((cell, i) => open.Contains(record.Headers[i]) ? WithUnit(cell, unit) : cell)] };
    }

    private static Cell WithUnit(Cell cell, Unit unit) =>
        cell.Kind == CellKind.Number ? cell with { Style = (cell.Style ?? CellStyle.General) with { Unit = cell.Style?.Unit ?? unit } }
        : cell.Kind == CellKind.Text && NumberText.Parse(cell.Text) is { Unit: null } ? cell with { Text = $"{cell.Text} {unit.Symbol}" } : cell;
}
