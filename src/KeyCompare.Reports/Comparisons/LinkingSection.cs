using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Documents;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

internal static class LinkingSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) => evaluation.Measurands.Any(measurand => measurand.IsLinked)
        ? evaluation.ForEachMeasurand(measurand => measurand.IsLinked
            ? [.. Links(evaluation, measurand), .. Corrections(evaluation, measurand), .. Agreement(evaluation, measurand)]
            : [new Paragraph("No link is given for this measurand: its degrees of equivalence refer to this comparison's own reference value.")])
        : [new Paragraph(
            (evaluation.Comparison.Links.Count > 0 ? "The input's links are not used here" : "The comparison is not linked to another")
            + ": the degrees of equivalence refer to its own reference value.")];

    /// <summary>The comparison that this one is linked to; null if there is none.</summary>
    public static string? Target(Evaluation evaluation) => evaluation.Measurands.Any(measurand => measurand.IsLinked)
        ? Listing.Of(
            evaluation.Comparison.Links.Select(link => link.Comparison).OfType<string>().Distinct().DefaultIfEmpty("the CIPM comparison"))
        : null;

    private static IEnumerable<Block> Links(Evaluation evaluation, MeasurandEvaluation measurand)
    {
        const string There = "In that comparison", Here = "Fitted here";
        return Table(
            $"Linking laboratories{measurand.Suffix()}.",
            [
                "Laboratory",
                "Comparison",
                evaluation.Column($"`d`", There),
                evaluation.Column($"`u(d)`", There),
                evaluation.Column($"`u(x_[ref])`", There),
                TableColumn.Number("Correlation"),
                evaluation.Column($"`d`", Here),
                evaluation.Column($"`u(d)`", Here),
            ],
            measurand.Equivalences.Where(d => d.Link is not null).Select(d => (TableCell[])
            [
                d.Laboratory,
                d.Link!.Comparison,
                .. ValueAndU(d.Link.D, d.Link.U),
                d.Link.UReference is { } u ? Figures.Uncertainty(u) : null,
                d.CarriedOver ? null : Given(d.Link.Correlation),
                .. ValueAndU(d.CarriedOver ? null : d.Difference),
            ]));
    }

    private static IEnumerable<Block> Corrections(Evaluation evaluation, MeasurandEvaluation measurand) => Table(
        $"Linking corrections{measurand.Suffix()}.",
        ["Artefact", evaluation.Column($"`Δ`"), evaluation.Column($"`u(Δ)`")],
        measurand.Linking.Select(linking => (TableCell[])[linking.Artefact, .. ValueAndU(linking.Correction)]),
        RichText.Of($"`Δ` is added to a result on the "
            + $"artefact{(measurand.Epoch is null ? "" : $", once that is referred to {Day(measurand.Epoch)}")}."));

    private static IEnumerable<Block> Agreement(Evaluation evaluation, MeasurandEvaluation measurand) => measurand.LinkAgreement is not { } test
        ? [new Paragraph(
            "With a single linking laboratory nothing checks the link: an error in it moves every other degree of equivalence alike.")]
        :
        [
            .. Table(
                $"The correction that each link gives alone{measurand.Suffix()}.",
                ["Laboratory", "Artefact", evaluation.Column($"`Δ`"), evaluation.Column($"`u(Δ)`"), TableColumn.Number(RichText.Of($"`E_n`"))],
                measurand.OwnCorrections.Select(own => (TableCell[])
                    [own.Link.Laboratory, own.Artefact, .. ValueAndU(own.Correction), own.En is { } en ? EnText.Cell(en) : ""]),
                RichText.Of($"`E_n` sets the link's own correction against the common one.")),
            Text($"The links {(test.Fails ? "do not agree" : "agree")} at the "
                + $"5 % level: {ConsistencySection.Statistics(test)}."),
        ];
}
