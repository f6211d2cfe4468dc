using System.Text.Json.Nodes;

namespace KeyCompare.Cli.Tests.Commands;

public class ReadingsCommandTests
{
    [Fact]
    public async Task JsonHasTheFixedNames()
    {
        var result = JsonNode.Parse((await InProcess.Succeed("readings", Sample("sbi.log"), "--json", "--cycle", "ABA")).Output);
        var weighing = Assert.Single(result["weighings"].AsArray());

        // The two cycles give −0.120 and −0.116 mg.
        Assert.Equal(
            (1, "mg", "1", "A", "B"),
            ((int)result["format"], (string)result["unit"], (string)weighing["name"], (string)weighing["a"], (string)weighing["b"]));
        Assert.Equal(-0.118, (double)weighing["difference"], 1e-12);
        Assert.Equal(0.002, (double)weighing["u"], 1e-12);
    }

    [Fact]
    public async Task TheSummaryShowsDifferencesAndWhatWasLeftOut()
    {
        var (output, _) = await InProcess.Succeed("readings", Sample("circular.json"));

        Assert.Matches(@"run 1 +T20 +R20 +-0\.04034 +0\.00073 +3 +linear drift", output);
        Assert.Contains("1 of 4 runs", output, StringComparison.Ordinal);
    }

    private static string Sample(string name) => Repository.Path("tests", "KeyCompare.Formats.Tests", "Logs", "Samples", name);
}
