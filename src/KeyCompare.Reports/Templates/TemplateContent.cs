namespace KeyCompare.Reports.Templates;

/// <summary>
/// What a template is filled in with. Values are strings, doubles in the column's unit, or dates, under the names of the schema's
/// settings and columns. A string stays text, whatever it starts with.
/// </summary>
internal sealed record TemplateContent
{
    public static readonly TemplateContent Blank = new();

    /// <summary>Paragraphs for the top of the instructions, such as the comparison's name and the deadline.</summary>
    public IReadOnlyList<string> Preface { get; init; } = [];

    public IReadOnlyDictionary<string, object?> Settings { get; init; } = new Dictionary<string, object?>();

    /// <summary>The rows of each table, by its name.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<IReadOnlyDictionary<string, object?>>> Tables { get; init; } =
        new Dictionary<string, IReadOnlyList<IReadOnlyDictionary<string, object?>>>();
}
