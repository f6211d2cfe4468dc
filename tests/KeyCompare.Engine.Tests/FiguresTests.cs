namespace KeyCompare.Engine.Tests;

public class FiguresTests
{
    [Theory]
    [InlineData(-0.2565, 0.1207, "-0.26", "0.12")]
    [InlineData(-0.00750000000000002, 0.0198, "-0.008", "0.020")]
    [InlineData(0.0074999999999999, 0.0198, "0.008", "0.020")]
    [InlineData(1.23456, 0.0996, "1.23", "0.10")]
    [InlineData(-0.0001, 0.013, "0.000", "0.013")]
    [InlineData(54669.1, 141.9, "54670", "140")]
    [InlineData(1.5e-7, 2.34e-8, "0.000000150", "0.000000023")]
    [InlineData(6.02214076e23, 1.8e16, "6.02214076E+23", "1.8E+16")]
    [InlineData(-6.626070e-34, 5.15e-40, "-6.6260700E-34", "5.2E-40")]
    public void Uncertainties_have_two_digits_and_values_match(double value, double u, string shownValue, string shownU)
    {
        Assert.Equal(shownValue, Figures.Value(value, u));
        Assert.Equal(shownU, Figures.Uncertainty(u));
    }
}
