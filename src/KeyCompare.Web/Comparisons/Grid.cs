using System.Text.RegularExpressions;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Web.Comparisons;

/// <summary>A table of the protocol as a grid of fields, lettered and numbered like the sheet that a message names.</summary>
internal sealed partial record Grid(TableSchema Schema, TextTable Table)
{
    /// <summary>Longer tables are changed in the workbook.</summary>
    public const int MostRows = 500;

    private const string Field = "cell";

    /// <summary>The grid as it was sent back, or as it is if the request has none.</summary>
    public static Grid Of(TableSchema schema, TextTable table, HttpRequest request)
    {
        if (!request.HasFormContentType || !request.Form.TryGetValue(Field, out var cells))
        {
            return new Grid(schema, table);
        }

        var rows = cells.Select(Typed.Clean).Chunk(schema.Columns.Count).Where(row => row.Length == schema.Columns.Count).ToList();
        return new Grid(schema, table with { Rows = rows[..(rows.FindLastIndex(row => !TextTable.IsBlank(row)) + 1)] });
    }

    /// <summary>A decimal comma becomes a point. Where it could as well group thousands, the pilot is asked.</summary>
    public static string Normalise(Column column, string typed, Place place) =>
        !column.IsNumeric || !typed.Contains(',') ? typed
        : !MayGroupThousands().IsMatch(typed) ? typed.Replace(',', '.')
        : throw new InputException(
            place, $"The comma in {Names.Quote(typed)} could be a decimal mark or group thousands.", "Use a decimal point, and no grouping.");

    public static string Letter(int column) => ((char)('A' + column)).ToString();

    public TextTable Normalised()
    {
        var log = new InputLog();
        string Cell(string typed, int row, int column) =>
            log.Try(
                () => Normalise(
                    Schema.Columns[column], typed, new Place(Table.Name + ".csv", Cell: Invariant($"{Letter(column)}{row + 2}")))) ?? "";
        var table = Table with { Rows = [.. Table.Rows.Select((cells, row) => cells.Select((typed, column) => Cell(typed, row, column)).ToList())] };
        log.ThrowIfRefused();
        return table;
    }

    [GeneratedRegex(@"^\D*[1-9]\d{0,2},\d{3}(\D|$)|,.*[,.]|\..*,")]
    private static partial Regex MayGroupThousands();
}
