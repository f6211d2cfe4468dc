using System.IO.Compression;
using System.Text.Json;
using static KeyCompare.Cli.Tests.InProcess;

namespace KeyCompare.Cli.Tests.Commands;

/// <summary>An audit bundle as the input of the commands that evaluate, and outputs that would replace an input.</summary>
public sealed class BundleInputTests : IDisposable
{
    // With C excluded the reference value is 0 with u² = 1/2, so that C has d = 6 and u²(d) = 3/2.
    private const string Results = "laboratory,value,u\nA,-1,1\nB,1,1\nC,6,1\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("received/audit.zip")]
    [InlineData("received")]
    [InlineData("outer/unpacked")]
    [InlineData("outer")]
    [InlineData("repacked.zip")]
    [InlineData("outer/unpacked/inputs")]
    [InlineData("outer/unpacked/inputs/results.csv")]
    public async Task Every_form_of_a_bundle_brings_its_settings(string form)
    {
        await Receive(scratch.Write("results.csv", Results), "--set", "exclude=C");
        ZipFile.CreateFromDirectory(scratch.Path("outer"), scratch.Path("repacked.zip"));

        var (output, error) = await Succeed("evaluate", scratch.Path(form), "--json");

        Assert.Equal(6 / (2 * Math.Sqrt(1.5)), EnOfC(output), 1e-12);
        Assert.Contains("recorded settings are used (exclude = C)", error);
        Assert.DoesNotContain("warning", error);
    }

    [Fact]
    public async Task The_command_line_overrides_a_recorded_setting_and_keeps_the_others()
    {
        await Receive(scratch.Write("results.csv", Results), "--set", "exclude=C", "--set", "Coverage Factor=3");

        var (output, error) = await Succeed("evaluate", scratch.Path("received"), "--json", "--set", "coverage factor=1");

        Assert.Equal(6 / Math.Sqrt(1.5), EnOfC(output), 1e-12);
        Assert.Contains("Yours override them (coverage factor = 1)", error);
    }

    [Fact]
    public async Task A_bundle_evaluated_again_gives_the_same_bundle()
    {
        await Receive(scratch.Write("results.csv", Results), "--set", "exclude=C");
        await Succeed("evaluate", scratch.Path("received"), "--out", scratch.Path("again"));
        Assert.Equal(File.ReadAllBytes(scratch.Path("received/audit.zip")), File.ReadAllBytes(scratch.Path("again/audit.zip")));
    }

    [Fact]
    public async Task A_changed_bundle_is_refused_and_its_inputs_are_evaluated_with_a_warning()
    {
        await Receive(scratch.Write("results.csv", Results), "--set", "exclude=C");
        scratch.Write("outer/unpacked/inputs/results.csv", Results.Replace('6', '3'));

        var refused = await Run("explain", scratch.Path("outer/unpacked"), "--laboratory", "C");
        var (output, error) = await Succeed("evaluate", scratch.Path("outer/unpacked/inputs"), "--json");

        Assert.Equal((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("changed: inputs/results.csv", refused.Error);
        Assert.Equal(3 / (2 * Math.Sqrt(1.5)), EnOfC(output), 1e-12);
        Assert.Contains("warning: The audit bundle's files do not match", error);
    }

    [Fact]
    public async Task A_comparison_stays_one_with_reports_and_an_unpacked_bundle_in_its_folder()
    {
        await Receive(scratch.Write("results.csv", Results), "--set", "exclude=C");
        File.Copy(scratch.Path("received/audit.zip"), scratch.Path("audit.zip"));
        Array.ForEach(["report.pdf", "report.xlsx"], name => File.Copy(scratch.Path("received", name), scratch.Path(name)));

        var (output, error) = await Succeed("evaluate", scratch.Root, "--json");

        // With all three in it, the mean is 2 and u²(d) = 2/3.
        Assert.Equal(4 / (2 * Math.Sqrt(2.0 / 3)), EnOfC(output), 1e-12);
        Assert.Equal("", error);
    }

    [Fact]
    public async Task An_anonymous_bundle_keeps_its_secret_and_its_notices_are_by_name()
    {
        await Receive(scratch.Write("results.csv", Results), "--anonymous", "--set", "Code Secret=seven herons");

        var (output, error) = await Succeed("notice", scratch.Path("received/audit.zip"), "--laboratory", "C");

        Assert.NotEmpty(output);
        Assert.DoesNotContain("herons", output + error);
    }

    [Fact]
    public async Task Explain_leads_from_a_bundle_to_the_weighings()
    {
        await Receive(Repository.Case("simulated-decade"), "--set", "use=re-solved", "--set", "robustness=no");

        var (output, _) = await Succeed("explain", scratch.Path("received/audit.zip"), "--laboratory", "Lab 05", "--weighings");
        var (unpacked, _) = await Succeed("explain", scratch.Path("outer/unpacked"), "--laboratory", "Lab 05");
        var (solved, _) = await Succeed("solve", unpacked.Split("keycompare solve ")[1].Trim().Trim('"'));

        // The case plants a wrong sign of buoyancy in what Lab 05 declares; its weighings are sound.
        Assert.DoesNotContain("the result fails.", output.Split("1. Results")[0]);
        Assert.Contains("[buoyancy-sign]", output);
        Assert.Contains("Weighings and their corrections", output);
        Assert.Contains("Lab 05", solved);
    }

    [Theory]
    [InlineData("received/audit.zip", "received", "audit.zip")]
    [InlineData("outer/unpacked", "outer/unpacked", "result.json")]
    [InlineData("own/report.xlsx", "own", "report.xlsx")]
    [InlineData("own", "own/../own/", "report.xlsx")]
    [InlineData("own", "link", "report.xlsx")]
    public async Task An_input_is_never_replaced(string input, string folder, string name)
    {
        await Receive(scratch.Write("results.csv", Results));
        scratch.Write("own/report.xlsx", File.ReadAllBytes(Repository.Path("data", "coomet-m-m-k1.xlsx")));
        if (folder == "link")
        {
            Assert.SkipWhen(OperatingSystem.IsWindows(), "A symbolic link needs a privilege there.");
            Directory.CreateSymbolicLink(scratch.Path("link"), "own");
        }

        var before = File.ReadAllBytes(scratch.Path(folder, name));
        var run = await Run("evaluate", scratch.Path(input), "--out", scratch.Path(folder), "--set", "stage=Draft B");

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("is an input of this run", run.Error);
        Assert.Equal(before, File.ReadAllBytes(scratch.Path(folder, name)));
    }

    [Fact]
    public async Task A_calibration_report_is_no_submission()
    {
        await Succeed("solve", Repository.Case("valcu-2012"), "--out", scratch.Root);
        Assert.Contains("calibration report that KeyCompare wrote", (await Run("solve", scratch.Path("report.xlsx"))).Error);
    }

    private static double EnOfC(string json) =>
        JsonElement.Parse(json).GetProperty("measurands")[0].GetProperty("equivalences")[2].GetProperty("en").GetDouble();

    private async Task Receive(string input, params string[] options)
    {
        await Succeed(["evaluate", input, "--out", scratch.Path("received"), .. options]);
        ZipFile.ExtractToDirectory(scratch.Path("received/audit.zip"), scratch.Path("outer/unpacked"));
    }
}
