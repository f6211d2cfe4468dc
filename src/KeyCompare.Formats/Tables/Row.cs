using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>
/// One row of a table, or the settings of <c>about</c>. A cell is converted when it is asked for. Every accessor returns null for
/// an empty cell, and also for a bad one, which it has then refused in the log: use <see cref="Has"/> to tell the two apart,
/// so that one mistake gives one message.
/// </summary>
internal sealed class Row(Table table, Record record)
{
    /// <summary>Numbers beyond these would overflow or vanish when variances are multiplied.</summary>
    private const double Largest = 1e60;
    private const double Smallest = 1e-60;

    /// <summary>Its first cell.</summary>
    public Place Place => record.Cells.Length > 0 ? record.Headers[0].PlaceOf(record.Cells[0]) : table.Place;

    /// <summary>The column's cell, empty or not; the row if the table has no such column.</summary>
    public Place PlaceOf(Column column)
    {
        var slot = Filled(column.Name) is >= 0 and var filled ? filled : Headed(column.Name);
        return slot >= 0 ? record.Headers[slot].PlaceOf(record.Cells[slot]) : table.Schema.Name == SheetCatalogue.About ? table.Place : Place;
    }

    /// <summary>Whether the row gives anything for the column, good or bad.</summary>
    public bool Has(Column column) => Filled(column.Name) >= 0 || (column.Of.Count > 0 && column.Of.Any(IsConcise));

    public string? Text(Column column) => Usable(Filled(column.Name)) is var (_, cell) ? cell.Shown : null;

    /// <summary>The texts of a cell that are split by semicolons; none for an empty cell.</summary>
    public string[] Texts(Column column) =>
        Text(column)?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The choice as the column spells it.</summary>
    public string? Choice(Column column)
    {
        if (Text(column) is not { } text)
        {
            return null;
        }

        var choice = Vocabulary.Choose(text, column.Choices);
        if (choice is null)
        {
            var hint = Names.Nearest(text, column.Choices) is { } near ? $"Did you mean '{near}'? " : "";
            table.Log.Refuse(PlaceOf(column), $"{Names.Quote(text)} is no choice for '{column.Name}'.", $"{hint}Use one of {Names.QuoteSome(column.Choices, 30)}.");
        }

        return choice;
    }

    public bool? YesNo(Column column) => Choice(column) is { } choice ? choice == "yes" : null;

    /// <summary>A month alone gives its 15th. A time of day with no date beside it, or an elapsed time, falls on <see cref="DateText.DayZero"/>.</summary>
    public DateTime? Date(Column column)
    {
        if (Usable(Filled(column.Name)) is not var (header, cell) || table.Cells.Date(header, cell) is not DateTime date)
        {
            return null;
        }

        if (column.Name != "time" || date.Date != DateText.DayZero || Headed(HeaderReader.Day.Name) < 0 || NumberText.Parse(cell.Text) is not null)
        {
            return date;
        }

        if (!Has(HeaderReader.Day))
        {
            table.Log.Refuse(PlaceOf(HeaderReader.Day), "This time of day has no date, while others have one.", "Fill in the date in every row.");
        }

        return Date(HeaderReader.Day)?.Date + date.TimeOfDay;
    }

    /// <summary>In the column's unit and within its range. For an uncertainty it is the standard one, however it was written.</summary>
    public double? Number(Column column) =>
        column.Kind == ColumnKind.Uncertainty ? Uncertainty(column) : Read(Filled(column.Name)) is { } number ? Convert(number, number.Number, column) : null;

    /// <summary>
    /// A correction in mg, which may also be written as "1 kg + 0,130 mg" or as the whole mass. The nominal value is
    /// subtracted in decimal arithmetic, so no digit is lost.
    /// </summary>
    public double? Correction(Column column, double? nominalGrams)
    {
        if (Read(Filled(column.Name)) is not { } number || Convert(number, number.Number, column) is not double milligrams)
        {
            return null;
        }

        if (nominalGrams is not (> 0 and < 1e12 and double nominal) || (number.Unit is null && column.UnitOptional))
        {
            return milligrams;
        }

        if (number.NominalGrams is double stated && Math.Abs(stated - nominal) > 1e-9 * nominal)
        {
            table.Log.Refuse(number.Place, Invariant($"This value has the nominal {stated} g, but its weight has {nominal} g."), "Correct one of the two.");
            return null;
        }

        if (number.NominalGrams is not null || Math.Abs((milligrams / 1000) - nominal) > (nominal < 1 ? 0.1 : 0.01) * nominal)
        {
            return milligrams;
        }

        table.Log.Note("whole-mass", $"Values of '{column.Name}' near their nominal are read as whole masses, and the nominal is subtracted.", table.PlaceOf(column));
        var unit = number.Unit ?? column.Unit;
        var whole = number.Number.Shift(unit.Power - column.Unit.Power).ToDecimal() * (decimal)unit.Factor;
        return ExactNumber.From(whole.GetValueOrDefault() - ((decimal)nominal * 1000)).ToDouble();
    }

    /// <summary>One step of the last digit written (0.0001 for 0.0150), in the column's unit. For an expanded U it is divided by k too.</summary>
    public double? Step(Column column)
    {
        var slot = Filled(column.Name, Wording.Plain) is >= 0 and var plain ? plain : Filled(column.Name);
        return (slot >= 0 ? Read(slot) : Companion(column)) is { } number
            ? Math.Pow(10, number.Number.Exponent) * (number.Unit ?? column.Unit).Scale(column.Unit) / (slot >= 0 ? CoverageFactor(slot) ?? 1 : 1)
            : null;
    }

    private static bool IsPlaceholder(Cell cell, Column column) =>
        column.Kind is not (ColumnKind.Text or ColumnKind.YesNo) && cell.Text.Length <= 9 && !char.IsAsciiDigit(cell.Text[^1]) && cell.Text.ToLowerInvariant() switch
        {
            "-" or "–" or "—" or "--" or "/" or "n/a" or "na" or "n.a." => true,
            "inf" or "infinity" or "infinite" or "∞" => column.Name.EndsWith("dof", StringComparison.Ordinal),
            _ => false,
        };

    private bool IsConcise(string column) =>
        Filled(column) is >= 0 and var slot && record.Cells[slot].Text.Contains('(') && NumberText.Parse(record.Cells[slot].Text)?.Concise is not null;

    private int Headed(string column) => Array.FindIndex(record.Headers, header => header.Column.Name == column);

    private int Filled(string column, Wording? wording = null)
    {
        for (var i = 0; i < record.Headers.Length; i++)
        {
            var header = record.Headers[i];
            if (header.Column.Name == column && record.Cells[i].Text.Length > 0 && (wording ?? header.Wording) == header.Wording && !IsPlaceholder(record.Cells[i], header.Column))
            {
                return i;
            }
        }

        return -1;
    }

    private (Header Header, Cell Cell)? Usable(int slot)
    {
        if (slot < 0 || record.Headers[slot].Refused)
        {
            return null;
        }

        var (header, cell) = (record.Headers[slot], record.Cells[slot]);
        if (cell.Kind != CellKind.Broken)
        {
            return (header, cell);
        }

        table.Log.Refuse(header.PlaceOf(cell), $"The cell holds {cell.Text}.", "Open the workbook in Excel or LibreOffice, make the cell show a value, and save it.");
        return null;
    }

    private CellNumber? Read(int slot) => Usable(slot) is var (header, cell) ? table.Cells.Number(header, cell) : null;

    private CellNumber? Companion(Column uncertainty) => uncertainty.Of.Select(value => Read(Filled(value))).FirstOrDefault(number => number is not null);

    private Unit? OtherUnit(Column column) => table.OptionalUnits.FirstOrDefault(unit => unit != column.Unit);

    private double? Convert(CellNumber cell, ExactNumber number, Column column)
    {
        if (cell.Unit is null && column.UnitOptional && OtherUnit(column) is { } other)
        {
            table.Log.Refuse(table.PlaceOf(column), $"'{column.Name}' has no unit, while other numbers of this table are in {other.Symbol}.", $"Put its unit in the header: '{column.Name} ({other.Symbol})'.");
            return null;
        }

        var value = (cell.Unit ?? column.Unit).Convert(number, column.Unit);
        var vanishes = Math.Abs(value) < Smallest && number.Digits.AsSpan().ContainsAnyInRange('1', '9') && column.Unit != Units.Celsius;
        if (column.Range.Contains(value) && Math.Abs(value) <= Largest && !vanishes)
        {
            return value;
        }

        var problem = vanishes || !(Math.Abs(value) <= Largest)
            ? $"'{column.Name}' is too large or too small to compute with."
            : $"'{column.Name}' must be {column.Range}, but is {$"{Figures.General(value, 12)} {(column.UnitOptional && cell.Unit is null ? "" : column.Unit.Symbol)}".TrimEnd()}.";
        table.Log.Refuse(cell.Place, problem, "Correct the number or its unit.");
        return null;
    }

    private double? CoverageFactor(int slot)
    {
        var header = record.Headers[slot];
        if (header.Wording != Wording.Expanded)
        {
            return 1;
        }

        if (header.Column.Name == "u" && Has(HeaderReader.K))
        {
            return Number(HeaderReader.K);
        }

        if (header.CoverageFactor is null)
        {
            table.Log.Note("uncertainty-read", Invariant($"{Names.Quote(header.Cell.Text)} is read as an expanded uncertainty with k = {table.Conventions.CoverageFactor}."), header.Place);
        }

        return header.CoverageFactor ?? table.Conventions.CoverageFactor;
    }

    /// <summary>From u, from U and k, or from the concise form. A row that gives more than one must not contradict itself.</summary>
    private double? Uncertainty(Column column)
    {
        var companion = Companion(column);
        List<(double? U, Place Place)> given = [];
        foreach (var slot in (int[])[Filled(column.Name, Wording.Plain), Filled(column.Name, Wording.Expanded)])
        {
            if (Read(slot) is { } number)
            {
                given.Add((Convert(number, number.Number, column) / CoverageFactor(slot), number.Place));
                if (number.Unit is null && !column.UnitOptional && companion?.Unit is { } unit && unit != column.Unit && unit.Dimension == column.Unit.Dimension)
                {
                    table.Log.Warn("unit-assumed", $"'{column.Name}' has no unit and is read in {column.Unit.Symbol}, although its value is in {unit.Symbol}.", record.Headers[slot].Place);
                }
            }
        }

        if (companion is { Concise: { } concise })
        {
            given.Add((Convert(companion, concise, column), companion.Place));
        }

        if (given is [({ } first, var firstPlace), .., ({ } second, var place)] && Math.Abs(first - second) > 0.25 * Math.Max(first, second))
        {
            table.Log.Refuse(place, $"This gives the standard uncertainty {Figures.General(second)}, but cell {firstPlace.Cell} gives {Figures.General(first)}.", "Keep one of the two.");
            return null;
        }

        return given.Count > 0 ? given[0].U : null;
    }
}
