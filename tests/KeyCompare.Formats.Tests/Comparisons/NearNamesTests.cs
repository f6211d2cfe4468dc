namespace KeyCompare.Formats.Tests.Comparisons;

public class NearNamesTests
{
    [Theory]
    [InlineData("VNIIM;PTB;VNIMM", "VNIMM", "VNIIM")]
    [InlineData("NPL;PTB;N.P.L.", "N.P.L.", "NPL")]
    [InlineData("Lab 01;Lab 02;Lab 1", "Lab 1", "Lab 01")]
    [InlineData("PBT;NPL;PTB;PTB", "PBT", "PTB")]
    [InlineData("PTB:A;PTB:B;LNE:A;LNF:B;NPL:A;NPL:B", "LNF", "LNE")]
    public void A_mistyped_name_gets_did_you_mean(string rows, string typed, string meant)
    {
        var finding = Assert.Single(Results(rows).Evaluate().Findings, finding => finding.Code == "near-name");
        Assert.Equal(typed, finding.Laboratory);
        Assert.Contains($"Did you mean '{meant}'?", finding.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Lab 01;Lab 02;Lab 10;Lab 101")]
    [InlineData("Laboratory A;Laboratory B;LaboratoryC;LaboratoryD;Institute II;Institute III")]
    [InlineData("NIM;NIM;NMIJ;NMIA;NMISA;NIMT;NIS;NIST;NPL;NPLI;SMU;SMD")]
    [InlineData("A;B;C;Slovakia;Slovenia")]
    [InlineData("PTB:A;PTB:B;NIM:A;NIMT:B;NMIA:A;NMIJ:B")]
    public void Series_and_real_institutes_do_not(string rows) =>
        Assert.DoesNotContain(Results(rows).Evaluate().Findings, finding => finding.Code == "near-name");

    [Fact]
    public void Listing_both_names_settles_it()
    {
        var input = Results("VNIIM;VNIIMS");
        Assert.Contains(input.Evaluate().Findings, finding => finding.Code == "near-name");
        input["laboratories.csv"] = "laboratory\nVNIIM\nVNIIMS\n";
        Assert.DoesNotContain(input.Evaluate().Findings, finding => finding.Code == "near-name");
    }

    /// <summary>Rows split by semicolons, each a laboratory with its artefact after a colon.</summary>
    private static ComparisonInput Results(string rows) => new()
    {
        ["about.csv"] = "setting,value\nrobustness,no\n",
        ["results.csv"] = "laboratory,artefact,value,u\n" + string.Concat(
            rows.Split(';').Select((row, i) => Invariant($"{(row.Contains(':', StringComparison.Ordinal) ? row.Replace(':', ',') : row + ",A")},{i},9\n"))),
    };
}
