namespace KeyCompare.Cli;

internal static class ExitStatus
{
    /// <summary>The job was done. A failed En is a result, not an error.</summary>
    public const int Done = 0;

    public const int DifferenceFound = 1;

    public const int BadInput = 2;

    /// <summary>A fault of the program itself (EX_SOFTWARE of sysexits.h).</summary>
    public const int Fault = 70;

    /// <summary>Stopped by Ctrl-C (128 + SIGINT).</summary>
    public const int Interrupted = 130;
}
