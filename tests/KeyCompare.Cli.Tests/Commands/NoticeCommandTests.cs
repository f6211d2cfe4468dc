namespace KeyCompare.Cli.Tests.Commands;

public sealed class NoticeCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task TheNoticeIsTheSameWhateverTheSizeAndTheSign()
    {
        var above = await Notice("above", "13.7");
        var below = await Notice("below", "-4170");

        Assert.Equal(above, below);
        Assert.All(above, text => Assert.Contains("Yourresultappearstobeanomalous", text, StringComparison.Ordinal));
        Assert.All(above, text => Assert.DoesNotContain("Other", text, StringComparison.Ordinal));
        Assert.DoesNotContain(above[1], char.IsDigit);
    }

    [Fact]
    public async Task OnlyAnomalousLaboratoriesGetOneAndItNamesTheirMeasurands()
    {
        var input = Repository.Case("coomet-m-m-k1");
        var (output, _) = await InProcess.Succeed("notice", input, "--out", scratch.Path("out"), "--reply-by", "31.03.2024", "--set", "anonymous=yes");

        Assert.Equal(
            ["notice-BelGIM.pdf", "notice-BelGIM.txt"],
            Directory.GetFiles(scratch.Path("out")).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Contains("Your result for 1 kg", output, StringComparison.Ordinal);
        Assert.Contains("2024-03-31", output, StringComparison.Ordinal);
        Assert.Empty((await InProcess.Succeed("notice", input, "--laboratory", "smu")).Output);
    }

    private async Task<string[]> Notice(string folder, string value)
    {
        var input = scratch.Write(
            $"{folder}.csv", $"laboratory,value,u\nOther A,10.0,0.5\nOther B,10.2,0.5\nOther C,9.9,0.5\n../Odd,{value},1.0\n");
        await InProcess.Succeed("notice", input, "--laboratory", "../odd", "--out", scratch.Path(folder));
        return [WrittenFiles.AllText(scratch.Path(folder, "notice----Odd.pdf")), WrittenFiles.AllText(scratch.Path(folder, "notice----Odd.txt"))];
    }
}
