namespace KeyCompare.Engine.Designs;

/// <summary>
/// Branch and bound over every design of N weighings. The repeats are fixed one comparison at a time, and a branch is
/// left out only if it provably holds nothing better than the best design so far.
/// </summary>
/// <remarks>
/// The proof: 1/vⱼ and 1/Σv are concave and of degree one in the repeats, so each lies below its tangent plane at any
/// fractional design x: merit(y) ≤ Σ yᵢ·gᵢ(x). In a branch that is largest with all remaining weighings on the steepest
/// open comparison. Ceilings join as Σ λⱼ·(ceilingⱼ/vⱼ − 1), which for any λ ≥ 0 adds nothing negative to an allowed design.
/// The iterations on x and λ only tighten the bound; it holds wherever they stop.
/// </remarks>
internal sealed class ExactSearch(DesignSpace space, Objective objective, ScoredDesign start, CancellationToken cancellation)
{
    private const int Iterations = 12;

    private readonly int[] repeats = new int[space.Comparisons];
    private readonly double[] gradient = new double[space.Comparisons];
    private readonly double[] influence = new double[space.Unknowns];

    // The comparisons that matter most are fixed first.
    private readonly int[] order = [.. Enumerable.Range(0, space.Comparisons).OrderByDescending(start.Repeats.ElementAtOrDefault)];
    private long lastWork;

    public ScoredDesign Best { get; private set; } = start;

    /// <summary>Searches until done, which proves <see cref="Best"/>, or until the work allowed is spent.</summary>
    public bool Run(int weighings, long work)
    {
        lastWork = space.Work + work;
        double[] multipliers = [.. objective.Ceilings.Select(_ => 0.1 * Best.Score.Merit / space.Unknowns)];
        return Branch(0, weighings, [.. repeats.Select(_ => 1.0)], multipliers);
    }

    private bool Branch(int depth, int remaining, double[] design, double[] multipliers)
    {
        cancellation.ThrowIfCancellationRequested();
        var comparison = order[depth];
        if (remaining == 0 || depth == order.Length - 1)
        {
            repeats[comparison] = remaining;
            Consider();
        }
        else if (MayHoldBetter(depth, remaining, design, multipliers))
        {
            // Whole numbers near the fractional design come first: an early good design prunes the rest.
            foreach (var count in Enumerable.Range(0, remaining + 1).OrderBy(count => Math.Abs(count - design[comparison])))
            {
                repeats[comparison] = count;
                if (space.Work > lastWork || !Branch(depth + 1, remaining - count, [.. design], [.. multipliers]))
                {
                    return false;
                }
            }
        }

        repeats[comparison] = 0;
        return true;
    }

    private void Consider()
    {
        if (space.Covariance(repeats) is { } covariance
            && objective.Of(DesignSpace.Variances(covariance)) is var score
            && score.Beats(Best.Score)
            && space.Determines(i => repeats[i] > 0))
        {
            Best = new ScoredDesign([.. repeats], score);
        }
    }

    private bool MayHoldBetter(int depth, int remaining, double[] design, double[] multipliers)
    {
        var toBeat = Best.Score.IsAllowed ? Best.Score.Merit * (1 + Objective.Tolerance) : 0;
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            Spread(depth, remaining, design);
            if (space.Covariance(design) is not { } covariance)
            {
                return space.Determines(i => design[i] > 0);
            }

            var variances = DesignSpace.Variances(covariance);
            if (objective.Of(variances) is { IsAllowed: true } score && score.Merit > toBeat)
            {
                return true;
            }

            if (Bound(depth, remaining, covariance, variances, multipliers) <= toBeat)
            {
                return false;
            }

            foreach (var i in order.AsSpan(depth))
            {
                design[i] *= gradient[i];
            }

            for (var j = 0; j < multipliers.Length; j++)
            {
                multipliers[j] *= Math.Clamp(variances[j] / objective.Ceilings[j], 0.7, 1.5);
            }
        }

        return true;
    }

    /// <summary>Shares the remaining weighings among the open comparisons in the design's proportions, leaving none without.</summary>
    private void Spread(int depth, int remaining, double[] design)
    {
        var sum = double.Epsilon;
        foreach (var i in order.AsSpan(depth))
        {
            sum += design[i];
        }

        for (var k = 0; k < order.Length; k++)
        {
            var i = order[k];
            design[i] = k < depth ? repeats[i] : remaining * ((0.999 * design[i] / sum) + (0.001 / (order.Length - depth)));
        }
    }

    private double Bound(int depth, int remaining, double[][] covariance, double[] variances, double[] multipliers)
    {
        var slopes = objective.Slopes(variances);
        double bound = 0, steepest = 0;
        for (var j = 0; j < multipliers.Length; j++)
        {
            slopes[j] += multipliers[j] * objective.Ceilings[j] * (1 + Objective.Tolerance) / (variances[j] * variances[j]);
            bound -= multipliers[j];
        }

        for (var k = 0; k < order.Length; k++)
        {
            var i = order[k];
            if (k >= depth || repeats[i] > 0)
            {
                space.Influence(covariance, i, influence);
                gradient[i] = 0;
                for (var j = 0; j < slopes.Length; j++)
                {
                    gradient[i] += slopes[j] * influence[j] * influence[j];
                }

                bound += repeats[i] * gradient[i];
                steepest = k >= depth ? Math.Max(steepest, gradient[i]) : 0;
            }
        }

        return bound + (remaining * steepest);
    }
}
