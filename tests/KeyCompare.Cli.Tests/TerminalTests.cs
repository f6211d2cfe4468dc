namespace KeyCompare.Cli.Tests;

public class TerminalTests
{
    [Theory]
    [InlineData("a\u001B[2Jb", "a\uFFFD[2Jb")]
    [InlineData("a\u202Eb", "a\uFFFDb")]
    public async Task A_name_in_a_message_can_neither_command_the_terminal_nor_turn_the_writing_direction(string name, string shown)
    {
        var run = await InProcess.Run("solve", name);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(shown, run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain(name, run.Error, StringComparison.Ordinal);
    }
}
