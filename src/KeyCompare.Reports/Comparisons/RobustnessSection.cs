using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Reports.Documents;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

internal static class RobustnessSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) => evaluation.ForEachMeasurand(measurand => measurand.Robustness is not { } table
        ? [new Paragraph("Other methods were not tried.")]
        :
        [
            new Paragraph(table.Columns.Count < 2 ? "No other method applies to these results."
                : Dependent(measurand) is { Count: > 0 } names ? $"The verdict depends on the method for {Listing.Of(names, 20)}."
                : $"Every verdict is the same under all {Count(table.Columns.Count, "method")} that apply."),
            .. table.Columns.Count < 2 ? [] : Normalised(measurand, table).Concat(References(evaluation, measurand, table)),
            .. table.Omitted.GroupBy(omitted => omitted.Reason).Select(group =>
                new Paragraph(
                    $"Not applied: {Listing.Of(group.Select(omitted => MethodNames.Title(omitted.Method)), 20)}. {group.Key}", Tone.Note)),
        ]);

    /// <summary>The laboratories that pass under one method and fail under another.</summary>
    public static List<string> Dependent(MeasurandEvaluation measurand) =>
        [.. measurand.Equivalences.Where((_, i) => measurand.Robustness?.DependsOnMethod(i) == true).Select(d => d.Laboratory)];

    private static IEnumerable<Block> Normalised(MeasurandEvaluation measurand, RobustnessTable table) => Table(
        RichText.Of($"`E_n` under each method{measurand.Suffix()}. The first is that of this report."),
        ["Laboratory", .. table.Columns.Select(column => TableColumn.Number(MethodNames.Short(column.Method)))],
        measurand.Equivalences.Select((d, i) => (TableCell[])
        [
            table.DependsOnMethod(i) ? new TableCell(d.Laboratory + "\u00A0†", Emphasis.Strong) : d.Laboratory,
            .. table.Columns.Select(column => EnText.Cell(column.En[i])),
        ]),
        Dependent(measurand).Count > 0 ? "† The verdict depends on the method." : null);

    private static IEnumerable<Block> References(Evaluation evaluation, MeasurandEvaluation measurand, RobustnessTable table) => Table(
        $"The methods and their reference values{measurand.Suffix()}.",
        ["Column", "Method", evaluation.Column($"`x_[ref]`"), evaluation.Column($"`u(x_[ref])`"), "Refers to"],
        table.Columns.Select(column => (TableCell[])
        [
            MethodNames.Short(column.Method),
            Capitalised(MethodNames.Title(column.Method)),
            .. ValueAndU(column.Reference, column.U),
            column.IsLinked ? "the CIPM comparison" : table.Columns.Any(other => other.IsLinked) ? "this comparison alone" : null,
        ]),
        measurand.Artefacts.Count > 1 || measurand.Epoch is not null
            ? "GLS gives the mean of the artefacts' fitted values, and the methods that cannot link give a value from the pilot's baseline."
            : null);
}
