using System.Text.RegularExpressions;
using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>Sorts the rows under the headers into data and remarks. A row that could be either is data, so that its gaps are reported.</summary>
internal sealed partial class TableBody
{
    private readonly Grid grid;
    private readonly HeaderRow headers;
    private readonly InputLog log;
    private readonly HashSet<int> named;
    private readonly Predicate<Cell> isUnnamed;
    private readonly int[] figures;
    private readonly int fields;
    private readonly int nameColumn;
    private readonly bool namesLaboratories;

    public TableBody(Grid grid, HeaderRow headers, HeaderReader reader, InputLog log)
    {
        (this.grid, this.headers, this.log) = (grid, headers, log);
        named = [.. headers.Headers.Select(header => header.Cell.Column), .. headers.Unknown.Select(cell => cell.Column)];
        isUnnamed = cell => !named.Contains(cell.Column);
        figures = [.. headers.Headers.Where(header => header.Column.IsNumeric || header.Column.Kind == ColumnKind.Date).Select(header => header.Cell.Column)];
        var name = reader.Columns.FirstOrDefault(column => column is { Kind: ColumnKind.Text, Required: true });
        nameColumn = headers.Headers.FirstOrDefault(header => header.Column == name)?.Cell.Column ?? -1;
        namesLaboratories = name?.Name == "laboratory";
        fields = grid.Rows[headers.First].Fields;
        var lastWithFigures = grid.Rows.Skip(headers.Next).LastOrDefault(HasFigures)?.Index ?? -1;
        var afterGap = false;
        for (var i = headers.Next; i < grid.Rows.Count; i++)
        {
            var row = grid.Rows[i];
            afterGap = row.Index > grid.Rows[i - 1].Index + 1 || (afterGap && Remarks.Count > 0 && Remarks[^1].Index == grid.Rows[i - 1].Index);
            var hasFigures = HasFigures(row);
            if (!hasFigures && IsHeaderAgain(row, reader))
            {
                continue;
            }

            if (IsCommentedOut(row) || (i == headers.Next && NumbersTheColumns(i))
                || (!(hasFigures && row.Cells.Length > 1) && IsRemark(row, afterGap && row.Index > lastWithFigures && Rows.Count > 0)))
            {
                Remarks.Add(row);
                var finding = Finding.Note(
                    "rows-not-read",
                    $"This row is taken for a remark and is not read: {Names.Quote(row.Text)}.",
                    PlaceOf(row));
                var mayBeData = (row.Index < lastWithFigures && Rows.Count > 0) || (row.Cells.Length > 1 && IsComplete(row));
                log.Add(mayBeData ? finding with { Severity = Severity.Warning } : finding);
            }
            else if (IsSummary(row))
            {
                log.Warn(
                    "rows-not-read",
                    $"This row is taken for a summary of the others and is not read: {Names.Quote(row.Text)}.",
                    PlaceOf(row));
            }
            else if (FitsHeaders(row))
            {
                Rows.Add(row);
                QueryName(row);
            }
        }

        if (grid.Delimiter == ',' && SplitNumbers.InShiftedRow(Rows, figures) is { } split)
        {
            log.Add(SplitNumbers.Problem(grid, split, "fills a column that no other row fills"));
        }
    }

    public List<GridRow> Rows { get; } = [];

    public List<GridRow> Remarks { get; } = [];

    public static bool IsSummaryName(string name) => Summary().IsMatch(name);

    [GeneratedRegex(@"^(#|//|\*+ ?\p{L}+ |\(?[0-9a-z*]\) |(notes?|source|remarks?|comments?|примечание|anmerkung)\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Marked();

    [GeneratedRegex(
        @"^((grand )?total|sum|((weighted|arithmetic) )?(mean|average|median)( values?| of .*)?|K?CRV|x[_ ]?ref|((key )?comparison )?reference value"
        + @"|consensus( value)?|std\.? ?dev\.?|standard deviation|mittelwert|referenzwert|среднее( .*)?|опорное значение|итого)( ?\(.*\))?:?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Summary();

    [GeneratedRegex(@"^(#|//) ?\p{L}")]
    private static partial Regex Comment();

    private static bool IsCommentedOut(GridRow row) =>
        row.Cells[0] is { Kind: CellKind.Text, Text: ['#' or '/', ..] text } && Comment().IsMatch(text);

    /// <summary>Printed forms number their columns 1, 2, 3 under the headers. A name in the next row shows that it is no data.</summary>
    private bool NumbersTheColumns(int index) =>
        grid.Rows[index].Cells is { Length: > 2 } cells && cells.Select((cell, i) => cell.Text == Invariant($"{i + 1}")).All(same => same)
        && grid.Rows.ElementAtOrDefault(index + 1)?.At(nameColumn) is { } name && NumberText.Parse(name.Text) is null;

    private bool IsComplete(GridRow row) => headers.Headers.All(header => !header.Column.Required || row.At(header.Cell.Column) is not null);

    private Place PlaceOf(GridRow row) => row.Cells[0].In(grid.Place);

    private bool HasFigures(GridRow row)
    {
        foreach (var column in figures)
        {
            // The date of a signature under the table is no figure.
            if (row.At(column) is { } cell && (cell.Kind != CellKind.Text || char.IsAsciiDigit(cell.Text[0]) || NumberText.Parse(cell.Text) is not null)
                && (row.Cells.Length > 2 || IsComplete(row) || DateText.Parse(cell.Text) is not { Precision: DatePrecision.Day }))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsRemark(GridRow row, bool setApart)
    {
        var first = row.Cells[0].Text;
        var prose = first.Count(c => c == ' ') >= 3 || first.Contains(": ", StringComparison.Ordinal);
        if (row.Cells.Length > 1 && IsComplete(row) && row.Cells.Any(cell => cell.Text.Any(char.IsLetterOrDigit)))
        {
            // Only the commas of a sentence can make a remark fill every required column.
            return grid.Delimiter == ',' && prose && (setApart || Marked().IsMatch(first)) && !row.Text.Contains('+')
                && headers.Headers.Any(header => header.Cell.Column == row.Cells[0].Column && header.Column.Required)
                && row.Cells.Skip(1).Any(cell => cell.Text.Contains(' '));
        }

        var complete = IsComplete(row);
        return Marked().IsMatch(first)
            || row.Cells.All(cell => !cell.Text.Any(char.IsLetterOrDigit) || !named.Contains(cell.Column) && grid.Delimiter != ',' && cell.Kind == CellKind.Text && NumberText.Parse(cell.Text) is null)
            || (prose && (setApart || (!complete && figures.Length > 0 && row.Cells.Length == 1)))
            || (setApart && !complete && (figures.Length > 0 || (row.Cells.Length == 1 && first.Contains(' '))));
    }

    /// <summary>A weight or a weighing may well be called "Sum" or "Mean".</summary>
    private bool IsSummary(GridRow row) =>
        row.At(nameColumn) is { } cell && (namesLaboratories ? IsSummaryName(cell.Text) : cell.Text.Equals("total", StringComparison.OrdinalIgnoreCase));

    /// <summary>The headers may recur, as after a page break. Other headers would change what the rows below mean.</summary>
    private bool IsHeaderAgain(GridRow row, HeaderReader reader)
    {
        if (grid.Rows.Take(headers.Next).Skip(headers.First).Any(original => original.Text == row.Text))
        {
            return true;
        }

        var other = row.Cells.Count(cell => cell.Text.Length > 1 && reader.Read(cell, grid.Place) is not null) > 1
            && row.Cells.All(cell => NumberText.Parse(cell.Text) is null) && figures.Length > 0 && figures.Any(column => row.At(column) is not null);
        if (other)
        {
            log.Refuse(PlaceOf(row), "A second row of headers starts here.", "Keep one table to a sheet, under one row of headers.");
        }

        return other;
    }

    /// <summary>"Reference" may be a laboratory or the reference value, so its row is kept and queried.</summary>
    private void QueryName(GridRow row)
    {
        if (namesLaboratories && row.At(nameColumn) is { } cell && Names.Key(cell.Text) is "reference" or "ref" or "rv")
        {
            log.Warn(
                "doubtful-row",
                $"{Names.Quote(cell.Text)} counts as a laboratory. If the row holds a reference value, delete it.",
                cell.In(grid.Place));
        }
    }

    private bool FitsHeaders(GridRow row)
    {
        var stray = Array.Find(row.Cells, isUnnamed);
        if (grid.Delimiter == ',' && SplitNumbers.InLongRow(row, fields, named, stray.Text is not null) is { } split)
        {
            log.Add(SplitNumbers.Problem(grid, split, "has more fields than headers"));
            return false;
        }

        if (stray.Text is not null)
        {
            var figure = NumberText.Parse(stray.Text) is not null && stray.Column > named.Min();
            log.Add(new Finding("unknown-column", figure ? Severity.Warning : Severity.Note, $"Column {Cell.Letters(stray.Column)} has no header and is kept out of the calculation.") { Place = grid.Place });
        }

        return true;
    }
}
