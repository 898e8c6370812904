using System.Diagnostics;
using BnGen.Core;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>The workers of one call. A thread costs more than a small job, so the first worker begins each job alone.</summary>
internal sealed class HoldCrew : IDisposable
{
    private static readonly TimeSpan Alone = TimeSpan.FromMicroseconds(500);

    private readonly Analysis _analysis;
    private readonly HoldWorker[] _workers;

    public HoldCrew(Analysis analysis, TimeSpan? timePerHold = null)
    {
        _analysis = analysis;
        int count = analysis.Options.Threads;
        long share = analysis.Meter.FreeBytes / count;
        _workers = [.. Enumerable.Range(0, count).Select(_ => new HoldWorker(analysis, share, timePerHold))];
    }

    public HoldWorker First => _workers[0];

    /// <summary>Has the workers repeat a step, which does a piece of work and says if there was one, until none is left.</summary>
    public void Drain(Func<HoldWorker, bool> step)
    {
        long start = Stopwatch.GetTimestamp();
        do
        {
            if (!step(First))
                return;
        }
        while (_workers.Length == 1 || Stopwatch.GetElapsedTime(start) < Alone);
        Share(step);
    }

    /// <summary>Has the workers do numbered pieces of work on diagrams, any one of which may be long.</summary>
    public void ForEach(int count, Action<HoldWorker, int> work)
    {
        if (count == 0)
            return;
        _ = _analysis.Diagrams.Orders.Current;
        int taken = 0;
        if (count > 2)
            Share(Step);
        else
            Drain(Step);

        bool Step(HoldWorker worker)
        {
            int piece = Interlocked.Increment(ref taken) - 1;
            if (piece < count)
                work(worker, piece);
            return piece < count;
        }
    }

    public void Dispose() => Array.ForEach(_workers, worker => worker.Dispose());

    private void Share(Func<HoldWorker, bool> step) => Crew.Run(_workers.Length, _analysis.Network.Count, (number, stop) =>
    {
        HoldWorker worker = _workers[number];
        worker.Stop = stop;
        try
        {
            while (step(worker))
                stop.ThrowIfCancellationRequested();
        }
        finally
        {
            worker.Stop = CancellationToken.None;
        }
    });
}
