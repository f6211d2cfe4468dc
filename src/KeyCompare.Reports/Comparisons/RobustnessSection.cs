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
            new Paragraph(Conclusion(measurand, table) + OtherQuestion(table)),
            .. table.Columns.Count < 2 ? [] : Normalised(measurand, table).Concat(References(evaluation, measurand, table)),
            .. table.Omitted.GroupBy(omitted => omitted.Reason).Select(group =>
                new Paragraph(
                    $"Not applied: {Listing.Of(group.Select(omitted => MethodNames.Title(omitted.Method)), 20)}. {group.Key}", Tone.Note)),
        ]);

    /// <summary>Whether any verdict depends on the method, as a sentence.</summary>
    public static string Conclusion(MeasurandEvaluation measurand, RobustnessTable table)
    {
        var apply = table.Comparable.Count == table.Columns.Count ? "that apply"
            : table.Columns[0].IsLinked ? "that link to the CIPM reference value"
            : "that use no link";
        return table.Columns.Count < 2 ? "No other method applies to these results."
            : table.Comparable.Count < 2 ? "No other method can link these results to the CIPM reference value."
            : Dependent(measurand) is { Count: > 0 } names ? $"The verdict depends on the method for {Listing.Of(names, 20)}."
            : $"Every verdict is the same under the {Count(table.Comparable.Count, "method")} {apply}.";
    }

    /// <summary>The laboratories that pass under one method and fail under another.</summary>
    public static List<string> Dependent(MeasurandEvaluation measurand) =>
        [.. measurand.Equivalences.Where((_, i) => measurand.Robustness?.DependsOnMethod(i) == true).Select(d => d.Laboratory)];

    private static string OtherQuestion(RobustnessTable table) =>
        table.Comparable.Count == table.Columns.Count ? ""
        : table.Columns[0].IsLinked
            ? " The methods without a link answer another question, whether a laboratory agrees with the other participants: "
                + "they are shown, but mark no verdict."
            : " The linked methods answer another question, whether a laboratory agrees with the CIPM reference value: "
                + "they are shown, but mark no verdict.";

    /// <summary>The methods that can mark a verdict first, and where there are others, each kind under its own heading.</summary>
    private static IEnumerable<(RobustnessColumn Column, string? Group)> Grouped(RobustnessTable table) =>
        table.Columns.OrderBy(column => column.IsLinked != table.Columns[0].IsLinked)
            .Select(column => (column, table.Comparable.Count == table.Columns.Count ? null : column.IsLinked ? "Linked" : "Without a link"));

    private static IEnumerable<Block> Normalised(MeasurandEvaluation measurand, RobustnessTable table) => Table(
        RichText.Of($"`E_n` under each method{measurand.Suffix()}. The first is that of this report."),
        ["Laboratory", .. Grouped(table).Select(method => TableColumn.Number(MethodNames.Short(method.Column.Method), method.Group))],
        measurand.Equivalences.Select((d, i) => (TableCell[])
        [
            table.DependsOnMethod(i) ? new TableCell(d.Laboratory + "\u00A0†", Emphasis.Strong) : d.Laboratory,
            .. Grouped(table).Select(method => EnText.Cell(method.Column.En[i])),
        ]),
        Dependent(measurand).Count > 0 ? "† The verdict depends on the method." : null);

    private static IEnumerable<Block> References(Evaluation evaluation, MeasurandEvaluation measurand, RobustnessTable table) => Table(
        $"The methods and their reference values{measurand.Suffix()}.",
        ["Column", "Method", evaluation.Column($"`x_[ref]`"), evaluation.Column($"`u(x_[ref])`"), "Refers to"],
        Grouped(table).Select(method => method.Column).Select(column => (TableCell[])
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
