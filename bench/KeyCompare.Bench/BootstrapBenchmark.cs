using System.Text.Json;
using KeyCompare.Testing;

namespace KeyCompare.Bench;

/// <summary>The DerSimonian-Laird bootstrap of the 19 laboratories of the BIPM's Co-60 comparison, beside NumPy and metafor.</summary>
internal sealed class BootstrapBenchmark : IBenchmark
{
    private const int Replicates = 500_000;
    private const int MetaforReplicates = 4_000;
    private const int Rounds = 5;

    public string Name => "bootstrap";

    public IEnumerable<Measurement> Run()
    {
        var input = Repository.Path("..", "shared", "public", "consensus", "sir-co60-nicob.csv");
        if (!File.Exists(input))
        {
            return [new("left out", "needs ../shared/public/consensus/sir-co60-nicob.csv, which is absent")];
        }

        // In turns, so that a change of the machine's speed touches both alike.
        var size = Invariant($"{Replicates}");
        var rounds = Enumerable.Range(0, Rounds)
            .Select(_ => (
                Ours: Timing.KeyCompare("evaluate", input, "--json", "--method", "dersimonian-laird", "--replicates", size),
                NumPy: Peers.Python("bootstrap.py", input, size)))
            .OrderBy(round => round.NumPy.Seconds / round.Ours.Seconds)
            .ToList();
        var (ours, numpy) = rounds[Rounds / 2];
        var metafor = Peers.R("bootstrap.R", input, Invariant($"{MetaforReplicates}"));
        var measurand = ours.Json().GetProperty("measurands")[0];
        CheckUnilateral("NumPy", measurand, numpy.Json(), Replicates);
        CheckPairs(measurand, numpy.Json());
        CheckUnilateral("metafor", measurand, metafor.Json(), MetaforReplicates);

        var refit = metafor.Json().Number("seconds") / MetaforReplicates;
        var (overNumPy, overMetafor) = (numpy.Seconds / ours.Seconds, refit * Replicates / ours.Seconds);
        return
        [
            new("keycompare evaluate, 500,000 replicates, all unilateral and pair intervals", ours.ToString(), "300 MB", ours.Megabytes <= 300),
            new("NumPy, the same intervals, as a whole process", numpy.ToString()),
            new("metafor, the refits alone", Invariant($"{refit * 1000:0.00} ms a replicate, {metafor.Megabytes:0} MB")),
            new("speed against NumPy", Invariant($"{overNumPy:0.0} times"), "3 times", overNumPy >= 3),
            new("speed against metafor, per replicate", Invariant($"{overMetafor:N0} times"), "1,000 times", overMetafor >= 1000),
        ];
    }

    /// <summary>Five standard errors of the difference: each side's u or half-width is good to about 1.1/√replicates of itself.</summary>
    private static double Tolerance(int peerReplicates) => 5 * 1.1 * Math.Sqrt((1.0 / Replicates) + (1.0 / peerReplicates));

    private static void CheckUnilateral(string peer, JsonElement ours, JsonElement theirs, int replicates)
    {
        var reference = ours.GetProperty("reference");
        Peers.Agree($"{peer}, reference value", reference.Number("value"), theirs.Number("value"), 1e-6 * theirs.Number("u"));
        Peers.Agree($"{peer}, its u", reference.Number("u"), theirs.Number("u"), Tolerance(replicates) * theirs.Number("u"));
        var expected = theirs.GetProperty("equivalences");
        for (var i = 0; i < expected.GetArrayLength(); i++)
        {
            var width = expected[i].GetDouble();
            Peers.Agree($"{peer}, U(d)", ours.GetProperty("equivalences")[i].Number("expanded"), width, Tolerance(replicates) * width);
        }
    }

    private static void CheckPairs(JsonElement ours, JsonElement theirs)
    {
        var names = ours.GetProperty("equivalences").EnumerateArray().Select(row => row.GetProperty("laboratory").GetString()).ToList();
        var found = ours.GetProperty("pairs").EnumerateArray()
            .ToDictionary(pair => (pair.GetProperty("a").GetString(), pair.GetProperty("b").GetString()), pair => pair.Number("expanded"));
        var pairs = names.SelectMany((a, i) => names.Skip(i + 1).Select(b => (a, b)));
        foreach (var (pair, width) in pairs.Zip(theirs.GetProperty("pairs").EnumerateArray()))
        {
            Peers.Agree($"NumPy, U of {pair}", found[pair], width.GetDouble(), Tolerance(Replicates) * width.GetDouble());
        }
    }
}
