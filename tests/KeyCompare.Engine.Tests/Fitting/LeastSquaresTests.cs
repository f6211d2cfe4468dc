using CsCheck;
using KeyCompare.Engine.Fitting;
using KeyCompare.Engine.Uncertainty;

namespace KeyCompare.Engine.Tests.Fitting;

public class LeastSquaresTests
{
    private const int Count = 8;

    /// <summary>A parabola's worth of observations with unequal uncertainties and one shared error.</summary>
    private static readonly Gen<(double[] Y, double[][] V)> Observations =
        Gen.Select(Gen.Double[-5, 5].Array[Count], Gen.Double[0.1, 3].Array[Count], Gen.Double[0, 1].Array[Count], (y, u, shared) =>
            (y, u.Select((_, i) => u.Select((_, j) => (shared[i] * shared[j]) + (i == j ? u[i] * u[i] : 0)).ToArray()).ToArray()));

    private static readonly double[][] Design = [.. Enumerable.Range(0, Count).Select(t => new double[] { 1, t, t * t })];

    [Fact]
    public void A_change_of_unit_only_scales_the_result() => Gen.Select(Observations, Gen.Int[-12, 12]).Sample((data, power) =>
    {
        var scale = Math.Pow(10, power);
        var plain = Solve(Design, data.Y, data.V);
        var scaled = Solve(Design, [.. data.Y.Select(y => y * scale)], [.. data.V.Select(row => row.Select(v => v * scale * scale).ToArray())]);
        AssertSame(plain, scaled, scale, 0);
    });

    [Fact]
    public void An_offset_only_moves_the_constant() => Gen.Select(Observations, Gen.Double[-1e5, 1e5]).Sample((data, offset) =>
        AssertSame(Solve(Design, data.Y, data.V), Solve(Design, [.. data.Y.Select(y => y + offset)], data.V), 1, offset));

    [Fact]
    public void The_order_of_rows_changes_nothing() => Gen.Select(Observations, Gen.Shuffle(Enumerable.Range(0, Count).ToArray())).Sample((data, order) =>
    {
        var shuffled = Solve([.. order.Select(i => Design[i])], [.. order.Select(i => data.Y[i])], [.. order.Select(i => order.Select(j => data.V[i][j]).ToArray())]);
        AssertSame(Solve(Design, data.Y, data.V), shuffled, 1, 0);
    });

    [Fact]
    public void Two_correlated_observations_give_the_generalised_mean()
    {
        // With V = [[1, 0.5], [0.5, 4]]: w1 = (4 - 0.5)/(1 + 4 - 1) = 7/8, u² = (4 - 0.25)/4, χ² = (10 - 14)²/4.
        var fit = Solve([[1], [1]], [10, 14], [[1, 0.5], [0.5, 4]]);

        Assert.Equal(10.5, fit.Estimates[0], 1e-12);
        Assert.Equal(0.9375, fit.Covariance[0][0], 1e-12);
        Assert.Equal(4, fit.Consistency.ChiSquared, 1e-12);
        Assert.Equal(0.0455002639, fit.Consistency.Probability, 1e-9);
        Assert.Equal(3.5, fit.Residuals[1], 1e-12);
        Assert.Equal(Math.Sqrt(4 - 0.9375), fit.ResidualUncertainties[1], 1e-12);
    }

    [Fact]
    public void A_restraint_agrees_with_the_reference_as_an_observation()
    {
        double[][] design = [[1, -1, 0], [1, 0, -1], [0, 1, -1]];
        UncertainNumber[] inputs = [.. new[] { 0.3, 0.5, 0.1, 2.0 }.Select((y, i) => UncertainNumber.From(y, 0.1 * (i + 1), new Source("test", "")))];

        var restrained = LeastSquares.Solve(design, [0.3, 0.5, 0.1], ObservationCovariance.Of(inputs[..3]), [new Restraint([1, 1, 0], 2)]);
        var observed = LeastSquares.Solve([.. design, [1, 1, 0]], [0.3, 0.5, 0.1, 2], ObservationCovariance.Of(inputs));

        var masses = restrained.Propagate(inputs);
        Assert.Equal(2, restrained.Estimates[0] + restrained.Estimates[1], 1e-14);
        Assert.Equal(observed.Consistency.DegreesOfFreedom, restrained.Consistency.DegreesOfFreedom);
        Assert.Equal(observed.Consistency.ChiSquared, restrained.Consistency.ChiSquared, 1e-12);
        for (var j = 0; j < 3; j++)
        {
            Assert.Equal(observed.Estimates[j], masses[j].Value, 1e-12);
            Assert.Equal(observed.Covariance[j][0], UncertainNumber.Covariance(masses[j], masses[0]), 1e-12);
        }
    }

    [Fact]
    public void A_rank_defect_names_just_the_undetermined_unknowns()
    {
        // 2 and 3 only ever appear as a sum, and 4 never.
        double[][] design = [[1, -1, 0, 0, 0], [0, 1, -1, -1, 0], [1, 0, -1, -1, 0]];

        var defect = Assert.Throws<RankDefectException>(() =>
            LeastSquares.Solve(design, [0, 0, 0], ObservationCovariance.Independent([1, 1e-3, 1e3]), [new Restraint([1, 0, 0, 0, 0], 0)]));

        Assert.Equal([2, 3, 4], defect.Undetermined);
    }

    [Fact]
    public void An_impossible_covariance_names_its_row()
    {
        var failure = Assert.Throws<NotPositiveDefiniteException>(() =>
            ObservationCovariance.FromMatrix([[1, 0, 0, 0], [0, 1, 0.9, 0.9], [0, 0.9, 1, -0.9], [0, 0.9, -0.9, 1]]));

        Assert.Equal(3, failure.Row);
    }

    private static Fit Solve(double[][] design, double[] y, double[][] covariance) => LeastSquares.Solve(design, y, ObservationCovariance.FromMatrix(covariance));

    private static void AssertSame(Fit expected, Fit actual, double scale, double offset)
    {
        Assert.Equal(expected.Consistency.ChiSquared, actual.Consistency.ChiSquared, 1e-7 * (1 + expected.Consistency.ChiSquared));
        for (var j = 0; j < 3; j++)
        {
            Assert.Equal(expected.Estimates[j], (actual.Estimates[j] / scale) - (j == 0 ? offset : 0), 1e-8);
            Assert.Equal(expected.Covariance[j][1], actual.Covariance[j][1] / scale / scale, 1e-10);
        }
    }
}
