using KeyCompare.Engine;
using KeyCompare.Formats.Submissions;
using KeyCompare.Formats.Tables;
using KeyCompare.Formats.Tests.Tables;

namespace KeyCompare.Formats.Tests;

/// <summary>Inputs with which the fuzzer made a reader crash or hang.</summary>
public class FuzzFindingTests
{
    [Fact]
    public void An_xls_cell_beyond_the_end_of_its_sheet_is_damage() =>
        new Sample(InputFiles.FromPath(Repository.Path("tests", "KeyCompare.Formats.Tests", "Fixtures", "cell-beyond-the-sheet.xls")).Files).AssertRefused(null, "damaged");

    [Fact]
    public void A_number_in_a_log_whose_square_vanishes_is_refused_with_its_line()
    {
        var text = File.ReadAllText(Repository.Path("tests", "KeyCompare.Formats.Tests", "Logs", "Samples", "mass-code.txt"));
        var log = new InputLog();

        Assert.Null(SubmissionReader.Read(InputFiles.Of([InputFile.FromText("log.txt", text.Replace("0.0018 10", "1e-320 10", StringComparison.Ordinal))]), null, log));
        Assert.Equal(12, log.Problems[0].Place.Line);
    }
}
