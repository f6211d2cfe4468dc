using KeyCompare.Engine.Comparisons;

namespace KeyCompare.Formats.Tests.Comparisons;

/// <summary>Variations of the simulated decade.</summary>
public class SubmissionJoinTests
{
    private const string Lab04 = "submissions/04-lab04/";
    private const string Lab05 = "submissions/06-lab05/";

    private static readonly Evaluation Original = Decade.Evaluate();

    private static ComparisonInput Decade => ComparisonInput.Case("simulated-decade");

    [Fact]
    public void One_unreadable_submission_does_not_hide_the_others_errors()
    {
        var input = Decade.With("submissions/00-broken.xlsx", "PK\u0003\u0004 cut off").Replace(Lab05 + "results.csv", "T100,", "T100,x")
            .Replace("links.csv", ",0.0150,", ",-1,");
        input.With(Lab04 + "weights.csv", input[Lab04 + "weights.csv"] + "extra,50,test,,,6.25,0.0005,0.000048,10,0.5\n");
        Assert.Equal(
            ["links.csv", "submissions/00-broken.xlsx", Lab04 + "weights.csv", Lab05 + "results.csv"],
            input.Problems().Select(problem => problem.Place.File).Distinct().Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_result_in_the_comparisons_table_is_checked_against_its_submission_and_counts_once(bool alsoInSubmission)
    {
        var rows = Decade[Lab05 + "results.csv"].Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var input = Decade.With("results.csv", string.Join('\n', rows.Select((row, i) => (i == 0 ? "laboratory," : "Lab 05,") + row)));
        var evaluation = (alsoInSubmission ? input : input.Without(Lab05 + "results.csv")).Evaluate();
        Assert.Equal(Original.Comparison.Results.Count, evaluation.Comparison.Results.Count);
        Assert.Equal(Of(Original, "Lab 05").En, Of(evaluation, "Lab 05").En, 1e-9);
        Assert.Equal("Lab 05", Assert.Single(evaluation.Findings, finding => finding.Code == "buoyancy-sign").Laboratory);
    }

    [Theory]
    [InlineData("0.31", "declared-twice", false)]
    [InlineData("0", "declared-twice", true)]
    [InlineData("0.35", "declared-differs", false)]
    public void A_row_that_does_not_repeat_the_submissions_result_is_pointed_out(string value, string code, bool warns)
    {
        var input = Decade.With(Lab04 + "results.csv", "artefact,value,u\nT100,0.311,0.002\n")
            .With("results.csv", $"laboratory,artefact,date,value,u\nLab 04,T100,2024-05-29,{value},0.002\n");
        var finding = Assert.Single(input.Evaluate().Findings, finding => finding.Code is "declared-twice" or "declared-differs");
        Assert.Equal((code, warns), (finding.Code, finding.Severity == Engine.Severity.Warning));
    }

    [Fact]
    public void A_submission_that_declares_nothing_stands_for_its_re_solved_values()
    {
        var evaluation = Decade.Without(Lab05 + "results.csv").Evaluate();
        Assert.True(Of(evaluation, "Lab 05").Passes);
        Assert.Equal(["Lab 05"], Accused(evaluation, "nothing-declared"));
    }

    [Fact]
    public void Departures_from_the_protocol_are_found()
    {
        var evaluation = Decade.Replace(Lab04 + "weights.csv", "126.7983", "126.9783")
            .Replace(Lab05 + "about.csv", "conventional mass", "mass")
            .With("results.csv", "laboratory,artefact,date,value (mg),u (mg)\nLab 08,T1000,2024-12-01,0.22,0.02\n").Evaluate();
        Assert.Equal(["Lab 04"], Accused(evaluation, "volume-differs"));
        Assert.Equal(["Lab 05"], Accused(evaluation, "quantity-differs"));
        Assert.Equal(["Lab 08"], Accused(evaluation, "no-budget"));
    }

    [Fact]
    public void A_volume_stated_at_another_temperature_is_compared_at_20_degrees()
    {
        // 126.7983 cm³ at 20 °C is 126.7983 / (1 − 3 · 48e-6) = 126.8166 cm³ at 23 °C. The other three stay as they were, and now differ.
        var evaluation = Decade.Replace(Lab04 + "weights.csv", "126.7983", "126.8166")
            .Replace(Lab04 + "about.csv", "u humidity", "reference temperature,23\nu humidity").Evaluate();
        Assert.Equal(["500 g", "200 g", "100 g"], evaluation.Findings.Where(finding => finding.Code == "volume-differs")
            .Select(finding => finding.Measurand));
    }

    [Fact]
    public void A_result_from_a_submission_keeps_its_cell_and_can_be_excluded()
    {
        var equivalence = Of(
            Decade.With("exclusions.csv", "laboratory,measurand,reason\nlab 05,1 kg,buoyancy\n").Evaluate(("method", "weighted-mean")),
            "Lab 05");
        Assert.Equal((false, "buoyancy", 0), (equivalence.Included, equivalence.ExclusionReason, equivalence.Weight));
        Assert.Equal(Lab05 + "results.csv, cell B2", equivalence.Results.Single().Place.ToString());
        Assert.NotEmpty(equivalence.Results.Single().Result.Visit.Review.Solution.Weighings);
    }

    private static Engine.Equivalence.DegreeOfEquivalence Of(Evaluation evaluation, string laboratory) =>
        evaluation.Measurands.Single(m => m.Name == "1 kg").Equivalences.Single(e => e.Laboratory == laboratory);

    private static IEnumerable<string> Accused(Evaluation evaluation, string code) =>
        evaluation.Findings.Where(f => f.Code == code).Select(f => f.Laboratory);
}
