using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Diagnosis;
using KeyCompare.Reports.Calibration;
using KeyCompare.Reports.Documents;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

internal static class ResolvingSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) => evaluation.Comparison.Results.All(result => result.Resolved is null)
        ? [new Paragraph("No result comes with its weighings, so none was re-solved.")]
        :
        [
            new Paragraph(
                "Each submission's weighings were solved again, without regard to what the laboratory declared. " + Phrases.AgreementRule
                + (evaluation.Settings.Use == ValueSource.Declared
                    ? " The declared values remain the official ones, and this report evaluates them."
                    : " By the pilot's choice, this report evaluates the re-solved values.")),
            .. evaluation.ForEachMeasurand(measurand => [.. SideBySide(evaluation, measurand), .. Consequences(evaluation, measurand)]),
        ];

    /// <summary>The check of this very result: a submission may declare an artefact more than once.</summary>
    public static DeclaredCheck? Check(ReportedResult result) => !result.IsDeclared
        ? null
        : result.Visit?.Review.Declared
            .Where(check => check.Declared.Artefact == result.Resolved?.Weight)
            .MinBy(check => Math.Abs(check.Declared.Value - result.Value));

    private static IEnumerable<Block> SideBySide(Evaluation evaluation, MeasurandEvaluation measurand) => Table(
        $"Declared and re-solved results{measurand.Suffix()}.",
        [
            "Laboratory",
            "Artefact",
            "Date",
            evaluation.Column($"`x`", "Declared"),
            evaluation.Column($"`u`", "Declared"),
            evaluation.Column($"`x`", "Re-solved"),
            evaluation.Column($"`u`", "Re-solved"),
            evaluation.Column($"Difference"),
            "Verdict",
        ],
        measurand.Observations.Items.Select(o => o.Result).Where(result => result?.Resolved is not null).Select(result => Row(result!)));

    private static TableCell[] Row(ReportedResult result)
    {
        var resolved = result.Resolved!;
        var check = Check(result);
        var isFaulted = check is { Cause: not null } or { IsUnderstated: true };
        return
        [
            result.Laboratory,
            result.Artefact,
            Day(result.Date),
            .. result.IsDeclared ? ValueAndU(result.Value, result.U) : ["", ""],
            .. ValueAndU(resolved.Value, resolved.U),
            result.IsDeclared ? Figures.Value(result.Value - resolved.Value, resolved.U) : null,
            new(result.IsDeclared ? check?.Verdict : "none declared", isFaulted ? Emphasis.Alert : Emphasis.None),
        ];
    }

    private static IEnumerable<Block> Consequences(Evaluation evaluation, MeasurandEvaluation measurand)
    {
        if (measurand.Equivalences.All(d => d.WithOtherValues is null))
        {
            return [];
        }

        var other = evaluation.Settings.Use.Other().Word();
        var changed = measurand.Equivalences.Where(d => d.VerdictWouldChange)
            .Select(d => $"{d.Laboratory} ({EnText.Of(d.En)} becomes {EnText.Of(d.WithOtherValues!.Value.En)})").ToList();
        return changed.Count == 0
            ? [Text($"With the {other} values no verdict would change.")]
            : [Text($"With the {other} values `E_n` gives another verdict for {Listing.Of(changed, 40)}.", Tone.Callout)];
    }
}
