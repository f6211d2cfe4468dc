using System.Runtime.ExceptionServices;

namespace KeyCompare.Engine;

/// <summary>
/// Runs numbered blocks of work on several threads and collects their results in order, so that sums round alike on any machine.
/// </summary>
internal sealed record Schedule(int Threads, IProgress<double>? Progress, CancellationToken Cancellation)
{
    /// <param name="blocks">How many blocks there are.</param>
    /// <param name="newWorker">Makes one thread's worker, which may keep buffers from block to block.</param>
    /// <param name="collect">Receives every block's result, one at a time and in order.</param>
    public void Run<T>(int blocks, Func<Func<int, T>> newWorker, Action<T> collect)
        where T : class
    {
        var waiting = new T?[blocks];
        var gate = new Lock();
        int taken = 0, collected = 0;
        ExceptionDispatchInfo? failure = null;

        var others = Math.Max(0, Math.Min(Threads, blocks) - 1);
        var helpers = Enumerable.Range(0, others).Select(_ => Task.Run(Work, CancellationToken.None)).ToArray();
        Work();
        Task.WaitAll(helpers, CancellationToken.None);
        failure?.Throw();

        void Work()
        {
            try
            {
                Func<int, T>? worker = null;
                while (failure is null && Interlocked.Increment(ref taken) - 1 is var block && block < blocks)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    Deliver(block, (worker ??= newWorker())(block));
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        void Deliver(int block, T result)
        {
            lock (gate)
            {
                waiting[block] = result;
                while (collected < blocks && waiting[collected] is { } next)
                {
                    collect(next);
                    waiting[collected++] = null;
                    Progress?.Report((double)collected / blocks);
                }
            }
        }
    }
}
