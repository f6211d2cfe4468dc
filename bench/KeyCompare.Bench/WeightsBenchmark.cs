using KeyCompare.Testing.Simulation;

namespace KeyCompare.Bench;

/// <summary>The growth from 50 to 500 simulated weights, as the exponent p of time ∝ nᵖ. The covariance alone grows as n², a dense fit as n³.</summary>
internal sealed class WeightsBenchmark : IBenchmark
{
    public string Name => "weights";

    public IEnumerable<Measurement> Run()
    {
        var (small, large) = (Time(50), Time(500));
        var exponent = Math.Log10(large.Seconds / small.Seconds);
        yield return new Measurement(
            "keycompare solve --json, as a whole process", Invariant($"{small} for 50, {large} for 500: exponent {exponent:0.00}"), "2", exponent <= 2);
    }

    private static ProcessTiming Time(int weights)
    {
        var extra = weights - WeightSet.Decades(7, 10_000).Weights.Count;
        return SolveBenchmark.Time(new Scenario { Set = WeightSet.Decades(7, 10_000, extraWeights: extra) });
    }
}
