using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Plots;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

internal static class EquivalenceSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) => evaluation.ForEachMeasurand(measurand =>
    [
        .. Equivalences(evaluation, measurand),
        Chart(evaluation, measurand) with { StaysWithPrevious = true },
        new Paragraph(SummarySection.Verdicts(measurand), Tone.Callout),
        .. measurand.IsLinked || measurand.Equivalences.Count < 2 ? [] : Influence(measurand),
        .. Capabilities(evaluation, measurand),
    ]);

    /// <summary>What U(d) is, as the end of a sentence.</summary>
    public static RichText Coverage(Evaluation evaluation, IntervalKind kind) => kind switch
    {
        IntervalKind.Simulated => "the half-width of the symmetric interval that holds 95 % of the simulated differences",
        IntervalKind.Predictive =>
            RichText.Of($"the predictive `u(d)` times the coverage factor `k`\u00A0=\u00A0{Given(evaluation.Settings.CoverageFactor)}"),
        _ => RichText.Of($"`u(d)` times the coverage factor `k`\u00A0=\u00A0{Given(evaluation.Settings.CoverageFactor)}"),
    };

    public static Chart Chart(Evaluation evaluation, MeasurandEvaluation measurand)
    {
        var k = evaluation.Settings.CoverageFactor;
        IntervalPoint[] points =
            [.. measurand.Equivalences.Select(
                d => new IntervalPoint(d.Laboratory, d.D, d.Expanded) { IsOpen = !d.Included, IsFlagged = !d.Passes })];
        var plot = new IntervalPlot(
            $"Degrees of equivalence{measurand.Suffix()}. {SummarySection.Verdicts(measurand)}", evaluation.Per(RichText.Of($"`d`")), points)
        {
            Band = k * measurand.Reference.U,
        };
        var (zero, of) = measurand is { IsLinked: true, Method: Method.Gls } ? (" Zero is the CIPM reference value.", "link") : ("", "reference value");
        var band = RichText.Of($"{zero} The band is the expanded uncertainty of the {of} (`k`\u00A0=\u00A0{Given(k)}).");
        return new Chart(plot, RichText.Of(
            $"Degrees of equivalence{measurand.Suffix()}, with bars of ±`U(d)`."
            + $"{(plot.Band > 0 ? band : RichText.Empty)}"
            + $"{(points.Any(point => point.IsFlagged) ? " A diamond and a bold name mark a result that fails." : "")}"
            + $"{(points.Any(point => point.IsOpen) ? " An open mark is a result that is left out of the reference value." : "")}"));
    }

    public static string Standing(DegreeOfEquivalence d) => string.Join("; ", new[]
    {
        d.CarriedOver ? $"carried over from {d.Link?.Comparison ?? "the CIPM comparison"}" : d.Link is null ? null : "linking laboratory",
        d.Included ? null : "not in the reference value" + (d.ExclusionReason is { } reason ? ": " + reason : ""),
    }.OfType<string>());

    private static IEnumerable<Block> Equivalences(Evaluation evaluation, MeasurandEvaluation measurand) => Table(
        $"Degrees of equivalence{measurand.Suffix()}.",
        [
            "Laboratory",
            evaluation.Column($"`d`"),
            evaluation.Column($"`u(d)`"),
            evaluation.Column($"`U(d)`"),
            evaluation.Column($"from", "95 % interval"),
            evaluation.Column($"to", "95 % interval"),
            TableColumn.Number(RichText.Of($"`E_n`")),
            "Verdict",
            "Remark",
        ],
        measurand.Equivalences.Select(d => (TableCell[])
        [
            d.Laboratory,
            Figures.Value(d.D, d.Expanded),
            Figures.Uncertainty(d.U),
            Figures.Uncertainty(d.Expanded),
            .. d is { Interval95: { } interval, Interval: not IntervalKind.Simulated }
                ? (TableCell[])[Figures.Value(interval.Lower, d.Expanded), Figures.Value(interval.Upper, d.Expanded)]
                : ["", ""],
            En(d.Deviation),
            new TableCell(Verdict(d.Deviation), d.Passes ? Emphasis.None : Emphasis.Alert),
            Standing(d),
        ]),
        RichText.Of($"`U(d)` is {Coverage(evaluation, measurand.Equivalences[0].Interval)}. `E_n` is computed before any rounding."));

    private static IEnumerable<Block> Influence(MeasurandEvaluation measurand) => Table(
        $"Each laboratory's part in the reference value{measurand.Suffix()}.",
        [
            "Laboratory",
            TableColumn.Number("Weight\u00A0/\u00A0%"),
            TableColumn.Number("Correlation with it"),
            TableColumn.Number(RichText.Of($"`E_n`, leave-one-out")),
            TableColumn.Number(RichText.Of($"`E_n` without `τ`")),
            "Remark",
        ],
        measurand.Equivalences.Select(d => (TableCell[])
        [
            d.Laboratory,
            d.Weight is { } weight ? Figures.Fixed(100 * weight, 1) : null,
            d.CorrelationWithReference is { } correlation ? Figures.Fixed(correlation, 2) : null,
            En(d.LeaveOneOut),
            En(d.WithoutTau),
            d.IsAnomalous ? "anomalous" : null,
        ]),
        "Leave-one-out sets the laboratory against the reference value of the others. "
        + "A result that fails there is called anomalous: this is KeyCompare's rule, not one of the CIPM MRA.");

    private static IEnumerable<Block> Capabilities(Evaluation evaluation, MeasurandEvaluation measurand) => Table(
        $"Calibration and measurement capabilities{measurand.Suffix()}.",
        [
            "Laboratory",
            evaluation.Column($"CMC"),
            evaluation.Column($"Declared `U`"),
            TableColumn.Number(RichText.Of($"`E_n` with the CMC")),
            "Verdict",
        ],
        measurand.Equivalences.Where(d => d.Cmc is not null).Select(d => (TableCell[])
        [
            d.Laboratory,
            Figures.Uncertainty(d.Cmc!.Cmc),
            Figures.Uncertainty(d.Cmc.DeclaredExpanded),
            En(d.Cmc.Deviation),
            new TableCell(EnCheck.Verdict(d.Cmc), d.Cmc.Supported ? Emphasis.None : Emphasis.Alert),
        ]),
        EnCheck.CmcRule);
}
