using System.Text.Json;

namespace KeyCompare.Cli.Tests;

/// <summary>How a pilot types a command and keeps a folder.</summary>
public sealed class PilotHabitTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Repeated_exclusions_add_up()
    {
        var results = scratch.Write("results.csv", "laboratory,value,u\nA,1,1\nB,2,1\nC,6,1\nD,9,1\n");

        var (_, output, _) = await InProcess.Run("evaluate", results, "--json", "--set", "exclude=C", "--set", "exclude=D");

        Assert.Equal(1.5, Measurand(output).GetProperty("reference").GetProperty("value").GetDouble(), 1e-12);
    }

    [Fact]
    public async Task The_blank_submission_may_lie_beside_the_comparison_but_a_filled_one_is_sent_to_its_folder()
    {
        scratch.Write("job/comparison.xlsx", File.ReadAllBytes(Repository.Path("data", "coomet-m-m-k1.xlsx")));
        scratch.Write("job/submission.xlsx", File.ReadAllBytes(Repository.Path("templates", "submission.xlsx")));
        var (status, output, _) = await InProcess.Run("evaluate", scratch.Path("job"), "--json");
        Assert.Equal((0, "coomet"), (status, Measurand(output).GetProperty("method").GetString()));

        scratch.Write("job/submission.xlsx", File.ReadAllBytes(Repository.Path("data", "valcu-2012.xlsx")));
        (status, _, var error) = await InProcess.Run("evaluate", scratch.Path("job"));

        Assert.Equal(2, status);
        Assert.Contains("submission.xlsx: This workbook is a submission", error, StringComparison.Ordinal);
    }

    private static JsonElement Measurand(string output) => JsonDocument.Parse(output).RootElement.GetProperty("measurands")[0];
}
