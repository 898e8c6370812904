using System.Runtime.ExceptionServices;

namespace BnGen.Core;

/// <summary>Runs workers that do diagram work: the first on this thread, and the others on threads with deep stacks.</summary>
internal static class Crew
{
    /// <summary>Throws the first failure, once all have stopped.</summary>
    /// <param name="count">The number of workers.</param>
    /// <param name="variables">The network's variables, for the size of the stacks.</param>
    /// <param name="work">Gets a worker's number, and a token that says that another worker has failed.</param>
    public static void Run(int count, int variables, Action<int, CancellationToken> work)
    {
        if (count == 1)
        {
            work(0, CancellationToken.None);
            return;
        }

        using var failed = new CancellationTokenSource();
        ExceptionDispatchInfo? first = null;
        Thread[] threads = [.. Enumerable.Range(1, count - 1).Select(i => DeepStack.CreateThread(variables, () => Guarded(i)))];
        Array.ForEach(threads, thread => thread.Start());
        Guarded(0);
        Array.ForEach(threads, thread => thread.Join());
        first?.Throw();

        void Guarded(int worker)
        {
            try
            {
                work(worker, failed.Token);
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref first, ExceptionDispatchInfo.Capture(failure), null);
                failed.Cancel();
            }
        }
    }
}
