using System.Text.Json;

namespace KeyCompare.Store;

/// <summary>A table whose columns are the settable properties of <paramref name="Row"/>, in snake case.</summary>
internal sealed record RecordTable(string Name, Type Row)
{
    public IReadOnlyList<string> Columns => [.. Properties.Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    public Statement SelectAll => new($"SELECT * FROM {Name}");

    public Statement Count => new($"SELECT COUNT(*) FROM {Name}");

    public Statement Insert => new($"INSERT INTO {Name} ({string.Join(", ", Columns)}) VALUES (@{string.Join(", @", Properties)})");

    private IEnumerable<string> Properties => Row.GetProperties().Where(property => property.CanWrite).Select(property => property.Name);
}
