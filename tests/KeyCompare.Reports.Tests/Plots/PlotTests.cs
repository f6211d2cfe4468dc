using System.Xml.Linq;
using KeyCompare.Reports.Graphics;
using KeyCompare.Reports.Plots;

namespace KeyCompare.Reports.Tests.Plots;

public sealed class PlotTests
{
    [Fact]
    public void A_bar_and_the_band_reach_their_half_widths_on_the_axis()
    {
        var shapes = Draw(new IntervalPlot("", "d", [new("A", 1, 3), new("B", -1, 2)]) { Band = 1 });

        var grid = shapes.OfType<Line>().Where(line => line.Ink == Ink.Grid).Zip(shapes.OfType<Label>())
            .ToDictionary(t => t.Second.Text.ToString(), t => t.First.Y1);
        var (zero, unit) = (grid["0"], (grid["2"] - grid["0"]) / 2);
        var bar = Bars(shapes).First();
        Assert.Equal(zero - (2 * unit), bar.Y1, 1e-9);
        Assert.Equal(zero + (4 * unit), bar.Y2, 1e-9);
        Assert.Equal(-2 * unit, shapes.OfType<Box>().Single().Height, 1e-9);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(11, 0)]
    [InlineData(11, -400)]
    public void A_far_outlier_becomes_an_arrow_with_its_value_and_the_others_keep_their_height(int others, double shift)
    {
        IntervalPoint[] points = [.. Enumerable.Range(0, others).Select(i => new IntervalPoint("A", shift + (0.1 * i), 1)), new("Far", 5000, 1)];

        var shapes = Draw(new IntervalPlot("", "d", points) { Band = 0.3 });

        Assert.All(Bars(shapes).Take(others), bar => Assert.True(bar.Y1 - bar.Y2 > 80));
        Assert.Single(shapes.OfType<Polygon>());
        Assert.Contains(shapes.OfType<Label>(), label => label.Text.ToString() == "5000.0 ± 1.0");
        Assert.Equal(shift != 0, shapes.OfType<Label>().Any(label => label.Text.ToString().Contains("zero lies", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_mild_outlier_stays_on_the_scale()
    {
        IntervalPoint[] points = [new("A", 0, 1), new("B", 0, 1), new("C", 0, 1), new("D", -4.5, 1)];

        Assert.Equal(4, Draw(new IntervalPlot("", "d", points)).OfType<Circle>().Count());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-15)]
    [InlineData(1)]
    [InlineData(1e18)]
    public void Svg_is_finite_unstyled_described_and_keeps_names_as_text(double size)
    {
        const string Name = "<b>&\"";
        Plot[] plots =
        [
            new IntervalPlot(Name, "d", [new(Name, size, size)]),
            new ScatterPlot(Name, "x", "y", [new(size, size) { Label = Name }]) { IsSquare = true, Lines = [new(0, 0, 1)] },
            new ScatterPlot(Name, "", "y", [new(738000, size, 0, size) { Label = Name }]) { XIsDate = true },
            new HeatMap(Name, [Name, "\u0001"], [[null, size], [-size, null]]),
            new SharePlot(Name, ["type A"], [new(Name, [1])]),
        ];

        foreach (var svg in plots.Select(plot => SvgRenderer.Render(plot).Single()))
        {
            var root = XElement.Parse(svg);
            Assert.DoesNotMatch("NaN|Infinity|style=\"(?!italic)| style=|<style|<b>", svg);
            Assert.Equal(Name, root.Attribute("aria-label").Value);
            Assert.Contains(root.Elements(), element => element.Name.LocalName == "text" && element.Value == Name);
        }
    }

    private static IReadOnlyList<Shape> Draw(Plot plot) => Painter.Draw(plot, 480).Single().Shapes;

    private static IEnumerable<Line> Bars(IReadOnlyList<Shape> shapes) =>
        shapes.OfType<Line>().Where(line => line.Ink == Ink.Accent && line.X1 == line.X2);
}
