using KeyCompare.Engine.Fitting;

namespace KeyCompare.Engine.Tests.Fitting;

/// <summary>NIST Statistical Reference Datasets for linear regression. The values are certified to 15 digits; we ask for 9.</summary>
public class CertifiedValuesTests
{
    [Fact]
    public void Longley()
    {
        // Employment, then deflator, GNP, unemployed, armed forces, population and year.
        double[][] data =
        [
            [60323, 83.0, 234289, 2356, 1590, 107608, 1947], [61122, 88.5, 259426, 2325, 1456, 108632, 1948],
            [60171, 88.2, 258054, 3682, 1616, 109773, 1949], [61187, 89.5, 284599, 3351, 1650, 110929, 1950],
            [63221, 96.2, 328975, 2099, 3099, 112075, 1951], [63639, 98.1, 346999, 1932, 3594, 113270, 1952],
            [64989, 99.0, 365385, 1870, 3547, 115094, 1953], [63761, 100.0, 363112, 3578, 3350, 116219, 1954],
            [66019, 101.2, 397469, 2904, 3048, 117388, 1955], [67857, 104.6, 419180, 2822, 2857, 118734, 1956],
            [68169, 108.4, 442769, 2936, 2798, 120445, 1957], [66513, 110.8, 444546, 4681, 2637, 121950, 1958],
            [68655, 112.6, 482704, 3813, 2552, 123366, 1959], [69564, 114.2, 502601, 3931, 2514, 125368, 1960],
            [69331, 115.7, 518173, 4806, 2572, 127852, 1961], [70551, 116.9, 554894, 4007, 2827, 130081, 1962],
        ];
        AssertCertified(
            [.. data.Select(row => (double[])[1, .. row[1..]])],
            [.. data.Select(row => row[0])],
            [-3482258.63459582, 15.0618722713733, -0.358191792925910E-01, -2.02022980381683, -1.03322686717359, -0.511041056535807E-01, 1829.15146461355],
            [890420.383607373, 84.9149257747669, 0.334910077722432E-01, 0.488399681651699, 0.214274163161675, 0.226073200069370, 455.478499142212],
            304.854073561965);
    }

    [Fact]
    public void Pontius()
    {
        double[] deflections =
        [
            .11019, .21956, .32949, .43899, .54803, .65694, .76562, .87487, .98292, 1.09146,
            1.20001, 1.30822, 1.41599, 1.52399, 1.63194, 1.73947, 1.84646, 1.95392, 2.06128, 2.16844,
            .11052, .22018, .32939, .43886, .54798, .65739, .76596, .87474, .98300, 1.09150,
            1.20004, 1.30818, 1.41613, 1.52408, 1.63159, 1.73965, 1.84696, 1.95445, 2.06177, 2.16829,
        ];
        AssertCertified(
            [.. deflections.Select((_, i) => 150000.0 * ((i % 20) + 1)).Select(load => new[] { 1, load, load * load })],
            deflections,
            [0.673565789473684E-03, 0.732059160401003E-06, -0.316081871345029E-14],
            [0.107938612033077E-03, 0.157817399981659E-09, 0.486652849992036E-16],
            0.205177424076185E-03);
    }

    private static void AssertCertified(double[][] design, double[] y, double[] estimates, double[] deviations, double residualDeviation)
    {
        var fit = LeastSquares.Solve(design, y, ObservationCovariance.Independent([.. y.Select(_ => 1.0)]));

        var s = fit.Consistency.BirgeRatio;
        Assert.Equal(1, s / residualDeviation, 1e-9);
        for (var j = 0; j < estimates.Length; j++)
        {
            Assert.Equal(1, fit.Estimates[j] / estimates[j], 1e-9);
            Assert.Equal(1, s * Math.Sqrt(fit.Covariance[j][j]) / deviations[j], 1e-9);
        }
    }
}
