using System.Text.Json.Nodes;

namespace KeyCompare.Cli.Tests.Commands;

public sealed class DesignCommandTests : IDisposable
{
    private const string Weights = "weight,nominal,role,carrier\nR,1000,reference,\ndisc,500,check,yes\nT,500,test,no\nU,500,test,no\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_summary_rates_the_given_design_and_says_how_a_better_one_was_found()
    {
        var run = await Design(Repository.Case("valcu-2012-design"), "--weighings", "13", "--criterion", "no-worse");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("1.128 (given design: 1.040)", run.Output, StringComparison.Ordinal);
        Assert.Contains("exact: the best of all 2 496 144 designs", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("pieces per load=2", "R|disc + T,R|disc + U,T|U,T|disc,U|disc")]
    [InlineData("pieces without carrier=2", "R|T + U,R|disc + T,R|disc + U,T|U,T|disc,U|disc")]
    public async Task A_lone_list_of_weights_gets_its_comparisons_proposed(string setting, string expected)
    {
        var run = await Design(scratch.Write("my set.csv", Weights), "--json", "--weighings", "6", "--set", setting);

        var json = JsonNode.Parse(run.Output);
        static string Load(JsonNode load) => string.Join(" + ", ((string)load).Split(" + ").OrderBy(name => name != "disc"));
        Assert.Equal(expected.Split(','), json["comparisons"].AsArray().Select(c => $"{Load(c["a"])}|{Load(c["b"])}").Order(StringComparer.Ordinal));
        Assert.Equal(6, json["repeats"].AsArray().Sum(count => (int)count));
        Assert.Equal(["uncertainty-assumed", "comparisons-proposed"], json["findings"].AsArray().Take(2).Select(f => (string)f["code"]));
    }

    [Fact]
    public async Task Every_bad_cell_is_named_at_once()
    {
        scratch.Write("weights.csv", Weights);
        scratch.Write("weighings.csv", "weighing,A,B,u,repeats\n1,R,disk + T,0.001,1\n2,T,U,0,1\n3,T,disc,0.001,1.5\n4,R,U + U,0.001,1\n5,U,disc,,1\n");

        var run = await Design(scratch.Root, "--json");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.All(["C2", "D3", "E4", "C5", "D6"], cell => Assert.Contains($"weighings.csv, cell {cell}:", run.Error, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Plates_are_left_out_and_an_unbalanced_comparison_is_pointed_out()
    {
        scratch.Write("weights.csv", "weight,nominal,role\nR,1000,reference\nT,500,test\nU,500,test\nP,50,plate\nQ,50,plate\n");
        scratch.Write("weighings.csv", "weighing,A,B,u\n1,R + P,T + U + Q,0.002\n2,T,U,0.002\n3,R,T,1000\n");

        var json = JsonNode.Parse((await Design(scratch.Root, "--json")).Output);

        Assert.Equal([0.001414, 0.001414], json["weights"].AsArray().Select(weight => Math.Round((double)weight["uA"], 6)));
        Assert.Contains("comparison '3'", (string)json["findings"].AsArray().Single(f => (string)f["code"] == "unbalanced-nominals")["message"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Unknown criterion", "--weighings", "6", "--criterion", "best")]
    [InlineData("--weighings is not given", "--criterion", "morris")]
    [InlineData("from 3 to", "--weighings", "2")]
    [InlineData("needs a design to start from", "--weighings", "6", "--criterion", "no-worse")]
    [InlineData("'disc' undetermined", "--set", "pieces per load=1")]
    public async Task What_has_no_design_is_refused_with_its_cause(string cause, params string[] options)
    {
        var run = await Design([scratch.Write("weights.csv", Weights), .. options]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    private static Task<ProcessResult> Design(params string[] arguments) => InProcess.Run(["design", .. arguments]);
}
