using BnGen.Core;
using BnGen.Spaces;

namespace BnGen.Holds;

/// <summary>
/// What one thread needs to try holds: vector lanes and, once a hold gets that far, an analysis of its own. That has a fixed
/// share of the memory, which is free again after each hold, and obeys the clock and the token of the call. Each hold
/// may have a time limit of its own as well.
/// </summary>
internal sealed class HoldWorker(Analysis parent, long memory, TimeSpan? timePerHold = null) : IDisposable
{
    // A try that has a rival may take this many checks of the meter at first, and then four times as many each time.
    private const long FirstAllowance = 32;

    // Each hold keeps guards of its own in the workspace, which few later ones can use.
    private const int MostDiagramsKept = 1 << 14;

    private Analysis? _own;
    private long _allowance = long.MaxValue;
    private int _lastWinner;

    public CubeLanes Lanes => field ??= new CubeLanes(parent.Network.CubeKernel, parent.Network.Count, parent.Pins);

    /// <summary>Says that another worker has failed.</summary>
    public CancellationToken Stop { get; set; }

    /// <summary>The parent must have its variable order before workers start.</summary>
    public Analysis Analysis => _own ??= CreateAnalysis();

    /// <summary>Does one hold's work, and then forgets the memory that its results took.</summary>
    public T Run<T>(Func<T> work)
    {
        try
        {
            return Analysis.Meter.Time(work, CancellationToken.None);
        }
        finally
        {
            Analysis.Diagrams.Trim(MostDiagramsKept);
            Analysis.Meter.Memory.Restart(Analysis.Diagrams.Bytes);
        }
    }

    /// <summary>
    /// Gives methods that have the same answer growing turns until one finishes. Neighbouring holds are alike, so the last
    /// winner goes first. A method that passes the limit on memory or attractors drops out, unless it is the last.
    /// </summary>
    public T Quickest<T>(params Func<T>[] methods)
    {
        if (parent.Options.Tuning.HoldMethod is int only)
            return methods[only % methods.Length]();
        List<int> left = [.. Enumerable.Range(0, methods.Length).OrderBy(method => method != _lastWinner)];
        for (long allowance = FirstAllowance; ; allowance *= 4)
        {
            foreach (int method in left.ToArray())
            {
                try
                {
                    // The first has four times as long as the others, which is what the last winner has earned.
                    _allowance = left.Count == 1 ? long.MaxValue : method == left[0] ? 4 * allowance : allowance;
                    T result = methods[method]();
                    _lastWinner = method;
                    return result;
                }
                catch (TurnOverException)
                {
                    Analysis.Meter.Memory.Restart(Analysis.Diagrams.Bytes);
                }
                catch (LimitExceededException limit) when (limit.Limit != Limit.Time && left.Count > 1)
                {
                    left.Remove(method);
                    Analysis.Meter.Memory.Restart(Analysis.Diagrams.Bytes);
                }
                finally
                {
                    _allowance = long.MaxValue;
                }
            }
        }
    }

    public void Dispose() => _own?.Diagrams.Clear();

    private Analysis CreateAnalysis()
    {
        AnalysisLimits limits = parent.Meter.Limits with { Memory = Math.Max(1, memory), Time = timePerHold };
        AnalysisOptions options = parent.Options with { Limits = limits, Progress = null, Threads = 1 };
        var own = new Analysis(parent.Network, options, parent.Pins);
        own.Diagrams.Orders.Current = parent.Diagrams.Orders.Current;
        own.Meter.Watch = () =>
        {
            Stop.ThrowIfCancellationRequested();
            parent.Meter.Check();
            if (Interlocked.Decrement(ref _allowance) < 0)
                throw new TurnOverException();
        };
        return own;
    }
}
