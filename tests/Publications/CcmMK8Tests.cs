namespace KeyCompare.Publications.Tests;

/// <summary>
/// CCM.M-K8.2024, the comparison of realisations of the kilogram, from a third party's transcription of its final report. In µg.
/// </summary>
public class CcmMK8Tests
{
    [Fact]
    public void The_published_reference_value_comes_back_within_the_rounding_of_its_inputs()
    {
        var measurand = ComparisonCase.Evaluate(Needs.Shared("public/consensus/ccm-m-k8-2024.csv")).Measurands.Single();
        var included = measurand.Equivalences.Where(e => e.Included).ToList();
        Assert.Equal(-10.7, measurand.Reference.Value, 0.05);

        // Each u is printed to 0.05, and ∂u(ref)/∂uᵢ = (u(ref)/uᵢ)³.
        Assert.Equal(6.4, measurand.Reference.U, 0.05 + included.Sum(e => 0.05 * Math.Pow(measurand.Reference.U / e.OwnU, 3)));

        // The published χ² sums over all ten laboratories, the excluded one too.
        Assert.Equal(8, measurand.Consistency.DegreesOfFreedom);
        Assert.Equal(5.5, measurand.Equivalences.Sum(e => Math.Pow(e.D / e.OwnU, 2)), 0.05);
    }
}
