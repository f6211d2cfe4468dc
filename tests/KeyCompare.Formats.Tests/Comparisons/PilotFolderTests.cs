using KeyCompare.Engine;

namespace KeyCompare.Formats.Tests.Comparisons;

/// <summary>What a pilot's folder and typing hold besides clean tables.</summary>
public class PilotFolderTests
{
    private const string Links = "laboratory,comparison,d (mg),u (mg),u reference (mg)\n";

    private static ComparisonInput Three => new()
    {
        ["results.csv"] = "laboratory,value (mg),u (mg)\nBEV,1,1\nINRIM,2,1\n\"NMI, East\",6,2\n",
    };

    [Theory]
    [InlineData("BEV,INRIM", new[] { false, false, true })]
    [InlineData("NMI, East", new[] { true, true, false })]
    [InlineData("BEV; NMI, East", new[] { false, true, false })]
    public void Exclusions_may_be_split_by_commas_unless_the_comma_is_part_of_a_name(string exclude, bool[] included) =>
        Assert.Equal(included, Three.Evaluate(("exclude", exclude)).Measurands[0].Equivalences.Select(e => e.Included));

    [Fact]
    public void A_link_that_adds_a_word_to_a_participants_name_is_pointed_out()
    {
        var findings = Three.With("links.csv", Links + "BEV,K1,0,1,\nINRiM Torino,K1,0,1,\nNPL London,K1,0,1,\n").Evaluate().Findings;

        Assert.EndsWith("Did you mean 'INRIM'?", Assert.Single(findings, finding => finding.Code == "near-name").Message);
    }

    [Theory]
    [InlineData("CCM.M-K4", "CCM.M.K4", 1)]
    [InlineData("CCM.M-K1.1", "CCM.M-K11", 2)]
    public void A_parent_comparison_is_one_however_it_is_punctuated(string first, string second, int parents)
    {
        var links = Three.With("links.csv", Links + $"BEV,{first},0,1,0.3\nINRIM,{second},0,1,0.3\n").Evaluate().Comparison.Links;

        Assert.Equal(parents, links.DistinctBy(link => link.Comparison).Count());
    }

    [Fact]
    public void A_certificate_among_the_submissions_is_noted_and_stops_nothing()
    {
        var findings = Three.With("submissions/certificate.pdf", "%PDF-1.7\0").Evaluate().Findings;

        Assert.Equal("submissions/certificate.pdf", Assert.Single(findings, finding => finding.Code == "not-read").Place.File);
    }

    [Theory]
    [InlineData("2024-03-03", true)]
    [InlineData("2024-09-01", false)]
    public void A_correction_left_beside_the_submission_that_it_replaces_gets_a_warning(string date, bool warned)
    {
        var input = Submitting(Submitting([], "first", "2024-03-01", "mass", 3), "second", date, "mass", 1.5);

        var finding = input.Evaluate().Findings.SingleOrDefault(finding => finding.Code == "duplicate-result");

        Assert.Equal(warned ? "GUM" : null, finding?.Laboratory);
    }

    [Fact]
    public void A_submission_in_the_other_quantity_is_told_what_that_does_to_its_result()
    {
        // Against a reference of 125 cm³ with no correction, 126 cm³ and a mass correction of 1.2 mg make a conventional one of 0.
        var input = Submitting([], "GUM", "2024-03-01", "mass", 1.2)
            .With("submissions/GUM/weights.csv", "weight,nominal,role,mass correction,u,volume\nR,1000,reference,0,0.01,125\nT,1000,test,,,126\n")
            .With("submissions/GUM/weighings.csv", "weighing,A,B,corrected difference,u\n1,R,T,1.2,0.001\n");

        var finding = input.Evaluate(("quantity", "conventional mass")).Findings.Single(finding => finding.Code == "quantity-differs");

        Assert.Equal(Severity.Warning, finding.Severity);
        Assert.Contains("T counts as 1.2 mg, although its conventional mass is 0.000 mg", finding.Message, StringComparison.Ordinal);
    }

    private static ComparisonInput Submitting(ComparisonInput input, string folder, string date, string quantity, double value) => input
        .With($"submissions/{folder}/about.csv", $"setting,value\nlaboratory,GUM\ndate,{date}\nquantity,{quantity}\n")
        .With($"submissions/{folder}/results.csv", Invariant($"artefact,value (mg),u (mg)\nT,{value},0.01\n"));
}
