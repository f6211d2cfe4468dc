using System.Globalization;
using System.Text.RegularExpressions;
using KeyCompare.Engine.Comparisons;
using KeyCompare.Reports.Comparisons;
using KeyCompare.Reports.Documents;

namespace KeyCompare.Reports.Tests.Comparisons;

public sealed class EnCheckTests
{
    [Fact]
    public void Each_step_has_its_numbers_put_in()
    {
        // By hand: weights 0.8 and 0.2, reference 1 with u² = 0.8, u²(d) = 4 − 0.8; with the CMC, 9 − 0.8.
        var comparison = MadeUp.Plain((0, 1), (5, 2)) with { Claims = [new LaboratoryClaim("B", null) { Cmc = 6 }] };

        var text = Check(Evaluator.Evaluate(comparison), "B");

        Assert.Contains("-0.8 × 0.000 [A] − 0.2 × 5.000 [B]", text);
        Assert.Contains("d = 5.000 − 1.000 = 4.000 mg", text);
        Assert.Contains("u(d) = √(2.000² + 0.894² − 1.265²) = 1.789 mg", text);
        Assert.Contains("En = d/U(d) = 4.000 / 3.578 = 1.12", text);
        Assert.Contains("The CMC is supported.", text);
    }

    [Theory]
    [MemberData(nameof(ComparisonReportTests.AllMethods), MemberType = typeof(ComparisonReportTests))]
    public void The_printed_numbers_add_up_under_every_method(string method)
    {
        var comparison = MadeUp.Circulation(6, Enum.GetValues<Method>().Single(m => m.Name() == method));
        var evaluation = Evaluator.Evaluate(comparison with { Settings = comparison.Settings with { Robustness = false } });

        foreach (var text in comparison.Laboratories.Select(laboratory => Check(evaluation, laboratory.Name)))
        {
            var steps = Numbers(text, @"    d = (.*) mg");
            var terms = Numbers(text, @"u\(d\) = √\((.*) mg");
            var quotient = Numbers(text, @"En = d/U\(d\) = (.*)");

            // Every number here is rounded to 0.00001 or finer.
            Assert.Equal(steps[^1], steps[..^1].Sum(), 0.5e-5 * steps.Length);
            Assert.Equal(terms[^1] * terms[^1], terms[..^1].Sum(term => term * Math.Abs(term)), 1e-5 * terms.Sum(Math.Abs));
            Assert.Equal(steps[^1], quotient[0]);
            Assert.Equal(quotient[2], quotient[0] / quotient[1], 0.005 + (0.5e-5 * (1 + Math.Abs(quotient[2])) / quotient[1]));
        }
    }

    private static string Check(Evaluation evaluation, string laboratory) => TextRenderer.Render(EnCheck.Build(evaluation, laboratory), 200);

    private static double[] Numbers(string text, string line) =>
    [
        .. Regex.Matches(Regex.Match(text, line).Groups[1].Value.Replace("− ", "-"), @"-?\d+\.\d+")
            .Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture)),
    ];
}
