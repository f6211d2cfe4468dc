using System.Runtime.ExceptionServices;

namespace KeyCompare.Engine.Comparisons;

/// <summary>Runs independent steps on all cores. Their results, problems and findings come back in the order of the items.</summary>
internal static class InOrder
{
    /// <summary>A step that is refused gives null, and does not hide the other steps' problems.</summary>
    public static (TResult? Result, InputLog Log)[] Run<TItem, TResult>(
        IReadOnlyList<TItem> items, Func<TItem, InputLog, TResult?> step, CancellationToken cancellation)
        where TResult : class
    {
        var outcomes = new (TResult?, InputLog)[items.Count];
        try
        {
            var limits = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, items.Count, limits, i =>
            {
                var log = new InputLog();
                outcomes[i] = (log.Try(() => step(items[i], log)), log);
            });
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return outcomes;
    }
}
