using KeyCompare.Testing;

namespace KeyCompare.Bench;

/// <summary>The exact largest consistent subset of simulated laboratories that scatter too much, from a little to ten times.</summary>
internal sealed class SubsetBenchmark : IBenchmark
{
    private const string Method = "largest-consistent-subset";

    public string Name => "subset";

    public IEnumerable<Measurement> Run()
    {
        var (small, large) = (Slowest(200), Slowest(500));
        yield return new("200 laboratories, the slowest of four scatters", Invariant($"{small:0.000} s"), "1 s", small < 1);
        yield return new("500 laboratories, likewise", Invariant($"{large:0.000} s"));
    }

    private static double Slowest(int laboratories) => new[] { 0.8, 1.5, 3, 10 }.Max(tau =>
    {
        var input = ConsensusCases.Simulated(laboratories, tau, seed: 1);
        var seconds = Timing.Seconds(() => input.Estimate(Method), runs: 1);

        // The tests hold the search to enumeration. Here the subset must pass, and fail with any one laboratory more.
        var found = input.Estimate(Method);
        var outside = Enumerable.Range(0, laboratories).Where(i => !found.Included[i]).ToArray();
        var couldGrow = outside.Any(i => input.Excluding([.. outside.Where(other => other != i)]).Estimate("mean").Consistency.Probability >= 0.05);
        return outside.Length > 0 && found.Consistency.Probability >= 0.05 && !couldGrow
            ? seconds
            : throw new InvalidOperationException("The subset is not a largest consistent one.");
    });
}
