using System.Numerics;

namespace KeyCompare.Engine.Designs;

/// <summary>
/// Finds a good design by exchanges, then proves or betters it by the exact search as far as a fixed amount of work allows.
/// </summary>
internal static class DesignSearch
{
    /// <summary>Up to this many designs, the exact search always runs to its end.</summary>
    public const int AlwaysExact = 5_000_000;

    private const long WorkForProof = 1_500_000_000;

    /// <summary>Beyond this many comparisons no proof ends, unless the designs are few.</summary>
    private const int MostComparisonsForProof = 150;

    /// <returns>The repeats in the plan's order, or null if no allowed design was found.</returns>
    public static (int[]? Repeats, SearchOutcome Outcome) Run(
        DesignPlan plan, int weighings, Criterion criterion, Rating? given, CancellationToken cancellation, bool prove = true)
    {
        // An order of our own makes the choice among equally good designs independent of the order of the input's rows.
        var unknowns = plan.Unknowns.Select((weight, position) => (Weight: weight, Position: position))
            .OrderBy(unknown => plan.Weights[unknown.Weight].Name, StringComparer.Ordinal).ToArray();
        var order = Enumerable.Range(0, plan.Candidates.Count)
            .OrderBy(i => plan.Candidates[i].Uncertainty)
            .ThenBy(i => plan.Candidates[i].A.Sum(j => (decimal)plan.Weights[j].Nominal))
            .ThenBy(i => plan.Candidates[i].Signs.Count())
            .ThenBy(i => Key(plan, plan.Candidates[i]), StringComparer.Ordinal).ToArray();

        var space = DesignSpace.Of([.. order.Select(i => plan.Candidates[i])], [.. unknowns.Select(unknown => unknown.Weight)]);
        var objective = new Objective(
            criterion,
            [.. unknowns.Select(unknown => Math.Pow(plan.Ratio(unknown.Weight), 2))],
            criterion == Criterion.NoWorse && given is not null ? [.. unknowns.Select(unknown => given.Variances[unknown.Position])] : []);
        var best = new ExchangeSearch(space, objective, weighings, cancellation)
            .Run(given is null ? null : [.. order.Select(i => given.Repeats[i])]);

        var designs = Designs(order.Length, weighings);
        var exact = new ExactSearch(space, objective, best, cancellation);
        var proven = prove && (designs <= AlwaysExact
            ? exact.Run(weighings, long.MaxValue / 2)
            : order.Length <= MostComparisonsForProof && exact.Run(weighings, WorkForProof));
        int[]? repeats = exact.Best.Score.IsAllowed
            ? [.. order.Zip(exact.Best.Repeats).OrderBy(pair => pair.First).Select(pair => pair.Second)]
            : null;
        return (repeats, new SearchOutcome(criterion, designs, proven));
    }

    /// <summary>The ways to share N weighings among m comparisons: (N + m − 1) choose N.</summary>
    private static BigInteger Designs(int comparisons, int weighings) =>
        Enumerable.Range(1, weighings).Aggregate(BigInteger.One, (ways, k) => ways * (comparisons - 1 + k) / k);

    private static string Key(DesignPlan plan, Candidate candidate) => string.Join(
        '\n',
        candidate.Signs.Select(entry => plan.Weights[entry.Weight].Name + (entry.Sign > 0 ? "+" : "-")).Order(StringComparer.Ordinal));
}
