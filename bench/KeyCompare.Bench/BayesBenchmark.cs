using KeyCompare.Testing;

namespace KeyCompare.Bench;

/// <summary>The quadrature beside JAGS, on simulated laboratories with 2 to 60 degrees of freedom.</summary>
internal sealed class BayesBenchmark : IBenchmark
{
    public string Name => "bayes";

    public IEnumerable<Measurement> Run() => Measure(30).Concat(Measure(6));

    private static IEnumerable<Measurement> Measure(int laboratories)
    {
        using var scratch = new ScratchFolder();
        var input = ConsensusCases.Simulated(laboratories, tau: 1.5, seed: 1, withDegreesOfFreedom: true);

        // The slowest run counts, since the first one compiles the code as a user's only run does.
        var seconds = Enumerable.Range(0, 3).Select(_ => Timing.Seconds(() => (input with { }).Estimate("bayes"), runs: 1)).ToList();
        var ours = input.Estimate("bayes");
        var jags = Peers.R("bayes.R", input.Write(scratch.Path("results.csv")), "250000");
        foreach (var (name, figure) in new[] { ("value", ours.Value), ("u", ours.U), ("tau", ours.Tau!.Value) })
        {
            var theirs = jags.Json().GetProperty(name);
            Peers.Agree($"JAGS, {name}", figure, theirs[0].GetDouble(), 5 * theirs[1].GetDouble());
        }

        var sampling = jags.Json().Number("seconds");
        var ratio = sampling / seconds.Max();
        var times = Invariant($"{seconds.Max() * 1000:0.0} ms at most, {seconds.Min() * 1000:0.0} ms at least");
        return
        [
            new(Invariant($"{laboratories} laboratories with degrees of freedom"), times, "0.2 s", seconds.Max() < 0.2),
            new("JAGS, 250,000 iterations, the sampling alone", Invariant($"{sampling:0.0} s, {jags.Megabytes:0} MB")),
            new("speed against JAGS", Invariant($"{ratio:0} times"), "10 times", ratio >= 10),
        ];
    }
}
