using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>
/// Decides the decimal mark and the order of day and month for text cells: by the column, else by its file, else by the input's other
/// files of the same dialect. No cell decides for itself alone, and where nothing decides the user is asked.
/// </summary>
internal sealed class Conventions(InputLog log)
{
    private readonly List<Layout> layouts = [];
    private readonly Dictionary<Header, Evidence> evidence = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<bool, Place> timeZones = [];

    public char? StatedMark { get; set; }

    public bool? StatedDayFirst { get; set; }

    public double CoverageFactor { get; set; } = 2;

    public void Add(Layout layout) => layouts.Add(layout);

    /// <summary>The decimal mark of a number written as text; null after refusing it.</summary>
    public char? Mark(Layout layout, Header header, Cell cell, NumberText number)
    {
        var at = number.Mantissa.AsSpan().LastIndexOfAny('.', ',');
        if (at < 0)
        {
            return '.';
        }

        var (written, column) = (number.Mantissa[at], Of(layout, header));
        if (!number.IsAmbiguous)
        {
            return number.ProvenMark is not { } proven || column.Majority is not { } usual || proven == usual ? number.ProvenMark ?? '.' : Refuse(
                $"{Names.Quote(cell.Text)} has a decimal {Name(proven)}, but other numbers of its column have a decimal {Name(usual)}.", "Use one mark throughout.");
        }

        var mark = column.Majority ?? StatedMark ?? (header.Sheet is null ? '.' : Around(layout, numeric: true, other => other.Majority));
        mark ??= layout.Grid?.Delimiter == ',' ? '.' : column is { Stored: true, Large: false } ? written : null;

        // Thousands are believed only among numbers of that size: a lone 2,125 among 2.128 and 1.79 is a slip of the mark.
        return mark == written || (mark is not null && (column.Large || mark == StatedMark)) ? mark : Refuse(
            $"{Names.Quote(cell.Text)} is ambiguous: its {Name(written)} may be the decimal mark or may separate thousands.",
            $"Write it with a fourth decimal or with no separator, or set 'decimal mark' to point or comma (in 'about', or with --set \"decimal mark={Name(written)}\").");

        char? Refuse(string message, string remedy)
        {
            log.Refuse(header.PlaceOf(cell), message, remedy);
            return null;
        }
    }

    /// <summary>Whether a date written as text has its day first; null after refusing it.</summary>
    public bool? DayFirst(Layout layout, Header header, Cell cell, DateText date)
    {
        if (date.OpenOrder is null || date.Day == date.Month)
        {
            return true;
        }

        var column = Of(layout, header);
        if (date.ProvesDayFirst is { } own && own != column.DayFirst)
        {
            log.Refuse(
                header.PlaceOf(cell),
                $"{Names.Quote(cell.Text)} has day and month in the opposite order to other dates of its column.",
                "Write dates as 2024-03-31.");
            return null;
        }

        // Points between the parts are the day-first convention; no locale writes the month first with them.
        var dayFirst = column.DayFirst ?? StatedDayFirst ?? (date.OpenOrder == '.' || !date.IsAmbiguous ? true : Around(layout, numeric: false, other => other.DayFirst));
        if (dayFirst is null)
        {
            log.Refuse(
                header.PlaceOf(cell),
                $"The date {Names.Quote(cell.Text)} is ambiguous: no date of its column shows whether the day or the month comes first.",
                "Write dates as 2024-03-31, or set 'date order' to day first or month first.");
        }

        return dayFirst;
    }

    /// <summary>Times with an offset become UTC, so they cannot be trusted beside times with none.</summary>
    public void NoteTime(bool hasOffset, Header header)
    {
        if (!timeZones.ContainsKey(hasOffset) && timeZones.TryAdd(hasOffset, header.Place) && timeZones.Count == 2)
        {
            log.Warn(
                "time-zone",
                $"These times carry an offset and are converted to UTC, but those under {timeZones[false]} carry none and are taken as UTC.",
                timeZones[true]);
        }
    }

    private static string Name(char mark) => mark == ',' ? "comma" : "point";

    private T? Around<T>(Layout layout, bool numeric, Func<Evidence, T?> verdict)
        where T : struct
    {
        List<T> Verdicts(IEnumerable<Layout> scope) =>
            [.. scope.SelectMany(table => table.Headers.Where(header => header.Sheet is not null && header.Column.IsNumeric == numeric)
                .Select(header => verdict(Of(table, header)))).OfType<T>().Distinct()];
        var found = Verdicts([layout]);
        found = found.Count > 0 ? found : Verdicts(layouts.Where(other => other.Grid is not null && other.Grid.Delimiter == layout.Grid?.Delimiter));
        return found is [var only] ? only : null;
    }

    private Evidence Of(Layout layout, Header header)
    {
        if (!evidence.TryGetValue(header, out var found))
        {
            found = evidence[header] = new Evidence();
            foreach (var record in layout.Records)
            {
                for (var i = 0; i < record.Headers.Length; i++)
                {
                    if (ReferenceEquals(record.Headers[i], header))
                    {
                        found.Add(header.Column, record.Cells[i]);
                    }
                }
            }
        }

        return found;
    }

    /// <summary>What the cells of one column prove.</summary>
    private sealed class Evidence
    {
        private int points;
        private int commas;

        public char? Majority => points + commas == 0 ? null : commas > points ? ',' : '.';

        public bool? DayFirst { get; private set; }

        /// <summary>Some of its numbers are stored as numbers.</summary>
        public bool Stored { get; private set; }

        /// <summary>Some of its numbers are beyond doubt 100 or more.</summary>
        public bool Large { get; private set; }

        public void Add(Column column, Cell cell)
        {
            if (cell.Kind == CellKind.Date || (column.Kind == ColumnKind.Date && cell.Text is [_, _, _, _, '-', ..]))
            {
                return;
            }

            if (column.Kind == ColumnKind.Date && cell.Kind == CellKind.Text)
            {
                DayFirst ??= DateText.Parse(cell.Text)?.ProvesDayFirst;
            }

            if ((column.IsNumeric || column.Kind == ColumnKind.Date) && NumberText.Parse(cell.Text) is { } number && (cell.Kind == CellKind.Number || !number.IsAmbiguous))
            {
                var mark = cell.Kind == CellKind.Number ? null : number.ProvenMark;
                Stored |= cell.Kind == CellKind.Number;
                points += mark == '.' ? 1 : 0;
                commas += mark == ',' ? 1 : 0;
                var whole = number.Mantissa.AsSpan().TrimStart("-0");
                Large |= (whole.IndexOf(mark ?? '.') is >= 0 and var at ? at : whole.Length) > 2 && number.Exponent >= 0;
            }
        }
    }
}
