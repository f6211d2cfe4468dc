using KeyCompare.Engine.Sampling;

namespace KeyCompare.Engine.Designs;

/// <summary>
/// Fedorov's exchange algorithm: replace one weighing by another for as long as that helps, from many starts.
/// It ends at a design that no single exchange improves, which need not be the best.
/// </summary>
internal sealed class ExchangeSearch(DesignSpace space, Objective objective, int weighings, CancellationToken cancellation)
{
    private const int MostStarts = 200;
    private const long WorkForStarts = 600_000_000;

    private readonly double[][] influences = [.. Enumerable.Range(0, space.Comparisons).Select(_ => new double[space.Unknowns])];
    private readonly double[] leverages = new double[space.Comparisons];
    private readonly double[] trial = new double[space.Unknowns];
    private double[] variances = [];

    /// <param name="given">A design to start from as well, so that the result is no worse than it.</param>
    public ScoredDesign Run(int[]? given)
    {
        var best = given is not null && given.Sum() <= weighings ? Improve([.. given]) : new ScoredDesign([], Score.Worst);
        var order = Enumerable.Range(0, space.Comparisons).ToArray();
        var random = new RandomStream(seed: 1);
        for (var start = 0; start < MostStarts && (start == 0 || space.Work < WorkForStarts); start++)
        {
            var repeats = new int[space.Comparisons];
            space.Independent(order).ForEach(i => repeats[i] = 1);

            // Every other start is filled at random, since filling it greedily leads to few different designs.
            for (var count = space.Unknowns; start % 2 == 1 && count < Math.Min(weighings, 3 * space.Unknowns); count++)
            {
                repeats[(int)(random.NextUniform() * repeats.Length)]++;
            }

            var found = Improve(repeats);
            best = found.Score.Beats(best.Score) ? found : best;
            order = [.. order.OrderBy(_ => random.NextBits())];
        }

        return best;
    }

    private ScoredDesign Improve(int[] repeats)
    {
        var score = Fill(repeats);
        for (var improved = score != Score.Worst; improved;)
        {
            improved = false;
            for (var removed = 0; removed < repeats.Length; removed++)
            {
                while (repeats[removed] > 0 && TryExchange(repeats, removed, ref score))
                {
                    improved = true;
                }
            }
        }

        return new ScoredDesign(repeats, score);
    }

    /// <summary>Adds the most useful weighing until there are enough; in a long design, several at a time.</summary>
    private Score Fill(int[] repeats)
    {
        var score = Adopt(repeats);
        for (var count = repeats.Sum(); count < weighings && score != Score.Worst; count = repeats.Sum())
        {
            repeats[BestAddition(null).Added] += Math.Clamp(count / (10 * space.Unknowns), 1, weighings - count);
            score = Adopt(repeats);
        }

        return score;
    }

    private bool TryExchange(int[] repeats, int removed, ref Score score)
    {
        var (added, expected) = BestAddition(removed);
        if (!expected.Beats(score))
        {
            return false;
        }

        repeats[removed]--;
        repeats[added]++;
        if ((repeats[removed] > 0 || space.Determines(i => repeats[i] > 0)) && Adopt(repeats) is var found && found.Beats(score))
        {
            score = found;
            return true;
        }

        repeats[removed]++;
        repeats[added]--;
        Adopt(repeats);
        return false;
    }

    /// <summary>
    /// By Woodbury's identity, with r and a the influences of the removed and the added weighing and d their leverages,
    /// v′ = v − [(1 − d_r)·a² + 2·d_ra·r·a − (1 + d_a)·r²] / [(1 + d_a)·(1 − d_r) + d_ra²].
    /// </summary>
    private (int Added, Score Score) BestAddition(int? removed)
    {
        var r = removed is null ? new double[trial.Length] : influences[removed.Value];
        var kept = removed is null ? 1 : 1 - leverages[removed.Value];
        var best = (Added: 0, Score: Score.Worst);
        for (var i = 0; i < influences.Length; i++)
        {
            var (a, gained, cross) = (influences[i], 1 + leverages[i], space.Project(i, r));
            var determinant = (gained * kept) + (cross * cross);
            if (i == removed || determinant < 1e-8 * gained)
            {
                continue;
            }

            for (var j = 0; j < trial.Length; j++)
            {
                trial[j] = variances[j] - (((kept * a[j] * a[j]) + (2 * cross * r[j] * a[j]) - (gained * r[j] * r[j])) / determinant);
            }

            var score = objective.Of(trial);
            best = score.Beats(best.Score) ? (i, score) : best;
        }

        space.Work += 6L * influences.Length * (trial.Length + 5);
        return best;
    }

    /// <summary>Makes this the design that additions and exchanges refer to.</summary>
    private Score Adopt(int[] repeats)
    {
        cancellation.ThrowIfCancellationRequested();
        if (space.Covariance(repeats) is not { } covariance)
        {
            return Score.Worst;
        }

        variances = DesignSpace.Variances(covariance);
        for (var i = 0; i < influences.Length; i++)
        {
            space.Influence(covariance, i, influences[i]);
            leverages[i] = space.Project(i, influences[i]);
        }

        return objective.Of(variances);
    }
}
