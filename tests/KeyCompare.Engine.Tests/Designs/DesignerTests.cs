using KeyCompare.Engine.Designs;
using MathNet.Numerics.LinearAlgebra;

namespace KeyCompare.Engine.Tests.Designs;

public class DesignerTests
{
    private static readonly CancellationToken Token = CancellationToken.None;

    [Fact]
    public void Repeating_one_comparison_divides_its_variance()
    {
        var plan = new DesignPlan(ProposerTests.Set(1000, 1000), [new Candidate("1", [0], [1], 0.002, 4)]);

        var design = Designer.Rate(plan).Design;

        Assert.Equal(0.002 * 0.002 / 4, design.Variances[0], 1e-18);
        Assert.Equal(4.0 / 3, design.Efficiency, 1e-12);
    }

    [Fact]
    public void Every_criterion_gives_the_optimum_of_a_plain_enumeration()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var plan = RandomPlan(seed);
            var weighings = 6 + (seed % 3);
            var given = Variances(plan, [.. plan.Candidates.Select(c => c.Repeats)]);
            var all = Compositions(plan.Candidates.Count, weighings).Select(repeats => Variances(plan, repeats)).OfType<double[]>().ToList();
            double Merit(IReadOnlyList<double> v) => v.Select((variance, j) => Math.Pow(plan.Ratio(j + 1), 2) / variance).Sum();
            IReadOnlyList<double> Found(Criterion criterion) => Designer.Search(plan, weighings, criterion, Token).Design.Variances;

            Assert.Equal(1, Merit(Found(Criterion.Morris)) / all.Max(Merit), 1e-8);
            Assert.Equal(1, Found(Criterion.TotalVariance).Sum() / all.Min(v => v.Sum()), 1e-8);
            var allowed = all.Where(v => v.Zip(given).All(pair => pair.First <= pair.Second * (1 + 1e-9))).ToList();
            if (allowed.Count > 0)
            {
                Assert.Equal(1, Merit(Found(Criterion.NoWorse)) / allowed.Max(Merit), 1e-8);
            }
            else
            {
                Assert.Contains("No design", Assert.Throws<InputException>(() => Found(Criterion.NoWorse)).Message, StringComparison.Ordinal);
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_exact_search_needs_no_good_start(int seed)
    {
        var plan = RandomPlan(seed);
        var space = new DesignSpace(
            4,
            [.. plan.Candidates.Select(c => c.Signs.Where(s => s.Weight > 0).Select(s => (s.Weight - 1, s.Sign)).ToArray())],
            [.. plan.Candidates.Select(c => c.Uncertainty)]);
        var all = Compositions(plan.Candidates.Count, 8).Select(repeats => Variances(plan, repeats)).OfType<double[]>().ToList();
        var given = Variances(plan, [.. plan.Candidates.Select(c => c.Repeats)]);
        foreach (var criterion in Enum.GetValues<Criterion>())
        {
            var objective = new Objective(criterion, [0.25, 0.25, 0.0625, 0.0625], criterion == Criterion.NoWorse ? [.. given.Select(v => 1.4 * v)] : []);
            var search = new ExactSearch(space, objective, new ScoredDesign([], Score.Worst), Token);

            Assert.True(search.Run(8, long.MaxValue / 2));
            Assert.Equal(1, search.Best.Score.Merit / all.Select(v => objective.Of(v)).Where(s => s.IsAllowed).Max(s => s.Merit), 1e-8);
        }
    }

    [Fact]
    public void The_order_of_rows_and_the_unit_do_not_change_the_design_even_among_equals()
    {
        var plan = new Proposer(ProposerTests.Set(1000, 500, 500, 250, 250), new LoadRules(3, 3, 0.001)).Propose();
        var turned = plan with { Candidates = [.. plan.Candidates.Reverse().Select(c => c with { Uncertainty = 1000 * c.Uncertainty })] };

        Assert.Equal(
            Designer.Search(plan, 7, Criterion.TotalVariance, Token).Design.Repeats,
            Designer.Search(turned, 7, Criterion.TotalVariance, Token).Design.Repeats.Reverse());
    }

    [Fact]
    public void A_search_too_large_to_finish_says_so_and_still_determines_every_weight()
    {
        var weights = ProposerTests.Set(1000, 500, 200, 200, 100, 100, 50, 20, 20, 10, 10, 5, 2, 2, 1, 1);
        var plan = new Proposer(weights, new LoadRules(4, 4, 0.001)).Propose();

        var result = Designer.Search(plan, 24, Criterion.Morris, Token);

        Assert.False(result.Search.IsProven);
        Assert.Contains(result.Findings, finding => finding.Message.Contains("not proven best", StringComparison.Ordinal));
        Assert.Equal(24, result.Design.Weighings);
        Assert.NotNull(Variances(plan, [.. result.Design.Repeats]));
    }

    [Fact]
    public void Undetermined_weights_are_named()
    {
        var plan = new DesignPlan(ProposerTests.Set(100, 100, 50, 50), [new("1", [0], [1], 1, 1), new("2", [1], [2, 3], 1, 1), new("3", [2], [3], 1, 0)]);

        var problems = Assert.Throws<InputException>(() => Designer.Rate(plan)).Problems;

        Assert.Equal(["'w2'", "'w3'"], problems.Select(problem => problem.Message.Split(' ')[^2]));
        Assert.Equal([1, 1, 1], Designer.Search(plan, 3, Criterion.Morris, Token).Design.Repeats);
        Assert.Throws<InputException>(() => Designer.Search(plan, 2, Criterion.Morris, Token));
    }

    [Fact]
    public void A_weighing_that_nothing_checks_is_pointed_out()
    {
        var plan = new DesignPlan(ProposerTests.Set(100, 100, 100), [new("first", [0], [1], 1, 2), new("second", [1], [2], 1, 1)]);

        Assert.Contains("comparison second:", Assert.Single(Designer.Rate(plan).Findings).Message, StringComparison.Ordinal);
    }

    private static DesignPlan RandomPlan(int seed)
    {
        var random = new Random(seed);
        var plan = new Proposer(ProposerTests.Set(1000, 500, 500, 250, 250), new LoadRules(3, 3, 1)).Propose();
        return new(plan.Weights, [.. plan.Candidates.Select(c => c with { Uncertainty = 0.0002 * Math.Pow(10, random.NextDouble()) })]);
    }

    private static IEnumerable<int[]> Compositions(int parts, int sum) => parts == 1
        ? [[sum]]
        : Enumerable.Range(0, sum + 1).SelectMany(first => Compositions(parts - 1, sum - first).Select(rest => (int[])[first, .. rest]));

    /// <summary>The diagonal of (KᵀK)⁻¹ by Math.NET, or null for a singular design.</summary>
    private static double[]? Variances(DesignPlan plan, int[] repeats)
    {
        var used = plan.Candidates.Zip(repeats).Where(pair => pair.Second > 0).ToArray();
        var k = Matrix<double>.Build.Dense(used.Length, plan.Weights.Count - 1, (i, j) =>
            used[i].First.Signs.Where(s => s.Weight == j + 1).Sum(s => s.Sign) * Math.Sqrt(used[i].Second) / used[i].First.Uncertainty);
        return k.Rank() < k.ColumnCount ? null : [.. k.TransposeThisAndMultiply(k).Inverse().Diagonal()];
    }
}
