namespace BnGen;

/// <summary>What an analysis may use. Passing a limit throws <see cref="LimitExceededException"/>.</summary>
public sealed record AnalysisLimits
{
    /// <summary>
    /// Bytes for state sets and diagrams. The default is 3 GiB, or half of what the machine has if that is less.
    /// </summary>
    public long Memory
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Memory), value, "The limit must be positive.");
    } = Math.Min(3L << 30, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);

    /// <summary>The time that any one call may take. By default there is no limit.</summary>
    public TimeSpan? Time
    {
        get;
        init => field = value is not { Ticks: <= 0 }
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Time), value, "The limit must be positive.");
    }

    /// <summary>
    /// The most attractors that are listed, 100,000 by default. Independent parts of a network are counted apart.
    /// </summary>
    public int Attractors
    {
        get;
        init => field = value > 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(Attractors), value, "The limit must be positive.");
    } = 100_000;
}
