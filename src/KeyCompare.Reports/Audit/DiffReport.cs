using System.Text.Json;
using KeyCompare.Formats.Json;
using KeyCompare.Reports.Documents;

namespace KeyCompare.Reports.Audit;

/// <summary>The differences between two bundles, for people and for scripts.</summary>
internal static class DiffReport
{
    private const string Title = "What changed between two audit bundles";
    private const int MostCellsShown = 40;

    public static Document Build(BundleDiff diff)
    {
        var bundles = new Facts([new("Old", Describe(diff.Old)), new("New", Describe(diff.New))]);
        if (diff.Identical)
        {
            return new Document(Title, [bundles, new Paragraph("No differences: the bundles are identical.")]);
        }

        var verdicts = diff.Results.Where(result => result.VerdictChanged)
            .Select(result => ChangeWording.Verdict(result, "failed and now passes", "passed and now fails"));
        var inclusions = diff.Results.Where(result => result is { Old: { } a, New: { } b } && a.Included != b.Included).Select(Inclusion);
        return new Document(Title,
        [
            bundles,
            List("Inputs", diff.Inputs.SelectMany(Lines)),
            List("Settings", diff.Settings.Select(Line)),
            List("Reference values", diff.Results.Where(result => result.Laboratory is null).Select(ChangeWording.Reference)),
            new Section("Degrees of equivalence", [Equivalences([.. diff.Results.Where(result => result.Laboratory is not null)])]),
            List("Verdicts", verdicts.Concat(inclusions)),
            List("Findings", diff.Findings.Select(NewOrGone)),
        ]);
    }

    public static byte[] ToJson(BundleDiff diff) => JsonOutput.ToBytes(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("format", JsonOutput.Format);
        json.WriteBoolean("identical", diff.Identical);
        json.Object("old", diff.Old, bundle => Write(json, bundle));
        json.Object("new", diff.New, bundle => Write(json, bundle));
        json.Objects("inputs", diff.Inputs, input =>
        {
            json.WriteString("name", input.File.Name);
            json.WriteString("change", Word(input.File));
            Write(json, "cells", input.Cells);
        });
        Write(json, "settings", diff.Settings);
        json.Objects("references", diff.Results.Where(result => result.Laboratory is null), result => Write(json, result));
        json.Objects("equivalences", diff.Results.Where(result => result.Laboratory is not null), result => Write(json, result));
        json.Objects("verdicts", diff.Results.Where(result => result.VerdictChanged), result => Write(json, result));
        Write(json, "findings", diff.Findings);
        json.WriteEndObject();
    });

    private static void Write(Utf8JsonWriter json, AuditBundle bundle)
    {
        json.WriteString("fingerprint", bundle.Fingerprint);
        json.WriteBoolean("intact", bundle.IsIntact);
    }

    private static void Write(Utf8JsonWriter json, string name, IEnumerable<Change> changes) => json.Objects(name, changes, change =>
    {
        json.WriteString("name", change.What);
        json.WriteString("old", change.Old);
        json.WriteString("new", change.New);
    });

    private static void Write(Utf8JsonWriter json, ChangedResult result)
    {
        void Side(RecordedResult side)
        {
            json.Number(result.Laboratory is null ? "value" : "d", side.Deviation.D);
            json.Number("u", side.Deviation.U);
            if (result.Laboratory is not null)
            {
                json.Number("expanded", side.Deviation.Expanded);
                json.Number("en", side.Deviation.En);
                json.WriteBoolean("passes", side.Deviation.Passes);
                json.WriteBoolean("included", side.Included);
            }
        }

        json.WriteString("measurand", result.Measurand);
        json.Text("laboratory", result.Laboratory);
        json.Object("old", result.Old, Side);
        json.Object("new", result.New, Side);
    }

    private static string Describe(AuditBundle bundle) =>
        (bundle.Fingerprint ?? "no manifest") + (bundle.IsIntact ? "" : " (its files do not match its manifest: run 'keycompare verify')");

    private static Section List(string title, IEnumerable<string> lines) =>
        new(title, [Bullets.Of(lines) is { Items.Count: > 0 } bullets ? bullets : new Paragraph("No change.")]);

    private static string Word(ChangedFile file) => file.Change == FileChange.Missing ? "removed" : file.Word;

    private static IEnumerable<string> Lines(ChangedInput input) =>
    [
        $"{Word(input.File)}: {input.File.Name}",
        .. input.Cells.Take(MostCellsShown).Select(cell => $"{input.File.Name}, {Line(cell)}"),
        .. input.Cells.Skip(MostCellsShown).Take(1)
            .Select(_ => Invariant($"{input.File.Name}: {input.Cells.Count - MostCellsShown} more changes, which --json lists")),
    ];

    private static string Line(Change change) => $"{change.What}: {change.Old ?? "(none)"} → {change.New ?? "(none)"}";

    private static string NewOrGone(Change finding) =>
        $"{(finding.Old is null ? "new" : "gone")}: {finding.What}. {finding.New ?? finding.Old}";

    private static string Inclusion(ChangedResult result) =>
        $"{result.Laboratory}, {result.Measurand}: {(result.New!.Included ? "now" : "no longer")} in the reference value";

    private static Block Equivalences(IReadOnlyList<ChangedResult> results) =>
        results.Count == 0 ? new Paragraph("No change.") : ChangeWording.Table(results, "old", "new");
}
