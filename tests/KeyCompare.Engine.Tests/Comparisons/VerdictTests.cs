using KeyCompare.Engine.Comparisons;
using static KeyCompare.Testing.Invented;

namespace KeyCompare.Engine.Tests.Comparisons;

public class VerdictTests
{
    private const double Exact = 1e-10;

    // The reference value is 0 with u² = 1/2; L3 has d = 3 and u²(d) = 3/2.
    private static readonly Comparison Outsider = Plain([-0.5, 0.5, 3], [1, 1, 1]).Excluding("L3");

    [Theory]
    [InlineData("L3", 2.6, false)]
    [InlineData("L3", 2.7, true)]
    [InlineData("L1", 2.0, true)]
    [InlineData("L1", 1.9, false)]
    public void A_CMC_must_cover_both_the_declared_uncertainty_and_the_deviation(string laboratory, double cmc, bool supported)
    {
        var evaluation = Evaluator.Evaluate(Outsider with { Claims = [new(laboratory, null) { Cmc = cmc }] });
        Assert.Equal(supported, evaluation.Measurands[0].Equivalences.Single(e => e.Laboratory == laboratory).Cmc.Supported);
        Assert.Equal(supported, evaluation.Findings.All(finding => finding.Code != "cmc-unsupported"));
    }

    [Fact]
    public void With_the_smallest_passing_uncertainty_En_is_1()
    {
        var smallest = Outsider.Evaluated().Equivalences[2].SmallestPassingU;
        Assert.Equal(Math.Sqrt(2.25 - 0.5), smallest, Exact);
        Assert.Equal(1, Plain([-0.5, 0.5, 3], [1, 1, smallest]).Excluding("L3").Evaluated().Equivalences[2].En, Exact);
    }

    [Fact]
    public void Only_included_laboratories_are_correlated_with_the_reference_value()
    {
        var equivalences = Outsider.Evaluated().Equivalences;
        Assert.Equal(Math.Sqrt(0.5), equivalences[0].CorrelationWithReference.Value, Exact);
        Assert.Equal((0, 0), (equivalences[2].CorrelationWithReference, equivalences[2].Weight));
    }

    [Fact]
    public void A_result_that_inflates_tau_passes_but_is_anomalous_and_its_verdict_depends_on_the_method()
    {
        var measurand = Plain([0, 0.5, -0.5, 8], [1, 1, 1, 1]).By(Method.MandelPaule).With(s => s with { Robustness = true }).Evaluated();
        Assert.True(measurand.Equivalences[3].Passes);
        Assert.Equal([false, false, false, true], measurand.Equivalences.Select(e => e.IsAnomalous));
        Assert.False(measurand.Equivalences[3].WithoutTau.Value.Passes);
        Assert.True(measurand.Robustness.DependsOnMethod(3));
        Assert.Equal(Method.Coomet, Assert.Single(measurand.Robustness.Omitted).Method);
        Assert.Equal(
            6 / (2 * Math.Sqrt(0.75)), measurand.Robustness.Columns.Single(column => column.Method == Method.WeightedMean).En[3], Exact);
    }

    [Fact]
    public void The_pilot_keeps_its_own_weight_when_results_are_taken_from_its_baseline()
    {
        var measurand = Of(Result("P", 1, 2, "A"), Result("P", 11, 2, "B"), Result("Q", 2, 1, "A"), Result("Q", 12, 1, "B")).Evaluated();
        Assert.Equal(0.2, measurand.Equivalences[0].Weight.Value, Exact);
        Assert.Equal(-0.8, measurand.Equivalences[0].D, Exact);
        Assert.Equal(Math.Sqrt(0.8), measurand.Reference.U, Exact);
        Assert.Equal(11.8, measurand.ArtefactValues[1].Value.Value, Exact);
        Assert.Equal(Math.Sqrt(0.8), measurand.ArtefactValues[1].Value.U, Exact);
    }

    [Theory]
    [InlineData(new[] { 2.125, 2.128, 2155, 2.14 }, "L3")]
    [InlineData(new[] { 2.125, 0.002128, 2.155, 2.14 }, "L2")]
    [InlineData(new[] { 2.125, 2128 }, "L2")]
    [InlineData(new[] { 0.03, -0.02, 25, 0.01 }, "L3")]
    [InlineData(new[] { 0.03, -0.02, 0.00002, 0.01 }, null)]
    [InlineData(new[] { 2.125, 2.128, 4.5, 2.14 }, null)]
    public void A_value_a_thousand_times_off_gets_a_warning_and_a_small_correction_does_not(double[] values, string? laboratory)
    {
        var findings = Evaluator.Evaluate(Plain(values, [.. values.Select(_ => 0.02)])).Findings;
        Assert.Equal(laboratory, findings.SingleOrDefault(finding => finding.Code == "thousand-off")?.Laboratory);
    }
}
