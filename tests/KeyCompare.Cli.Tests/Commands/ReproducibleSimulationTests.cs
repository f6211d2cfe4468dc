namespace KeyCompare.Cli.Tests.Commands;

public class ReproducibleSimulationTests
{
    /// <summary>
    /// The runtime's settings stand in for other machines: one core with 128-bit vectors and no fused multiply-add,
    /// and five cores with 512-bit vectors if this processor has them. The robustness table brings in every other method.
    /// </summary>
    [Fact]
    public void The_result_is_the_same_on_any_number_of_cores_and_with_any_vector_width()
    {
        using var scratch = new ScratchFolder();
        var input = ConsensusCases.Simulated(7, tau: 2, seed: 3, withDegreesOfFreedom: true).Excluding(1).Write(scratch.Path("results.csv"));
        var usual = Evaluate([]);
        Assert.Contains("30001", usual, StringComparison.Ordinal);
        Assert.Equal(usual, Evaluate(new() { ["DOTNET_PROCESSOR_COUNT"] = "1", ["DOTNET_EnableAVX"] = "0" }));
        Assert.Equal(usual, Evaluate(new() { ["DOTNET_PROCESSOR_COUNT"] = "5", ["DOTNET_MaxVectorTBitWidth"] = "512" }));

        string Evaluate(Dictionary<string, string> environment)
        {
            string[] arguments = ["evaluate", input, "--json", "--method", "dersimonian-laird", "--replicates", "30001", "--seed", "9"];
            var result = Processes.Run(Repository.Program, arguments, environment: environment);
            Assert.True(result.ExitCode == 0, result.Error);
            return result.Output;
        }
    }
}
