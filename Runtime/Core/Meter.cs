using System.Diagnostics;
using System.Globalization;

namespace BnGen.Core;

/// <summary>Keeps an analysis to its limits and reports its progress. Worker threads may check, reserve and release.</summary>
internal sealed class Meter(AnalysisLimits limits, IProgress<AnalysisProgress>? progress)
{
    private Call _call = new(null, CancellationToken.None);
    private long _reported;
    private AnalysisStage? _stage;
    private long _done;
    private long? _total;

    public MemoryBudget Memory { get; } = new(limits.Memory);

    public AnalysisLimits Limits
    {
        get;
        set
        {
            field = value;
            Memory.Limit = value.Memory;
        }
    } = limits;

    /// <summary>Called with every check. It may throw to stop the work.</summary>
    public Action? Watch { get; set; }

    public long FreeBytes => Memory.Free;

    /// <summary>Whether this is the thread that a call runs on, which is the only one that reports its progress.</summary>
    public bool IsOwnThread => _call.Thread == Thread.CurrentThread;

    /// <summary>Runs a call on this thread, with its own clock. It may be inside another, from a progress callback.</summary>
    public T Time<T>(Func<T> work, CancellationToken cancellation)
    {
        Call outer = _call;
        _call = new Call(Thread.CurrentThread, cancellation) { IsInner = outer.Thread is not null };
        try
        {
            return work();
        }
        finally
        {
            _call = outer;
        }
    }

    public void Report(AnalysisStage stage, long done, long? total)
    {
        if (!_call.IsInner)
        {
            _reported = stage == _stage ? _reported : 0;
            _stage = stage;
            _done = done;
            _total = total;
        }

        Check();
    }

    /// <summary>Throws if the call is cancelled or out of time.</summary>
    public void Check()
    {
        Call call = _call;
        if (progress is not null && _stage is { } stage && IsOwnThread && !call.IsInner)
        {
            long now = Stopwatch.GetTimestamp();
            if (_reported == 0 || now - _reported > Stopwatch.Frequency / 10)
            {
                _reported = now;
                progress.Report(new AnalysisProgress(stage, _done, _total, Memory.Used));
            }
        }

        Watch?.Invoke();
        call.Cancellation.ThrowIfCancellationRequested();
        if (Limits.Time is { } time && Stopwatch.GetElapsedTime(call.Started) > time)
            throw OutOfTime(time);
    }

    /// <summary>
    /// Gives work a turn of so many checks on the call's thread, and returns null if it needs more, or more memory. A check is a
    /// rough measure of work that does not depend on the machine. A turn of none is not even begun.
    /// </summary>
    public T? TryWithin<T>(long checks, Func<T> work)
        where T : class
    {
        Action? outer = Watch;
        var over = new TurnOverException();
        Watch = () =>
        {
            outer?.Invoke();
            if (IsOwnThread && --checks < 0)
                throw over;
        };
        try
        {
            return checks > 0 ? work() : null;
        }
        catch (Exception stop) when (stop == over || stop is LimitExceededException { Limit: Limit.Memory })
        {
            return null;
        }
        finally
        {
            Watch = outer;
        }
    }

    public static LimitExceededException OutOfTime(TimeSpan time) => new(Limit.Time, string.Create(CultureInfo.InvariantCulture,
        $"The time limit of {time.TotalSeconds:0.###} s was reached. Raise it, or pin inputs to make the network smaller."));

    /// <inheritdoc cref="MemoryBudget.Reserve"/>
    public void Reserve(long bytes) => Memory.Reserve(bytes);

    public void Release(long bytes) => Memory.Release(bytes);

    /// <inheritdoc cref="MemoryBudget.Require"/>
    public void Require(long bytes) => Memory.Require(bytes);

    /// <summary>Throws if there are more attractors than may be listed.</summary>
    public void CheckAttractors(BigInteger atLeast)
    {
        if (atLeast > Limits.Attractors)
        {
            throw new LimitExceededException(Limit.Attractors, string.Create(CultureInfo.InvariantCulture,
                $"The network has at least {atLeast:N0} attractors, and the limit is {Limits.Attractors:N0}. "
                + $"Ask for phenotypes, their patterns on markers or a count, which list none "
                + $"(Network.Explore in the library). Or pin inputs, or raise the limit."));
        }
    }

    private sealed record Call(Thread? Thread, CancellationToken Cancellation)
    {
        public long Started { get; } = Stopwatch.GetTimestamp();

        public bool IsInner { get; init; }
    }
}

/// <summary>Stops work whose turn is over, so that another method can be tried.</summary>
internal sealed class TurnOverException : Exception;
