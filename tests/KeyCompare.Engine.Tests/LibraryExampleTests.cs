using KeyCompare.Engine.Fitting;
using KeyCompare.Engine.Uncertainty;

namespace KeyCompare.Engine.Tests;

public class LibraryExampleTests
{
    private static readonly string Page = File.ReadAllText(Repository.Path("docs", "library.md"));

    [Fact]
    public void The_manuals_example_prints_what_it_says()
    {
        using var output = new StringWriter { NewLine = "\n" };

        // Columns: reference, X, Y. Each row is one weighing, B − A, in mg.
        double[][] design = [[-1, 1, 0], [-1, 0, 1], [0, -1, 1]];
        double[] differences = [0.120, -0.045, -0.162];
        var weighings = differences.Select((d, i) => UncertainNumber.From(d, 0.002, new Source("type A", $"weighing {i + 1}"))).ToList();
        var reference = UncertainNumber.From(0.130, 0.014, new Source("reference", "certificate"));

        var fit = LeastSquares.Solve(design, differences, ObservationCovariance.Of(weighings), [new Restraint([1, 0, 0], reference.Value)]);
        var masses = fit.Propagate([.. weighings, reference]);

        output.WriteLine($"X = {masses[1]}");
        output.WriteLine($"X - Y = {masses[1] - masses[2]}");

        // The loop misses closure by 0.003 mg, a third of which goes to each weighing; a fitted difference has u = 0.002·√(2/3).
        Assert.Equal("X = 0.249 (u = 0.014)\nX - Y = 0.1630 (u = 0.0016)\n", output.ToString());
        Assert.Contains(output.ToString(), Page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_manual_shows_the_lines_that_this_file_runs()
    {
        var source = File.ReadAllLines(Repository.Path("tests", "KeyCompare.Engine.Tests", "LibraryExampleTests.cs")).Select(line => line.Trim()).ToList();
        var shown = Page.Split("```").Where(block => block.StartsWith("csharp", StringComparison.Ordinal)).SelectMany(block => block.Split('\n').Skip(1)).ToList();

        Assert.True(shown.Count > 10);
        Assert.All(shown, line => Assert.Contains(line, source));
    }
}
