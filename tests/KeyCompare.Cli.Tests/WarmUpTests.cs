using System.Text;
using KeyCompare.Engine.Consensus;

namespace KeyCompare.Cli.Tests;

public class WarmUpTests
{
    /// <summary>In the program a failure of the warm-up shows only as lost time, so it has to show here.</summary>
    [Fact]
    public void The_made_up_comparison_evaluates_with_its_robustness_table()
    {
        var result = Encoding.UTF8.GetString(WarmUp.Evaluate());
        Assert.All(Estimators.All, estimator => Assert.Contains($"\"{estimator.Name}\"", result, StringComparison.Ordinal));
    }

    [Fact]
    public void The_made_up_submission_solves_from_its_readings() =>
        Assert.Contains("\"airDensity\"", Encoding.UTF8.GetString(WarmUp.Solve()), StringComparison.Ordinal);
}
