namespace KeyCompare.Engine.Designs;

/// <summary>How good a design is: first, how little it exceeds the ceilings on the variances; then its merit.</summary>
internal readonly record struct Score(double Excess, double Merit)
{
    public static Score Worst => new(double.PositiveInfinity, 0);

    public bool IsAllowed => Excess == 0;

    /// <summary>Better by more than rounding, so that equal designs never displace each other.</summary>
    public bool Beats(Score other) =>
        IsAllowed && other.IsAllowed ? Merit > other.Merit * (1 + Objective.Tolerance) : Excess < other.Excess * (1 - Objective.Tolerance);
}

/// <summary>A criterion as a function of the variances v. The merit is Σ h²/v, or 1/Σ v for the total variance.</summary>
/// <param name="Criterion">The criterion.</param>
/// <param name="SquaredRatios">h²: each weight's nominal value over the reference's, squared.</param>
/// <param name="Ceilings">The variances that may not be exceeded; empty if there are none.</param>
internal sealed record Objective(Criterion Criterion, double[] SquaredRatios, double[] Ceilings)
{
    public const double Tolerance = 1e-9;

    public Score Of(ReadOnlySpan<double> variances)
    {
        var total = Criterion == Criterion.TotalVariance;
        double sum = 0, excess = 0;
        for (var j = 0; j < variances.Length; j++)
        {
            if (!(variances[j] > 0))
            {
                return Score.Worst;
            }

            sum += total ? variances[j] : SquaredRatios[j] / variances[j];
        }

        for (var j = 0; j < Ceilings.Length; j++)
        {
            excess += Math.Max(0, (variances[j] / Ceilings[j]) - 1 - Tolerance);
        }

        return new Score(excess, total ? 1 / sum : sum);
    }

    /// <summary>−∂merit/∂v of each weight.</summary>
    public double[] Slopes(double[] variances)
    {
        var total = Criterion == Criterion.TotalVariance ? variances.Sum() : 0;
        var slopes = new double[variances.Length];
        for (var j = 0; j < slopes.Length; j++)
        {
            slopes[j] = total > 0 ? 1 / (total * total) : SquaredRatios[j] / (variances[j] * variances[j]);
        }

        return slopes;
    }
}

/// <summary>A design that a search has found.</summary>
internal sealed record ScoredDesign(int[] Repeats, Score Score);
