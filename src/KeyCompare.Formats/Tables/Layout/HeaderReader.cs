using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>Recognises one header: its column by name or synonym, its unit, and its coverage factor.</summary>
internal sealed class HeaderReader
{
    /// <summary>The column that every table with an uncertainty <c>u</c> may have.</summary>
    public static readonly Column K = Column.Number(
        "k", Units.One, "The coverage factor of U. Default: the setting 'coverage factor', or 2.") with
    {
        Range = CommonSettings.CoverageFactor.Range,
        Synonyms = ["coverage factor", "coverage factor k", "k factor", "factor k", "k value", "коэффициент охвата"],
    };

    /// <summary>The column that every table with a <c>time</c> may have, as loggers write the day and the time of day apart.</summary>
    public static readonly Column Day = Column.Date("date", "The day, where 'time' gives the time of day alone.");

    private static readonly char[] Separators = [' ', '\n', '(', '[', '/', ',', ';', '_'];
    private static readonly char[] Padding = [.. Separators, ')', ']', ':', '*'];

    private readonly Dictionary<string, (Column Column, Wording Wording)> known = [];
    private readonly HashSet<string> loose = [];

    public HeaderReader(IReadOnlyList<Column> columns)
    {
        Columns = columns.Any(column => column is { Kind: ColumnKind.Uncertainty, Name: "u" }) ? [.. columns, K] : columns;
        if (columns.Any(column => column is { Kind: ColumnKind.Date, Name: "time" }) && columns.All(column => column.Name != Day.Name))
        {
            Columns = [.. Columns, Day];
        }

        foreach (var column in Columns)
        {
            Add(column, column.Kind == ColumnKind.Uncertainty ? Wording.CapitalU : Wording.Plain, column.Name);
        }

        foreach (var column in Columns)
        {
            Add(
                column,
                column.Kind == ColumnKind.Uncertainty ? Wording.CapitalU : Wording.Plain,
                [.. column.Synonyms, .. Vocabulary.For(column.Name)]);
            if (column is { Kind: ColumnKind.Uncertainty, Name: ['u'] or ['u', ' ', ..] })
            {
                AddUncertaintyWords(column, column.Name[1..]);
            }
        }

        foreach (var column in Columns)
        {
            loose.UnionWith(Vocabulary.LooselyFor(column.Name).Select(Names.Key).Where(key => known.TryAdd(key, (column, Wording.Plain))));
        }
    }

    public IReadOnlyList<Column> Columns { get; }

    public static bool IsNoUnit(string text) => text.Trim(Padding) is "" or "-" or "–" or "—" or "1";

    public static Unit? FindUnit(string text, Column column)
    {
        var bare = text.Trim(Padding);
        string[] forms = [text, bare, bare.StartsWith("in", StringComparison.OrdinalIgnoreCase) ? bare[2..].Trim(Padding) : bare];
        return forms.Select(Units.Find).FirstOrDefault(unit => unit?.Dimension == column.Unit.Dimension);
    }

    /// <summary>Null if the cell names none of the columns.</summary>
    public Header? Read(Cell cell, Place? sheet)
    {
        if (cell.Kind != CellKind.Text || cell.Text.Length > 80 || !cell.Text.Any(char.IsLetter))
        {
            return null;
        }

        // A superscript after a closing bracket is a footnote mark.
        var unmarked = cell.Text is [.., ')' or ']', '¹' or '²' or '³'] ? cell.Text[..^1] : cell.Text;
        var plain = string.Concat(unmarked.Select(NumberText.Plain));
        var text = Qualifiers.WithoutCoverage(plain);
        for (var end = text.Length; end > 0; end = text.LastIndexOfAny(Separators, end - 1))
        {
            // A per cent sign is no part of a key, and must not be lost with the punctuation.
            if (text.AsSpan(0, end).Contains('%') || !known.TryGetValue(Names.Key(text[..end]), out var match))
            {
                continue;
            }

            var wording = match.Wording == Wording.CapitalU && text.First(char.IsLetter) != 'U' ? Wording.Plain : match.Wording;
            var named = new Header(match.Column, cell, sheet) { Wording = wording, IsLoose = loose.Contains(Names.Key(text[..end])) };
            return Complete(text == plain ? named : Qualifiers.Apply(named, plain), text[..end], text[end..]);
        }

        return null;
    }

    /// <summary>The column that an unknown header may be a slip of.</summary>
    public string? Nearest(string header) => Names.Nearest(header.Split('(', '[', '/')[0], Columns.Select(column => column.Name));

    /// <summary>Null if what follows the name shows that another column is meant. A one-letter symbol counts only with its unit.</summary>
    private static Header? Complete(Header named, string name, string rest)
    {
        var header = named.WithUnit(rest);
        if (header.IsLoose && (header.BadUnit is not null || (Names.Key(name).Length == 1 && header.Unit is null)))
        {
            return null;
        }

        var setApart = rest.TrimStart() is ['(' or '[' or '/' or ',', ..];
        return setApart || header.Unit is not null || IsNoUnit(Qualifiers.Without(rest, header.Column)) ? header : null;
    }

    private void AddUncertaintyWords(Column column, string of)
    {
        string[] Forms(params string[] words) => [.. words.SelectMany(word => new[] { word + of, $"{word} of{of}", of + word })];
        Add(column, Wording.Plain, Forms("standard uncertainty", "std unc", "std uncertainty", "combined standard uncertainty", "uc",
            "combined uncertainty", "standard unc", "Standardunsicherheit", "стандартная неопределенность"));
        Add(column, Wording.Expanded, Forms("expanded uncertainty", "exp unc", "expanded unc", "U95", "Uexp",
            "erweiterte Unsicherheit", "erweiterte Messunsicherheit", "расширенная неопределенность"));
        Add(column, Wording.Neutral, Forms("uncertainty", "uncert", "unc", "Unsicherheit", "Messunsicherheit", "неопределенность"));
        if (of.Length == 0)
        {
            Add(column, Wording.CapitalU, ["ui", "ux", "uxi", "um", "uΔm", .. column.Of.Select(value => "u" + value)]);
        }
    }

    private void Add(Column column, Wording wording, params string[] names)
    {
        foreach (var name in names)
        {
            known.TryAdd(Names.Key(name), (column, wording));
        }
    }
}
