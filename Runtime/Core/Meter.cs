using System.Diagnostics;
using System.Globalization;

namespace BnGen.Core;

/// <summary>Keeps an analysis to its limits and reports its progress. Worker threads may check, reserve and release.</summary>
internal sealed class Meter(AnalysisLimits limits, IProgress<AnalysisProgress>? progress)
{
    private long _started;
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

    public CancellationToken Cancellation { get; private set; }

    public long FreeBytes => Memory.Free;

    /// <summary>Starts the clock for a call.</summary>
    public void Start(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Cancellation = cancellation;
        _started = Stopwatch.GetTimestamp();
    }

    public void Report(AnalysisStage stage, long done, long? total)
    {
        if (stage != _stage)
            _reported = 0;
        (_stage, _done, _total) = (stage, done, total);
        Check();
    }

    /// <summary>Throws if the call is cancelled or out of time.</summary>
    public void Check()
    {
        if (progress is not null && _stage is { } stage)
        {
            long last = _reported, now = Stopwatch.GetTimestamp();
            if ((last == 0 || now - last > Stopwatch.Frequency / 10)
                && Interlocked.CompareExchange(ref _reported, now, last) == last)
                progress.Report(new AnalysisProgress(stage, _done, _total, Memory.Used));
        }

        Cancellation.ThrowIfCancellationRequested();
        if (Limits.Time is { } time && Stopwatch.GetElapsedTime(_started) > time)
            throw OutOfTime(time);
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
                + $"Each free input at least doubles them: pin inputs, or raise the limit."));
        }
    }
}
