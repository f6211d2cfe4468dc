using KeyCompare.Engine.Comparisons;

namespace KeyCompare.Publications.Tests;

/// <summary>A simulated comparison with raw readings, drift and two links, in which Lab 05 and Lab 07 made a planted mistake each.</summary>
public class SimulatedDecadeComparisonTests
{
    private const string Case = "simulated-decade";

    private static readonly Evaluation Evaluation = ComparisonCase.Evaluate(Repository.Case(Case), ("robustness", "no"));

    [Fact]
    public void It_agrees_with_the_independent_implementation() => ComparisonCase.AgreesWithExpectedFile(Case, Evaluation);

    [Fact]
    public void The_two_mistakes_get_their_causes_and_nobody_else_is_accused()
    {
        var warnings = Evaluation.Findings.Where(finding => finding.Severity != Engine.Severity.Note)
            .Select(finding => $"{finding.Laboratory} {finding.Code}");
        Assert.Equal(
            ["Lab 04 inconsistent-fit", "Lab 05 anomalous-result", "Lab 05 buoyancy-sign", "Lab 07 anomalous-result", "Lab 07 quantity-mixed-up"],
            warnings.Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void With_the_re_solved_values_everybody_passes_as_the_declared_evaluation_foretells()
    {
        var resolved = ComparisonCase.Evaluate(Repository.Case(Case), ("use", "re-solved"), ("robustness", "no"));
        var pairs = Evaluation.Measurands.SelectMany(m => m.Equivalences).Zip(resolved.Measurands.SelectMany(m => m.Equivalences));
        Assert.All(pairs, pair =>
        {
            Assert.True(pair.Second.Passes);
            Assert.Equal(pair.First.WithOtherValues, pair.Second.Deviation);
        });
        Assert.Equal(8, Evaluation.Findings.Count(finding => finding.Code == "verdict-would-change"));
    }
}
