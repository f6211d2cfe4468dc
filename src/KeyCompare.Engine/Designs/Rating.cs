using KeyCompare.Engine.Fitting;

namespace KeyCompare.Engine.Designs;

/// <summary>What a design achieves.</summary>
/// <param name="Repeats">How often each possible comparison is weighed.</param>
/// <param name="Variances">The type A variance in mg² of each of the plan's unknown weights.</param>
/// <param name="Efficiency">Morris's E.</param>
/// <param name="Unchecked">The comparisons whose single weighing no other one checks, so that a blunder in it would not show.</param>
internal sealed record Rating(IReadOnlyList<int> Repeats, IReadOnlyList<double> Variances, double Efficiency, IReadOnlyList<int> Unchecked)
{
    public int Weighings => Repeats.Sum();

    public int DegreesOfFreedom => Weighings - Variances.Count;

    public double TotalVariance => Variances.Sum();

    /// <summary>
    /// E = σ²max·Σ hⱼ²/vⱼ / (n − 1) (Vâlcu 2012, eq. 5, after Morris). For a single weighing the divisor is taken as 1.
    /// </summary>
    /// <exception cref="RankDefectException">The design leaves some of the plan's unknowns undetermined.</exception>
    public static Rating Of(DesignPlan plan, IReadOnlyList<int> repeats)
    {
        int[] unknowns = [.. plan.Unknowns];
        int[] used = [.. Enumerable.Range(0, repeats.Count).Where(i => repeats[i] > 0)];
        if (used.Length == 0)
        {
            throw new RankDefectException([.. Enumerable.Range(0, unknowns.Length)]);
        }

        double[] uncertainties = [.. used.Select(i => plan.Candidates[i].Uncertainty / Math.Sqrt(repeats[i]))];
        var fit = LeastSquares.Solve(
            [.. used.Select(i => Row(plan.Candidates[i], unknowns))],
            new double[used.Length],
            ObservationCovariance.Independent(uncertainties));
        double[] variances = [.. unknowns.Select((_, j) => fit.Covariance[j][j])];
        var largest = plan.Candidates.Max(candidate => candidate.Uncertainty);
        var sum = unknowns.Select((weight, j) => Math.Pow(plan.Ratio(weight) * largest, 2) / variances[j]).Sum();
        int[] alone = [.. used.Where((i, k) => repeats[i] == 1 && fit.ResidualUncertainties[k] == 0)];
        return new Rating(repeats, variances, sum / Math.Max(repeats.Sum() - 1, 1), alone);
    }

    private static double[] Row(Candidate candidate, int[] unknowns)
    {
        var signs = candidate.Signs.ToDictionary();
        return [.. unknowns.Select(weight => signs.GetValueOrDefault(weight))];
    }
}
