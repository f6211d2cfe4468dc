using System.Text.RegularExpressions;
using KeyCompare.Engine;

namespace KeyCompare.Formats.Tables;

/// <summary>Recognises one header: its column by name or synonym, its unit, and its coverage factor.</summary>
internal sealed partial class HeaderReader
{
    /// <summary>The column that every table with an uncertainty <c>u</c> may have.</summary>
    public static readonly Column K = Column.Number("k", Units.One, "The coverage factor of U. Default: the setting 'coverage factor', or 2.") with
    {
        Range = CommonSettings.CoverageFactor.Range,
        Synonyms = ["coverage factor"],
    };

    private static readonly char[] Separators = [' ', '\n', '(', '[', '/', ',', ';', '_'];
    private static readonly char[] Padding = [.. Separators, ')', ']', ':'];

    private readonly Dictionary<string, (Column Column, Wording Wording)> known = [];

    public HeaderReader(IReadOnlyList<Column> columns)
    {
        Columns = columns.Any(column => column is { Kind: ColumnKind.Uncertainty, Name: "u" }) ? [.. columns, K] : columns;
        foreach (var column in Columns)
        {
            Add(column, column.Kind == ColumnKind.Uncertainty ? Wording.CapitalU : Wording.Plain, column.Name);
        }

        foreach (var column in Columns)
        {
            Add(column, column.Kind == ColumnKind.Uncertainty ? Wording.CapitalU : Wording.Plain, [.. column.Synonyms, .. Vocabulary.For(column.Name)]);
            if (column is { Kind: ColumnKind.Uncertainty, Name: ['u'] or ['u', ' ', ..] })
            {
                AddUncertaintyWords(column, column.Name[1..]);
            }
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

        var plain = string.Concat(cell.Text.Select(NumberText.Plain));
        var coverage = Coverage().Match(plain);
        var text = Coverage().Replace(plain, "");
        for (var end = text.Length; end > 0; end = text.LastIndexOfAny(Separators, end - 1))
        {
            // A per cent sign is no part of a key, and must not be lost with the punctuation.
            if (text.AsSpan(0, end).Contains('%') || !known.TryGetValue(Names.Key(text[..end]), out var match))
            {
                continue;
            }

            var rest = text[end..];
            var header = new Header(match.Column, cell, sheet).WithUnit(rest);
            var setApart = rest.TrimStart() is ['(' or '[' or '/' or ',', ..];
            if (!setApart && !IsNoUnit(rest) && header.Unit is null)
            {
                return null;
            }

            return match.Column.Kind != ColumnKind.Uncertainty ? header : header with
            {
                Wording = coverage.Success ? Wording.Expanded : match.Wording == Wording.CapitalU && text[0] != 'U' ? Wording.Plain : match.Wording,
                CoverageFactor = NumberText.ParseEitherMark(coverage.Groups["k"].Value)?.ToDouble(),
            };
        }

        return null;
    }

    /// <summary>The column that an unknown header may be a slip of.</summary>
    public string? Nearest(string header) => Names.Nearest(header.Split('(', '[', '/')[0], Columns.Select(column => column.Name));

    [GeneratedRegex(@"(\b|(?<=_))[kKкК] ?= ?(?<k>[0-9]+([.,][0-9]+)?)|\b([pP] ?= ?)?95([.,][0-9]+)? ?%", RegexOptions.ExplicitCapture)]
    private static partial Regex Coverage();

    private void AddUncertaintyWords(Column column, string of)
    {
        string[] Forms(params string[] words) => [.. words.SelectMany(word => new[] { word + of, $"{word} of{of}", of + word })];
        Add(column, Wording.Plain, Forms("standard uncertainty", "std unc", "std uncertainty", "combined standard uncertainty", "uc", "стандартная неопределенность"));
        Add(column, Wording.Expanded, Forms("expanded uncertainty", "exp unc", "expanded unc", "U95", "Uexp", "расширенная неопределенность"));
        Add(column, Wording.Neutral, Forms("uncertainty", "uncert", "unc", "неопределенность"));
        if (of.Length == 0)
        {
            Add(column, Wording.CapitalU, ["ui", "ux", "uxi", .. column.Of.Select(value => "u" + value)]);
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
