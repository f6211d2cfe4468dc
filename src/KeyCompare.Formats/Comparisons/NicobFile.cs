using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Formats.Tables;

namespace KeyCompare.Formats.Comparisons;

/// <summary>
/// A configuration saved by the NIST Consensus Builder: lines of name=value, with the results as lists split by commas.
/// A label that begins with a minus sign is outside the consensus value. The file names no method, so its options are not taken over.
/// </summary>
internal sealed class NicobFile
{
    private static readonly (string Key, string Setting)[] Options =
        [("knhacheck", "knapp-hartung"), ("LOODoE", "leave one out"), ("doboot", "bootstrap")];

    private readonly Dictionary<string, (string Text, Place Place)> lines = [];
    private readonly InputFile file;
    private readonly InputLog log;
    private readonly Unit? mass;

    public NicobFile(InputFile file, InputLog log)
    {
        (this.file, this.log) = (file, log);
        foreach (var (index, line) in TextDecoder.Decode(file, log).ReplaceLineEndings("\n").Split('\n').Index())
        {
            var place = file.Place with { Line = index + 1 };
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var text] && !lines.TryAdd(key, (text, place)))
            {
                log.Refuse(place, $"The file has a duplicate line {Names.Quote(key)}.", "Keep one of the two.");
            }
        }

        var label = Names.Clean(lines.GetValueOrDefault("units").Text ?? "");
        mass = Units.Find(label) is { Dimension: Dimension.Mass } unit ? unit : null;
        Unit = mass is null ? label : Units.Milligram.Symbol;
    }

    public string Unit { get; }

    public static bool Is(InputFile file) => file.Extension == ".ncb" || file.Content.AsSpan().StartsWith("NICOB version"u8);

    public IEnumerable<ResultRow> Read(LaboratoryList laboratories, ArtefactList artefacts)
    {
        var values = Items("mean");
        var count = values.Length;
        if (count == 0 || Items("se").Length == 0)
        {
            throw new InputException(
                file.Place, "This is no NICOB configuration with results: it needs the lines mean= and se=.", "Save it again from NICOB.");
        }

        NoteOptions();
        var (labels, uncertainties, degrees) = (List("lablabels", count), List("se", count), List("df", count));
        var place = lines["mean"].Place;
        for (var i = 0; i < count; i++)
        {
            var label = labels?[i] is { } given && given.TrimStart('-', ' ').Length > 0 ? Names.Clean(given) : Invariant($"L{i + 1}");
            var value = Number("mean", values[i], label, Bounds.Any, mass);
            var u = uncertainties is null ? null : Number("se", uncertainties[i], label, Bounds.Positive, mass);
            var freedom = degrees?[i] is null or "Inf" or "NA" ? null : Number("df", degrees[i], label, Bounds.Positive, null);
            if (laboratories.OfResult(label.TrimStart('-', ' '), place) is { } laboratory
                && artefacts.OfResult(null, place) is { } artefact)
            {
                yield return new ResultRow(new ReportedResult(laboratory, artefact.Name, value ?? 0, u ?? 1)
                {
                    DegreesOfFreedom = freedom ?? double.PositiveInfinity,
                    Include = !label.StartsWith('-'),
                    Place = place,
                });
            }
        }
    }

    private string[] Items(string key) =>
        lines.GetValueOrDefault(key).Text?.TrimEnd(',') is { Length: > 0 } text ? text.Split(',', StringSplitOptions.TrimEntries) : [];

    private string[]? List(string key, int count)
    {
        var items = Items(key);
        if (items.Length > 0 && items.Length != count)
        {
            log.Refuse(
                lines[key].Place,
                Invariant($"'{key}' has {items.Length} entries, but 'mean' has {count}."),
                "Give one for each laboratory, with a decimal point and split by commas.");
        }

        return items.Length == count ? items : null;
    }

    private double? Number(string key, string text, string label, Bounds range, Unit? unit)
    {
        if (NumberText.ParseEitherMark(text) is { } number && (unit?.Convert(number, Units.Milligram) ?? number.ToDouble()) is var value
            && range.Contains(value) && Math.Abs(value) is 0 or (> 1e-60 and < 1e60))
        {
            return value;
        }

        log.Refuse(lines[key].Place, $"'{key}' of {label} must be {range}, but is {Names.Quote(text)}.", "Correct it.");
        return null;
    }

    private void NoteOptions()
    {
        foreach (var (key, setting) in Options.Where(option => lines.GetValueOrDefault(option.Key).Text == "TRUE"))
        {
            log.Note(
                "not-read",
                $"NICOB's option {key} is not taken over, because the file does not say which method it is for. "
                + $"The setting '{setting}' does the same.",
                lines[key].Place);
        }
    }
}
