using KeyCompare.Engine.Comparisons;
using KeyCompare.Formats.Json;

namespace KeyCompare.Cli;

/// <summary>
/// Most of a short evaluation is the runtime loading types and compiling generic code, on one core. While that core reads
/// the input, another evaluates a made-up comparison and throws the result away, so that the real one finds its code ready.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] arguments)
    {
        if (arguments is ["evaluate", ..] && Environment.ProcessorCount > 1)
        {
            // A task, so that a failure here goes unobserved instead of ending the process.
            _ = Task.Factory.StartNew(Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
    }

    /// <summary>The results disagree, so that the robustness table takes every method through all of its steps.</summary>
    internal static byte[] Run()
    {
        const string Weight = "weight";
        ReportedResult[] results =
            [new("A", Weight, 0, 1), new("B", Weight, 1, 1.5), new("C", Weight, 2, 1), new("D", Weight, 7, 1), new("E", Weight, 1, 2)];
        return EvaluationJson.ToBytes(Evaluator.Evaluate(new Comparison
        {
            Settings = new() { Method = Method.DerSimonianLaird, Replicates = 200 },
            Laboratories = Array.ConvertAll(results, result => new Laboratory(result.Laboratory)),
            Artefacts = [new Artefact(Weight, Weight)],
            Results = results,
        }));
    }
}
