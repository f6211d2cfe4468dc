using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Comparisons;
using KeyCompare.Reports.Documents;
using KeyCompare.Reports.Plots;
using static KeyCompare.Testing.Invented;

namespace KeyCompare.Reports.Tests.Comparisons;

public sealed class ArtefactsSectionTests
{
    [Theory]
    [InlineData(true, "2", "0.20", 1.1)]
    [InlineData(false, "3", "6.10", 3.1)]
    public void An_excluded_result_of_the_pilot_counts_only_if_it_has_no_other(bool hasOthers, string count, string change, double mean)
    {
        var comparison = Of(
            Result("P", 1.0, 0.1, years: 0) with { Include = hasOthers },
            Result("Q", 1.1, 0.1, years: 0.5),
            Result("P", 1.2, 0.1, years: 1) with { Include = hasOthers },
            Result("P", 7.1, 0.1, years: 2) with { Include = false }).With(settings => settings with { Instability = 0.01 });

        var blocks = ArtefactsSection.Build(Evaluator.Evaluate(comparison)).ToList();

        Assert.Equal([count, change], blocks.OfType<ReportTable>().Last().Rows[0].Skip(1).Take(2).Select(cell => cell.Text.ToString()));
        Assert.Equal(mean, ((ScatterPlot)blocks.OfType<Chart>().Single().Plot).Lines[0].Y, 1e-12);
    }
}
