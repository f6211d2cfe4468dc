using KeyCompare.Engine.Designs;

namespace KeyCompare.Engine.Tests.Designs;

public class ProposerTests
{
    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 1)]
    [InlineData(4, 2)]
    [InlineData(5, 5)]
    public void It_proposes_exactly_the_balanced_comparisons_that_fit_the_pan(int pieces, int withoutCarrier)
    {
        int[] nominals = [1000, 500, 500, 200, 200, 100, 100];
        DesignWeight[] weights = [.. Set([.. nominals.Select(n => n / 1000.0)]).Select((w, j) => w with { IsCarrier = j is 1 or 5 })];
        int[] Members(int mask) => [.. Enumerable.Range(0, 7).Where(j => (mask >> j & 1) == 1)];
        bool Fits(int[] load) => load.Length <= pieces && (load.Length <= withoutCarrier || load.Contains(1) || load.Contains(5));
        static string Key(IEnumerable<int> a, IEnumerable<int> b) =>
            string.Join('|', new[] { string.Concat(a.Order()), string.Concat(b.Order()) }.Order(StringComparer.Ordinal));
        var expected =
            from a in Enumerable.Range(1, 127)
            from b in Enumerable.Range(1, a - 1)
            where (a & b) == 0 && Fits(Members(a)) && Fits(Members(b))
                && Members(a).Sum(j => nominals[j]) == Members(b).Sum(j => nominals[j])
            select Key(Members(a), Members(b));

        var plan = new Proposer(weights, new LoadRules(pieces, withoutCarrier, 1)).Propose();

        Assert.Equal(expected.Order(StringComparer.Ordinal), plan.Candidates.Select(c => Key(c.A, c.B)).Order(StringComparer.Ordinal));
    }

    /// <summary>The least total variance comes from an enumeration of all designs.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(16)]
    public void The_most_efficient_design_gets_a_note_if_its_total_variance_is_high(int weighings)
    {
        var plan = new Proposer(Set(1000, 1000, 500, 500), new LoadRules(2, 2, 1)).Propose();
        var all = Enumerable.Range(0, plan.Candidates.Count).Aggregate(
            (IEnumerable<int[]>)[[]],
            (designs, _) => designs.SelectMany(d => Enumerable.Range(0, weighings - d.Sum() + 1).Select(n => (int[])[.. d, n])));
        var least = all.Where(repeats => repeats.Sum() == weighings).Min(repeats =>
            new InputLog().Try(() => Designer.Rate(plan with
            {
                Candidates = [.. plan.Candidates.Select((candidate, i) => candidate with { Repeats = repeats[i] })],
            }))?.Design.TotalVariance);

        var result = Designer.Search(plan, weighings, Criterion.Morris, TestContext.Current.CancellationToken);

        Assert.Equal(result.Design.TotalVariance >= 1.25 * least, result.Findings.Any(finding => finding.Code == "total-variance-high"));
    }

    [Fact]
    public void A_comparison_has_the_uncertainty_of_its_heaviest_piece()
    {
        var weights = Set(1000, 500, 500);
        weights[0] = weights[0] with { WeighingUncertainty = 0.003 };

        var plan = new Proposer(weights, new LoadRules(2, 2, 0.001)).Propose();

        Assert.Equal([0.003, 0.001], plan.Candidates.Select(c => c.Uncertainty));
    }

    [Fact]
    public void A_set_from_one_kilogram_to_one_milligram_is_narrowed_and_stays_determined()
    {
        var weights = Set([1e6, .. Enumerable.Range(0, 6).SelectMany(d => new[] { 5, 2, 2, 1, 1 }.Select(n => n * Math.Pow(10, d)))]);

        var result = Designer.Rate(new Proposer(weights, new LoadRules(4, 4, 0.001)).Propose());

        Assert.Contains(result.Findings, finding => finding.Code == "comparisons-limited");
        Assert.Equal(30, result.Design.Variances.Count);
    }

    /// <summary>Weights w0, w1, … of which the first is the reference.</summary>
    internal static DesignWeight[] Set(params double[] nominals) =>
        [.. nominals.Select((n, j) => new DesignWeight(Invariant($"w{j}"), n, j == 0))];
}
