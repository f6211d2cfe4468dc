using KeyCompare.Engine;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Equivalence;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Plots;
using static KeyCompare.Reports.Comparisons.Wording;

namespace KeyCompare.Reports.Comparisons;

internal static class ResultsSection
{
    public static IEnumerable<Block> Build(Evaluation evaluation) =>
    [
        Text($"Each value `x` is given with its standard uncertainty `u`, which is rounded to two significant "
            + $"digits; the evaluation uses all digits."),
        .. evaluation.ForEachMeasurand(measurand => [.. Results(evaluation, measurand), .. Youden(evaluation, measurand)]),
        .. Correlations(evaluation),
    ];

    private static IEnumerable<Block> Results(Evaluation evaluation, MeasurandEvaluation measurand) => Table(
        $"Reported results{measurand.Suffix()}.",
        [
            "Laboratory",
            "Artefact",
            "Date",
            evaluation.Column($"`x`"),
            evaluation.Column($"`u`"),
            evaluation.Column($"`u_[repeat]`"),
            TableColumn.Number("Degrees of freedom"),
            "Remark",
        ],
        measurand.Observations.Items.Where(o => o.Result is not null).Select(o => (TableCell[])
        [
            o.Laboratory,
            Named(o.Result!.Artefact),
            Day(o.Result.Date),
            .. ValueAndU(o.Result.Value, o.Result.U),
            o.Result.URepeat is { } repeat ? Figures.Uncertainty(repeat) : null,
            double.IsFinite(o.Result.DegreesOfFreedom) ? Figures.General(o.Result.DegreesOfFreedom, 4) : null,
            string.Join("; ", new[] { o.Result.IsDeclared ? null : "re-solved, none declared", Exclusion(o) }.OfType<string>()),
        ]));

    private static string? Exclusion(Observation result) => result.Included ? null
        : result.ExclusionReason is { } why ? "excluded: " + why
        : "excluded";

    /// <summary>A Youden plot for each two artefacts of one measurand, or of one nominal value, that three laboratories have measured.</summary>
    private static IEnumerable<Block> Youden(Evaluation evaluation, MeasurandEvaluation measurand)
    {
        var results = evaluation.Comparison.Results.ToLookup(result => result.Artefact);
        var pairs = evaluation.Comparison.Artefacts.GroupBy(artefact => (Given(artefact.Nominal) ?? artefact.Measurand, artefact.Loop))
            .SelectMany(like => like.Zip(like.Skip(1))).Where(pair => pair.Second.Measurand == measurand.Name);
        var k = evaluation.Settings.CoverageFactor;
        foreach (var (a, b) in pairs)
        {
            var points = results[a.Name].GroupBy(r => r.Laboratory).Join(
                results[b.Name].GroupBy(r => r.Laboratory),
                x => x.Key,
                y => y.Key,
                (x, y) => new ScatterPoint(x.Average(r => r.Value), y.Average(r => r.Value), k * x.Average(r => r.U),
                    k * y.Average(r => r.U))
                { Label = x.Key })
                .ToList();
            if (points.Count >= 3)
            {
                var middle = points.OrderBy(point => point.Y - point.X).ElementAt(points.Count / 2);
                var plot = new ScatterPlot(
                    $"Each laboratory's result on {b.Name} against that on {a.Name}.", evaluation.Per(a.Name), evaluation.Per(b.Name), points)
                {
                    IsSquare = true,
                    Lines = [new StraightLine(middle.X, middle.Y, 1, IsDashed: true)],
                };
                yield return new Chart(plot, RichText.Of(
                    $"Youden plot of each laboratory's mean results on {a.Name} and {b.Name} as reported, with expanded uncertainties "
                    + $"(`k`\u00A0=\u00A0{Given(k)}). An error common to both artefacts moves a laboratory along the dashed line; "
                    + $"an error in one of them moves it off the line."));
            }
        }
    }

    private static IEnumerable<Block> Correlations(Evaluation evaluation) =>
    [
        .. Table(
            "Stated correlations between laboratories.",
            ["Laboratory", "With", "Measurand", TableColumn.Number("Correlation")],
            evaluation.Comparison.Correlations.Select(c => (TableCell[])[c.A, c.B, c.Measurand ?? "all", Given(c.Coefficient)])),
        .. Table(
            "Standard uncertainties that come from a source of traceability.",
            ["Laboratory", "Traceable to", "Measurand", evaluation.Column($"Shared `u`")],
            evaluation.Comparison.Claims.Where(claim => claim.SharedU is not null).Select(claim => (TableCell[])
            [
                claim.Laboratory,
                evaluation.Comparison.Laboratories.FirstOrDefault(laboratory => laboratory.Name == claim.Laboratory)?.TraceableTo,
                claim.Measurand ?? "all",
                Figures.Uncertainty(claim.SharedU!.Value),
            ])),
    ];
}
