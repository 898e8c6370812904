using System.Runtime.ExceptionServices;
using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>Stops symbolic work that is to be done in another way.</summary>
internal sealed class OutpacedException : Exception
{
    public static void ThrowIf(bool isBehind)
    {
        if (isBehind)
            throw new OutpacedException();
    }
}

/// <summary>
/// Does symbolic work in one variable order. Once that has used up its head start, a second thread tries other orders
/// in turn, each with a larger budget, since one can be a hundred times quicker than the next. The winner takes fewer
/// steps, and not less time, so the outcome does not depend on scheduling.
/// </summary>
/// <param name="work">The work.</param>
/// <param name="createRival">Makes the workspace for the second thread's first order, its second, and so on.</param>
/// <param name="headStart">The steps that the first order has to itself.</param>
/// <param name="variables">The number of variables, for the size of the thread's stack.</param>
internal sealed class OrderRace<T>(Func<Workspace, T> work, Func<int, Workspace> createRival, long headStart, int variables)
{
    private const int FirstBudgetInHeadStarts = 8;

    private long _finishLine = long.MaxValue;
    private Thread? _thread;
    private Entrant? _rival;

    /// <summary>Returns the result, and the workspace that produced it. Any other is disposed.</summary>
    public T Run(Workspace first, out Workspace winner)
    {
        Entrant leader = Enter(() => first, 0, long.MaxValue);

        // Only a lack of memory is the order's own fault. Anything else would stop the other thread too.
        if (IsOutOfMemory(leader))
            StartRival();
        else if (leader.Failure is not (null or OutpacedException))
            Finish(-1);
        _thread?.Join();

        bool rivalWins = _rival is { Failure: null } && (leader.Failure is not null || _rival.Steps < leader.Steps);
        Entrant best = rivalWins ? _rival! : leader;
        (rivalWins ? leader : _rival)?.Workspace?.Dispose();
        if (best.Failure is not null)
            ExceptionDispatchInfo.Throw(best.Failure is OutpacedException ? _rival!.Failure! : best.Failure);
        winner = best.Workspace!;
        return best.Result!;
    }

    private static bool IsOutOfMemory(Entrant entrant) => entrant.Failure is LimitExceededException { Limit: Limit.Memory };

    private void StartRival()
    {
        if (_thread is not null)
            return;
        _thread = DeepStack.CreateThread(variables, TryOtherOrders);
        _thread.Start();
    }

    // It goes on until an order finishes, the leader wins, or one runs out of memory.
    private void TryOtherOrders()
    {
        long steps = headStart + 1, budget = FirstBudgetInHeadStarts * steps;
        for (int attempt = 0; ; attempt++, budget += budget / 2)
        {
            Entrant rival = _rival = Enter(() => createRival(attempt), steps, steps + budget);
            bool isOverBudget = rival.Failure is OutpacedException && rival.Steps <= Volatile.Read(ref _finishLine);
            if (rival.Failure is not (null or OutpacedException) && !IsOutOfMemory(rival))
                Finish(-1);
            if (!isOverBudget)
                return;
            steps = rival.Steps;
        }
    }

    private Entrant Enter(Func<Workspace> create, long firstStep, long lastStep)
    {
        var entrant = new Entrant();
        try
        {
            DiagramStore store = (entrant.Workspace = create()).Store;
            long offset = firstStep - store.Steps;
            store.Watch = () =>
            {
                OutpacedException.ThrowIf(
                    (entrant.Steps = store.Steps + offset) > Math.Min(lastStep, Volatile.Read(ref _finishLine)));
                if (firstStep == 0 && entrant.Steps > headStart)
                    StartRival();
            };
            entrant.Result = work(entrant.Workspace);
            Finish(entrant.Steps = store.Steps + offset);
        }
        catch (Exception failure)
        {
            entrant.Failure = failure;
            entrant.Workspace?.Dispose();
        }

        return entrant;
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
