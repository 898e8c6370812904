using System.Diagnostics;
using System.Globalization;

namespace BnGen.Core;

/// <summary>Keeps an analysis to its limits and reports its progress. Worker threads may check, reserve and release.</summary>
internal sealed class Meter(AnalysisLimits limits, IProgress<AnalysisProgress>? progress)
{
    private long _bytes;
    private long _started;
    private long _reported;
    private AnalysisStage? _stage;
    private long _done;
    private long? _total;

    public AnalysisLimits Limits { get; set; } = limits;

    public CancellationToken Cancellation { get; private set; }

    public long FreeBytes => Limits.Memory - Volatile.Read(ref _bytes);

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
                progress.Report(new AnalysisProgress(stage, _done, _total, _bytes));
        }

        Cancellation.ThrowIfCancellationRequested();
        if (Limits.Time is { } time && Stopwatch.GetElapsedTime(_started) > time)
            throw OutOfTime(time);
    }

    public static LimitExceededException OutOfTime(TimeSpan time) => new(Limit.Time, string.Create(CultureInfo.InvariantCulture,
        $"The time limit of {time.TotalSeconds:0.###} s was reached. Raise it, or pin inputs to make the network smaller."));

    /// <summary>Accounts for memory before it is taken.</summary>
    public void Reserve(long bytes)
    {
        if (Interlocked.Add(ref _bytes, bytes) <= Limits.Memory)
            return;
        Release(bytes);
        throw OutOfMemory();
    }

    public void Release(long bytes) => Interlocked.Add(ref _bytes, -bytes);

    /// <summary>Throws unless memory that will be held only briefly is there.</summary>
    public void Require(long bytes)
    {
        if (bytes > FreeBytes)
            throw OutOfMemory();
    }

    public LimitExceededException OutOfMemory() => new(Limit.Memory, string.Create(CultureInfo.InvariantCulture,
        $"The memory limit of {Limits.Memory / 1048576.0:#,0.###} MB was reached. "
            + $"Raise it, or pin inputs to make the network smaller."));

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
