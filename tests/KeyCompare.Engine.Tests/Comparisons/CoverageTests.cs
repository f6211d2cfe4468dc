using KeyCompare.Engine.Comparisons;
using KeyCompare.Engine.Sampling;

namespace KeyCompare.Engine.Tests.Comparisons;

/// <summary>
/// Simulates honest laboratories from their separate causes of error, without the engine's covariance matrix,
/// and counts how often |En| ≤ 1.
/// </summary>
public class CoverageTests
{
    private const int Comparisons = 4_000;
    private const double Expected = 0.9545;

    // Each laboratory's count is binomial. 3.5 standard errors keep the chance of a false alarm among them all below 1 %.
    private static readonly double Tolerance = 3.5 * Math.Sqrt(Expected * (1 - Expected) / Comparisons);

    [Theory]
    [InlineData("gls", true)]
    [InlineData("gls", false)]
    [InlineData("weighted-mean", false)]
    public void Honest_results_pass_as_often_as_k_equal_2_promises(string method, bool linked)
    {
        var random = new RandomStream(2024);
        var passes = new Dictionary<string, int>();
        void Count(string name, bool passed) => passes[name] = passes.GetValueOrDefault(name) + (passed ? 1 : 0);
        for (var run = 0; run < Comparisons; run++)
        {
            var comparison = Simulate(random).By(method == "gls" ? Method.Gls : Method.WeightedMean);
            var measurand = (linked ? comparison : comparison with { Links = [] }).Evaluated();
            measurand.Equivalences.ToList().ForEach(e => Count(e.Laboratory, e.Passes));
            Count("pair S, T", measurand.Pair(3, 4).Passes);
            Count("pair V, W", measurand.Pair(5, 6).Passes);
            Count("χ²", measurand.Consistency.Probability >= 1 - Expected);
            if (linked)
            {
                Count("pair S, Z", measurand.CipmPairs[3].Passes);
                Count("links", measurand.LinkAgreement.Probability >= 1 - Expected);
            }
        }

        var all = Invented.TwoLoops().Laboratories.Average(laboratory => passes[laboratory.Name]) / Comparisons;
        TestContext.Current.TestOutputHelper.WriteLine(
            Invariant($"all {all:P2}; ") + string.Join("; ", passes.Select(p => Invariant($"{p.Key} {(double)p.Value / Comparisons:P1}"))));
        Assert.All(passes, p => Assert.InRange((double)p.Value / Comparisons, Expected - Tolerance, Expected + Tolerance));
    }

    private static Comparison Simulate(RandomStream random)
    {
        double Draw(double u) => u * random.NextNormal();
        double Rest(double u, double part) => Draw(Math.Sqrt((u * u) - (part * part)));

        // The CIPM comparison is simulated too: a weighted mean of u = 0.005 over Q, R, Z and everybody else.
        const double UReference = 0.005;
        var cipmU = new Dictionary<string, double> { ["Q"] = 0.014, ["R"] = 0.016, ["Z"] = 0.010 }.ToDictionary(
            p => p.Key, p => double.Hypot(p.Value, UReference));
        cipmU["others"] = 1 / Math.Sqrt(Math.Pow(UReference, -2) - cipmU.Values.Sum(u => Math.Pow(u, -2)));
        var cipm = cipmU.ToDictionary(p => p.Key, p => Draw(p.Value));
        var reference = cipm.Sum(p => p.Value * Math.Pow(UReference / cipmU[p.Key], 2));
        var d = cipm.ToDictionary(p => p.Key, p => p.Value - reference);

        // R's and Q's errors here go with their own links and not with each other's, nor with Z's.
        var (q, r) = LinkedErrors(d["Q"], d["R"], d["Z"], random);
        var (common, source) = (Draw(1), Draw(0.015));
        var systematic = new Dictionary<string, double>
        {
            ["P"] = Rest(0.012, 0.003),
            ["Q"] = q,
            ["R"] = r,
            ["S"] = 0.030 * Math.Sqrt(0.5) * (common + Draw(1)),
            ["T"] = 0.025 * Math.Sqrt(0.5) * (common + Draw(1)),
            ["V"] = source + Rest(0.020, 0.015),
            ["W"] = source + Rest(0.040, 0.015),
        };
        var design = Invented.TwoLoops();
        double Truth(ReportedResult result) =>
            result.Artefact == "A" ? 2.1 + (0.03 * Years(result)) : -3.8 - (0.05 * Years(result));
        return design with
        {
            Results =
                [.. design.Results.Select(x => x with { Value = Truth(x) + systematic[x.Laboratory] + Draw(x.URepeat ?? 0) + Draw(0.004) })],
            Links = [.. design.Links.Select(link => link with { D = d[link.Laboratory] })],
        };
    }

    private static double Years(ReportedResult result) => (result.Date.Value - Invented.Start).TotalDays / 365.25;

    /// <summary>Draws the two errors from their Gaussian distribution given the three links.</summary>
    private static (double Q, double R) LinkedErrors(double dQ, double dR, double dZ, RandomStream random)
    {
        var build = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build;
        const double Shared = -0.005 * 0.005;
        var links = build.DenseOfArray(
            new[,] { { 0.014 * 0.014, Shared, Shared }, { Shared, 0.016 * 0.016, Shared }, { Shared, Shared, 0.010 * 0.010 } });
        var across = build.DenseOfArray(new[,] { { 0.6 * 0.014 * 0.015, 0, 0 }, { 0, 0.7 * 0.016 * 0.018, 0 } });
        var regression = across * links.Inverse();
        var rest = build.DenseOfDiagonalArray([0.015 * 0.015, 0.018 * 0.018]) - (regression * across.Transpose());
        var errors = (regression * build.Dense(3, 1, [dQ, dR, dZ]))
            + (rest.Cholesky().Factor * build.Dense(2, 1, [random.NextNormal(), random.NextNormal()]));
        return (errors[0, 0], errors[1, 0]);
    }
}
