using System.Text.RegularExpressions;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Web.Comparisons;

/// <summary>A table of the protocol as a grid of fields, lettered and numbered like the sheet that a message names.</summary>
internal sealed partial record TableForm(TableSchema Schema, ProtocolTable Table)
{
    /// <summary>Longer tables are changed in the workbook.</summary>
    public const int MostRows = 500;

    private const string Field = "cell";

    /// <summary>The grid as it was sent back, or as it is if the request has none.</summary>
    public static TableForm Of(TableSchema schema, ProtocolTable table, HttpRequest request)
    {
        if (!request.HasFormContentType || !request.Form.TryGetValue(Field, out var cells))
        {
            return new TableForm(schema, table);
        }

        var rows = cells.Select(Typed.Clean).Chunk(schema.Columns.Count).Where(row => row.Length == schema.Columns.Count).ToList();
        return new TableForm(schema, table with { Rows = rows[..(rows.FindLastIndex(row => !ProtocolTable.IsBlank(row)) + 1)] });
    }

    /// <summary>A decimal comma becomes a point. Where it could as well group thousands, the pilot is asked.</summary>
    public static string Normalise(Column column, string typed, Place place) =>
        !column.IsNumeric || !typed.Contains(',') ? typed
        : !MayGroupThousands().IsMatch(typed) ? typed.Replace(',', '.')
        : throw new InputException(
            place, $"The comma in {Names.Quote(typed)} could be a decimal mark or group thousands.", "Use a decimal point, and no grouping.");

    public ProtocolTable Normalised()
    {
        var log = new InputLog();
        var table = Table with { Rows = [.. Table.Rows.Select((cells, row) => cells.Select((_, column) => Read(row, column)).ToList())] };
        log.ThrowIfRefused();
        return table;

        // The header is the file's first row.
        string Read(int row, int column) => log.Try(() => Normalise(
            Schema.Columns[column], Table.Rows[row][column], new Place(Table.FileName, Cell: Cell.Address(row + 1, column)))) ?? "";
    }

    [GeneratedRegex(@"^\D*[1-9]\d{0,2},\d{3}(\D|$)|,.*[,.]|\..*,")]
    private static partial Regex MayGroupThousands();
}
