namespace KeyCompare.Reports.Documents;

/// <summary>A table as lines of text: numbers aligned on the point, long text wrapped, a wide table split.</summary>
internal static class TextTable
{
    private const string Gap = "  ";
    private const int NarrowestText = 28;

    public static IEnumerable<string> Lines(ReportTable table, int room)
    {
        var cells = table.Columns.Select((column, j) => Cells(column, [.. table.Rows.Select(row => row[j])])).ToArray();
        var widths = Widths(table, cells, room);
        var parts = table.Split([.. widths.Select(width => (double)width + Gap.Length)], room + Gap.Length)
            .Select(part => Part(table.Select(part), [.. part.Select(j => cells[j])], [.. part.Select(j => widths[j])]));

        // An empty line stands between the parts.
        return parts.SelectMany(lines => lines.Prepend("")).Skip(1);
    }

    /// <summary>A column's header, then its cells.</summary>
    private static string[] Cells(TableColumn column, TableCell[] cells)
    {
        var texts = cells.Select(cell => Monospace.Line(cell.Text.ToString())).ToArray();
        if (column.Alignment == Alignment.Number && texts.Length > 0)
        {
            var tails = texts.Select(text => DecimalPoint.IndexIn(text) is >= 0 and var point ? text.Length - point : -1).ToArray();
            var longest = tails.Max();
            var unmarked = cells.Any(cell => cell.Emphasis == Emphasis.Alert) ? "  " : "";
            texts = [.. texts.Select((text, i) =>
                text + new string(' ', tails[i] < 0 ? 0 : longest - tails[i]) + (cells[i].Emphasis == Emphasis.Alert ? " !" : unmarked))];
        }

        return [Monospace.Line(column.Header.ToString()), .. texts];
    }

    private static int[] Widths(ReportTable table, string[][] cells, int room)
    {
        var widths = cells.Select(column => column.Max(Monospace.Width)).ToArray();
        foreach (var (first, count) in table.Groups())
        {
            var spanned = widths.Skip(first).Take(count).Sum() + (Gap.Length * (count - 1));
            widths[first] += Math.Max(0, Monospace.Width(table.Columns[first].Group ?? "") - spanned);
        }

        var wrappable = Enumerable.Range(0, widths.Length).Where(j => table.Columns[j].Alignment == Alignment.Left).ToList();
        for (var excess = widths.Sum() + (Gap.Length * (widths.Length - 1)) - room; excess > 0 && wrappable.Count > 0; excess--)
        {
            var widest = wrappable.MaxBy(j => widths[j]);
            widths[widest] -= widths[widest] > NarrowestText ? 1 : 0;
        }

        return widths;
    }

    private static IEnumerable<string> Part(ReportTable table, string[][] cells, int[] widths)
    {
        if (table.Columns.Any(column => column.Group is not null))
        {
            yield return string.Join(Gap, table.Groups().Select(group => Monospace.PadRight(
                Monospace.Line(table.Columns[group.First].Group ?? ""),
                widths.Skip(group.First).Take(group.Count).Sum() + (Gap.Length * (group.Count - 1)))));
        }

        for (var i = 0; i <= table.Rows.Count; i++)
        {
            var wrapped = table.Columns.Select((column, j) => column.Alignment == Alignment.Number
                ? [Monospace.PadLeft(cells[j][i], widths[j])]
                : Monospace.Wrap(cells[j][i], widths[j]).ToArray()).ToArray();
            for (var line = 0; line < wrapped.Max(cell => cell.Length); line++)
            {
                yield return string.Join(
                    Gap, wrapped.Select((cell, j) => Monospace.PadRight(cell.ElementAtOrDefault(line) ?? "", widths[j])));
            }

            if (i == 0)
            {
                yield return string.Join(Gap, widths.Select(width => new string('-', width)));
            }
        }
    }
}
