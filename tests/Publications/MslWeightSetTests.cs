using KeyCompare.Engine.Subdivision;

namespace KeyCompare.Publications.Tests;

/// <summary>A set of 100 g to 1 g with seven references, against the corrections of MSL's own program (printed to 10⁻⁶ mg).</summary>
public class MslWeightSetTests
{
    [Fact]
    public void Several_references_enter_as_observations()
    {
        var expected = System.Text.Json.JsonSerializer.Deserialize<Dictionary<string, double>>(File.ReadAllText(Needs.Shared("public/msl-100g-1g.expected.json")));

        var solution = Solver.Solve(Solved.Read(Needs.Shared("public/msl-100g-1g")), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(18, solution.Weights.Count);
        Assert.All(solution.Weights, weight => Assert.Equal(expected[weight.Name], weight.Correction.Value, 5e-7));
    }
}
