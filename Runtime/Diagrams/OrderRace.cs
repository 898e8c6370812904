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
/// steps, and not less time, and the second thread has a fixed share of the memory, so the outcome does not depend on
/// scheduling.
/// </summary>
/// <param name="work">The work.</param>
/// <param name="createRival">Makes the workspace for the second thread's first order, its second, and so on.</param>
/// <param name="headStart">The steps that the first order has to itself.</param>
internal sealed class OrderRace<T>(Func<Workspace, T> work, Func<int, Workspace> createRival, long headStart)
{
    private const int FirstBudgetInHeadStarts = 8;

    // Whoever passes a line cannot win any more. Only the rival has to stop when its memory is recalled.
    private long _finishLine = long.MaxValue;
    private long _recallLine = long.MaxValue;
    private bool _hasStarted;
    private Thread? _thread;
    private Entrant? _rival;

    /// <summary>Returns the result, and the workspace that produced it. Any other is disposed.</summary>
    public T Run(Workspace first, out Workspace winner)
    {
        MemoryBudget memory = first.Meter.Memory;
        var leader = new Entrant();
        Enter(leader, () => first, firstStep: 0, () =>
        {
            if (leader.Steps > headStart && !_hasStarted && !memory.IsLent)
                StartRival(first, leader);
        });

        // Only a lack of memory is the order's own fault. Anything else would stop the other thread too.
        if (leader.Failure is not (null or OutpacedException) && !IsOutOfMemory(leader))
            Finish(-1);
        JoinRival(memory);
        if (IsOutOfMemory(leader) && _rival is not { Failure: null })
        {
            _recallLine = long.MaxValue;
            TryOtherOrders();
        }

        bool rivalWins = _rival is { Failure: null } && (leader.Failure is not null || _rival.Steps < leader.Steps);
        Entrant best = rivalWins ? _rival! : leader;
        (rivalWins ? leader : _rival)?.Workspace?.Dispose();
        if (best.Failure is not null)
            ExceptionDispatchInfo.Throw(IsOwnFailure(best) || _rival is null ? best.Failure : _rival.Failure!);
        winner = best.Workspace!;
        return best.Result!;
    }

    private static bool IsOutOfMemory(Entrant entrant) => entrant.Failure is LimitExceededException { Limit: Limit.Memory };

    // The rival's failure says more than that the leader was stopped by it, or had run out of memory before it.
    private static bool IsOwnFailure(Entrant leader) => leader.Failure is not OutpacedException && !IsOutOfMemory(leader);

    private void StartRival(Workspace first, Entrant leader)
    {
        MemoryBudget memory = first.Meter.Memory;
        _hasStarted = true;
        _thread = DeepStack.CreateThread(first.Order.Length, TryOtherOrders);
        memory.Lend(_thread, () => Recall(memory, leader.Steps));
        _thread.Start();
    }

    // The rival may catch up with the leader, and wins if it finishes on the way. What it did further on does not count.
    private void Recall(MemoryBudget memory, long steps)
    {
        Volatile.Write(ref _recallLine, steps);
        JoinRival(memory);
        if (_rival is { Failure: null } && _rival.Steps <= steps)
            throw new OutpacedException();
        if (_rival is { Failure: null })
        {
            _rival.Workspace!.Dispose();
            _rival = null;
            _finishLine = long.MaxValue;
        }
    }

    private void JoinRival(MemoryBudget memory)
    {
        if (_thread is null)
            return;
        _thread.Join();
        _thread = null;
        memory.EndLoan();
    }

    // It goes on until an order finishes, the leader wins, or one runs out of memory.
    private void TryOtherOrders()
    {
        long steps = headStart + 1, budget = FirstBudgetInHeadStarts * steps;
        for (int attempt = 0; ; attempt++, budget += budget / 2)
        {
            var rival = new Entrant();
            _rival = rival;
            long last = steps + budget;
            Action watch = () => OutpacedException.ThrowIf(rival.Steps > last || IsBeaten(rival));
            Enter(rival, () => createRival(attempt), steps, watch);
            if (rival.Failure is not (null or OutpacedException) && !IsOutOfMemory(rival))
                Finish(-1);
            if (rival.Failure is not OutpacedException || IsBeaten(rival))
                return;
            steps = rival.Steps;
        }
    }

    private bool IsBeaten(Entrant rival) =>
        rival.Steps > Math.Min(Volatile.Read(ref _finishLine), Volatile.Read(ref _recallLine));

    private void Enter(Entrant entrant, Func<Workspace> create, long firstStep, Action watch)
    {
        try
        {
            entrant.Workspace = create();
            DiagramStore store = entrant.Workspace.Store;
            long offset = firstStep - store.Steps;
            store.Watch = () =>
            {
                entrant.Steps = store.Steps + offset;
                OutpacedException.ThrowIf(entrant.Steps > Volatile.Read(ref _finishLine));
                watch();
            };
            entrant.Result = work(entrant.Workspace);
            entrant.Steps = store.Steps + offset;
            Finish(entrant.Steps);
        }
        catch (Exception failure)
        {
            entrant.Failure = failure;
            entrant.Workspace?.Dispose();
        }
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
