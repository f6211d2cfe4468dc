using System.Text.Json;
using KeyCompare.Formats.Json;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Output;

namespace KeyCompare.Reports.Audit;

/// <summary>A verification for people and for scripts.</summary>
internal static class VerificationReport
{
    public static Document Build(Verification verification) => new("Verification of an audit bundle", [.. Blocks(verification)]);

    public static byte[] ToJson(Verification verification) => JsonOutput.ToBytes(json =>
    {
        json.WriteStartObject();
        json.WriteNumber("format", JsonOutput.Format);
        json.WriteBoolean("verified", verification.Verified);
        json.WriteString("fingerprint", verification.Fingerprint);
        json.WriteString("madeBy", verification.MadeBy);
        json.WriteString("verifiedBy", Product.Version);
        json.WriteNumber("filesChecked", verification.FilesChecked);
        json.WriteNumber("figuresCompared", verification.FiguresCompared);
        json.Objects("files", verification.Files, file =>
        {
            json.WriteString("name", file.Name);
            json.WriteString("change", file.Word);
        });
        json.Objects("figures", verification.Figures, figure => Write(json, figure));
        json.Objects("reworded", verification.Reworded, figure => Write(json, figure));
        json.Texts("problems", verification.Problems);
        json.WriteEndObject();
    });

    private static void Write(Utf8JsonWriter json, ChangedFigure figure)
    {
        json.WriteString("path", figure.Path);
        json.WriteString("recorded", figure.Recorded);
        json.WriteString("recomputed", figure.Recomputed);
    }

    private static IEnumerable<Block> Blocks(Verification verification)
    {
        var extent = Invariant($"{verification.FilesChecked} files and {verification.FiguresCompared} figures");
        yield return new Facts(
        [
            new("Fingerprint", verification.Fingerprint ?? "none: the manifest is missing"),
            new("Made by", verification.MadeBy is null ? "unknown" : $"KeyCompare {verification.MadeBy}"),
            new("Checked", $"{extent}, by KeyCompare {Product.Version}"),
        ]);
        if (verification.Files.Count > 0)
        {
            yield return new Section(
                "Files that are not as the manifest lists them",
                [Bullets.Of(verification.Files.Select(file => $"{file.Word}: {file.Name}"))]);
        }

        if (verification.Figures.Count > 0)
        {
            yield return new Section("Figures that the inputs do not give", [List(verification.Figures)]);
        }

        if (verification.Reworded.Count > 0)
        {
            yield return new Section("Remarks that this program words differently", [List(verification.Reworded)]);
        }

        if (verification.Problems.Count > 0)
        {
            yield return new Section("Problems", [Bullets.Of(verification.Problems)]);
        }

        yield return new Paragraph(Verdict(verification), Tone.Callout);
    }

    private static Bullets List(IEnumerable<ChangedFigure> figures) => Bullets.Of(
        figures.Select(figure => $"{figure.Path}: recorded {figure.Recorded ?? "nothing"}, recomputed {figure.Recomputed ?? "nothing"}"));

    private static string Verdict(Verification verification) => verification switch
    {
        { Verified: true } => "Verified: every file has its hash, and the inputs give the recorded result. "
            + "The fingerprint above must be the one printed in the report.",
        { Files.Count: 0, Figures.Count: > 0 } => "NOT VERIFIED: the hashes agree, but the inputs do not give the recorded result. "
            + "Either the manifest was rebuilt after a change, or the two programs calculate differently.",
        _ => "NOT VERIFIED.",
    };
}
