using System.Diagnostics;
using System.Globalization;
using KeyCompare.Testing;

namespace KeyCompare.Bench;

/// <summary>A whole process: its median wall time, its largest peak of resident memory, and what its last run printed.</summary>
internal sealed record ProcessTiming(double Seconds, double Megabytes, ProcessResult Result)
{
    public override string ToString() => Invariant($"{Seconds:0.00} s, {Megabytes:0} MB");
}

internal static class Timing
{
    /// <summary>The median time of an action in this process, in seconds.</summary>
    public static double Seconds(Action action, int runs = 5)
    {
        var times = new double[runs];
        for (var run = 0; run < runs; run++)
        {
            var start = Stopwatch.GetTimestamp();
            action();
            times[run] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        return times.Order().ElementAt(runs / 2);
    }

    /// <summary>Times the built keycompare as a whole process.</summary>
    public static ProcessTiming KeyCompare(params string[] arguments) => Process(Repository.Program, arguments);

    /// <summary>Times a process under GNU time, which reports its peak memory.</summary>
    public static ProcessTiming Process(string program, IReadOnlyList<string> arguments, int runs = 3, int exitCode = 0)
    {
        using var scratch = new ScratchFolder();
        var report = scratch.Path("memory");
        var megabytes = 0.0;
        var results = new List<ProcessResult>();
        var seconds = Seconds(
            () =>
            {
                results.Add(Processes.Run("/usr/bin/time", ["-f", "%M", "-o", report, program, .. arguments]));
                megabytes = Math.Max(megabytes, double.Parse(File.ReadLines(report).Last(), CultureInfo.InvariantCulture) * 1024 / 1e6);
            },
            runs);
        return results.Find(result => result.ExitCode != exitCode) is { } failed
            ? throw new InvalidOperationException(Invariant($"{program} ended with status {failed.ExitCode}: {failed.Error}"))
            : new ProcessTiming(seconds, megabytes, results[^1]);
    }
}
