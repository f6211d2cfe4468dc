using KeyCompare.Engine.Fitting;

namespace KeyCompare.Engine.Weighings;

/// <summary>Readings in any order: least squares for the loads and a drift polynomial.</summary>
internal static class DriftFit
{
    public static ReducedReadings Reduce(Weighing weighing, IReadOnlyList<Reading> readings)
    {
        var abscissae = Abscissae(weighing.Drift, readings);
        var loads = weighing.Loads.Count;
        if (weighing.Drift.Order is int order)
        {
            return Fit(readings, abscissae, loads, order) ?? throw new InputException(
                weighing.Place ?? readings[0].Place,
                Invariant(
                    $"The {readings.Count} readings of weighing '{weighing.Name}' cannot tell a drift of order {order} from the loads."),
                "Choose a lower drift order, or add cycles.");
        }

        // One round closed by its first load (A B C A) is meant to remove linear drift, though that leaves no s to choose by.
        if (readings.Count == loads + 1 && readings[0].Load == readings[^1].Load && Fit(readings, abscissae, loads, 1) is { } closed)
        {
            return closed;
        }

        // Order 0 always fits, since every load was read. Of equal s the lowest order wins.
        return Enumerable.Range(0, Drift.HighestOrder + 1)
            .Select(candidate => Fit(readings, abscissae, loads, candidate))
            .OfType<ReducedReadings>()
            .Aggregate((best, next) => next.S < best.S * (1 - 1e-9) ? next : best);
    }

    /// <summary>A standard deviation, or 0 if it is no more than the binary rounding of the readings.</summary>
    public static double AboveRounding(double s, IReadOnlyList<Reading> readings) =>
        s > 4e-15 * readings.Max(r => Math.Abs(r.Value)) ? s : 0;

    /// <summary>Times or reading numbers, scaled to −1 … 1.</summary>
    private static double[] Abscissae(Drift drift, IReadOnlyList<Reading> readings)
    {
        var timed = drift.UsesTimes && readings.All(r => r.Time is not null)
            && readings.Neighbours().All(pair => pair.First.Time < pair.Second.Time);
        double[] x = [.. readings.Select((r, i) => timed ? (r.Time - readings[0].Time).GetValueOrDefault().TotalSeconds : i)];
        return [.. x.Select(value => (2 * value / x[^1]) - 1)];
    }

    private static ReducedReadings? Fit(IReadOnlyList<Reading> readings, double[] abscissae, int loads, int order)
    {
        // The unknowns are the level of A, each other load's level above it, and the drift's coefficients.
        var design = new double[readings.Count][];
        for (var i = 0; i < design.Length; i++)
        {
            design[i] = new double[loads + order];
            design[i][0] = design[i][readings[i].Load] = 1;
            for (var power = 1; power <= order; power++)
            {
                design[i][loads + power - 1] = Math.Pow(abscissae[i], power);
            }
        }

        try
        {
            var fit = LeastSquares.Solve(
                design,
                [.. readings.Select(r => r.Value - readings[0].Value)],
                ObservationCovariance.Independent([.. readings.Select(_ => 1.0)]));
            var indices = Enumerable.Range(0, loads).ToArray();
            double Standardised(int i) =>
                fit.ResidualUncertainties[i] > 1e-6 ? Math.Abs(fit.Residuals[i]) / fit.ResidualUncertainties[i] : 0;
            var farthest = Enumerable.Range(0, readings.Count).MaxBy(Standardised);
            return new ReducedReadings
            {
                Method = ReductionMethod.LeastSquares,
                Readings = readings,
                CycleCount = readings.Where((r, i) => i == 0 || readings[i - 1].Load != r.Load).CountBy(r => r.Load)
                    .Min(count => count.Value),
                Levels = [.. indices.Select(j => j == 0 ? 0 : fit.Estimates[j])],
                Cofactors = [.. indices.Select(i => indices.Select(j => i == 0 || j == 0 ? 0 : fit.Covariance[i][j]).ToArray())],
                S = fit.Consistency.DegreesOfFreedom > 0 ? AboveRounding(fit.Consistency.BirgeRatio, readings) : null,
                DegreesOfFreedom = fit.Consistency.DegreesOfFreedom,
                DriftOrder = order,
                Farthest = new Farthest(farthest, Standardised(farthest)),
            };
        }
        catch (RankDefectException)
        {
            return null;
        }
    }
}
