using System.Runtime.ExceptionServices;

namespace BnGen;

/// <summary>Stops symbolic work that another way of doing it has beaten.</summary>
internal sealed class OutpacedException : Exception
{
    public static void ThrowIf(bool isBehind)
    {
        if (isBehind)
            throw new OutpacedException();
    }
}

/// <summary>
/// Does symbolic work in one variable order and, once that has used up its head start, in a second order on another
/// thread. The winner is the one that takes fewer steps and not less time, so the outcome does not depend on scheduling.
/// </summary>
internal sealed class OrderRace<T>(Func<Workspace, T> work, Func<Workspace> createRival, long headStart, int variables)
{
    private long _finishLine = long.MaxValue;
    private Thread? _thread;
    private Entrant? _rival;

    /// <summary>Returns the result, and the workspace that produced it. The other is disposed.</summary>
    public T Run(Workspace first, out Workspace winner)
    {
        Entrant leader = Enter(() => first, 0);
        _thread?.Join();
        bool rivalWins = _rival is { Failure: null } && (leader.Failure is not null || _rival.Steps < leader.Steps);
        Entrant best = rivalWins ? _rival! : leader;
        (rivalWins ? leader : _rival)?.Workspace?.Dispose();
        if (best.Failure is not null)
            ExceptionDispatchInfo.Throw(best.Failure is OutpacedException ? _rival!.Failure! : best.Failure);
        winner = best.Workspace!;
        return best.Result!;
    }

    private Entrant Enter(Func<Workspace> create, long handicap)
    {
        var entrant = new Entrant();
        try
        {
            DiagramStore store = (entrant.Workspace = create()).Store;
            long offset = handicap - store.Steps;
            store.Watch = () =>
            {
                OutpacedException.ThrowIf(store.Steps + offset > Volatile.Read(ref _finishLine));
                if (handicap == 0 && store.Steps + offset > headStart)
                    StartRival();
            };
            entrant.Result = work(entrant.Workspace);
            Finish(entrant.Steps = store.Steps + offset);
        }
        catch (Exception failure)
        {
            entrant.Failure = failure;
            entrant.Workspace?.Dispose();

            // Only a lack of memory is the order's own fault. Anything else would stop the other entrant too.
            if (failure is LimitExceededException { Limit: Limit.Memory } && handicap == 0)
                StartRival();
            else if (failure is not (OutpacedException or LimitExceededException { Limit: Limit.Memory }))
                Finish(-1);
        }

        return entrant;
    }

    private void StartRival()
    {
        if (_thread is not null)
            return;
        _thread = DeepStack.CreateThread(variables, () => _rival = Enter(createRival, headStart + 1));
        _thread.Start();
    }

    private void Finish(long steps)
    {
        for (long line; steps < (line = Volatile.Read(ref _finishLine));)
            Interlocked.CompareExchange(ref _finishLine, steps, line);
    }

    private sealed class Entrant
    {
        public Workspace? Workspace { get; set; }

        public T? Result { get; set; }

        public long Steps { get; set; }

        public Exception? Failure { get; set; }
    }
}
