using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Comparisons;
using KeyCompare.Reports.Excel.Writing;

namespace KeyCompare.Reports.Excel.Comparisons;

/// <summary>The data and graphs for the BIPM's key comparison database: each laboratory's Dᵢ and Uᵢ per nominal value.</summary>
internal static class KcdbSheet
{
    public static void Write(Page page, Evaluation evaluation, IReadOnlyList<EquivalenceSheet> measurands)
    {
        var names = EquivalenceSheet.Laboratories(evaluation);
        page.Sheet.Paragraph("Dᵢ is the degree of equivalence of laboratory i, and Uᵢ its expanded uncertainty.");
        var table = page.Sheet.Table(names.Count).Freeze();
        var laboratories = table.Column("laboratory", names, name => name);
        foreach (var source in measurands)
        {
            var suffix = source.Measurand.Suffix();
            var d = table.Column(
                page.Header("Dᵢ" + suffix), names, source.ByName(i => SheetCell.Value(source.D[i], source.Expanded[i].Value)));
            var expanded = table.Column(page.Header("Uᵢ" + suffix), names, source.ByName(i => SheetCell.Uncertainty(source.Expanded[i])));
            source.AddChart(page, new ChartSeries("Dᵢ", laboratories, d) { Errors = expanded });
        }
    }
}
