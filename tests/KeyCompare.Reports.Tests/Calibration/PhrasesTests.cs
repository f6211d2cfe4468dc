using KeyCompare.Engine.Fitting;
using KeyCompare.Reports.Calibration;

namespace KeyCompare.Reports.Tests.Calibration;

public class PhrasesTests
{
    /// <summary>With two degrees of freedom p = exp(−χ²/2), which is 0.04979 at χ² = 6.</summary>
    [Fact]
    public void A_fit_that_just_fails_does_not_read_as_p_on_the_level() =>
        Assert.Contains("p = 0.0497,", Phrases.Test(new Consistency(6, 2)), StringComparison.Ordinal);
}
