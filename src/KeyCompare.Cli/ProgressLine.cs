using System.Diagnostics;

namespace KeyCompare.Cli;

/// <summary>
/// Shows a long run's current step on standard error, and nothing of a short one. A terminal gets one line that is rewritten and
/// finally erased. A file or pipe gets a line now and then, and since that cannot be taken back, only after seconds of real work:
/// a busy machine does not make a short run long, and bad input is refused well before.
/// </summary>
internal sealed class ProgressLine(TextWriter error) : IProgress<string>, IDisposable
{
    private const int Width = 72;

    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongWork = TimeSpan.FromSeconds(6);

    private readonly bool rewrites = ReferenceEquals(error, Console.Error) && !Console.IsErrorRedirected;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly TimeSpan workBefore = Environment.CpuUsage.TotalTime;
    private readonly Lock gate = new();
    private TimeSpan next = Silence;

    public void Report(string value)
    {
        lock (gate)
        {
            if (clock.Elapsed >= next && (rewrites || Environment.CpuUsage.TotalTime - workBefore >= LongWork))
            {
                next = clock.Elapsed + (rewrites ? TimeSpan.FromMilliseconds(200) : Silence);
                var text = Terminal.Safe(value) + " ...";
                error.Write(rewrites ? "\r" + text.PadRight(Width)[..Width] : text + error.NewLine);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (rewrites && next > Silence)
            {
                error.Write("\r" + new string(' ', Width) + "\r");
            }

            next = TimeSpan.MaxValue;
        }
    }
}
