namespace KeyCompare.Cli.Tests;

/// <summary>Runs a command in the tests' own process, which is much faster than starting the built program.</summary>
internal static class InProcess
{
    public static async Task<ProcessResult> Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var status = await CommandLine.RunAsync(arguments, output, error);
        return new ProcessResult(status, output.ToString(), error.ToString());
    }

    /// <summary>What a command printed. The test fails unless the command succeeded.</summary>
    public static async Task<(string Output, string Error)> Succeed(params string[] arguments)
    {
        var (status, output, error) = await Run(arguments);
        Assert.True(status == 0, error);
        return (output, error);
    }
}
