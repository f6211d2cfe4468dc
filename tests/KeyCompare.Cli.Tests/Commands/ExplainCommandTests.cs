namespace KeyCompare.Cli.Tests.Commands;

public sealed class ExplainCommandTests
{
    private static readonly string Coomet = Repository.Case("coomet-m-m-k1");

    [Fact]
    public void An_alias_gets_its_laboratorys_chain_from_the_cells_to_En()
    {
        // By hand from the results: (2.171 − 3.736)/2, −0.001 − (2.156 − 3.833)/2, and 2·√(0.075² + 0.013²).
        var run = Processes.KeyCompare("explain", Coomet, "--laboratory", "VMT");

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("En check: VMC", run.Output);
        Assert.Contains("results.csv, cell D14", run.Output);
        Assert.Contains("d = -0.78250 + 0.83750 + 0.00100 = 0.05600 mg", run.Output);
        Assert.Contains("En = d/U(d) = 0.05600 / 0.15224 = 0.37", run.Output);
    }

    [Fact]
    public void A_setting_changes_the_check()
    {
        var run = Processes.KeyCompare("explain", Coomet, "--laboratory", "vmc", "--set", "coverage factor=1");

        Assert.Contains("En = d/U(d) = 0.05600 / 0.07612 = 0.74", run.Output);
    }

    [Fact]
    public void An_unknown_laboratory_is_refused_with_the_nearest_name()
    {
        var run = Processes.KeyCompare("explain", Coomet, "--laboratory", "VNIIMS");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("Did you mean 'VNIIM'?", run.Error);
    }
}
