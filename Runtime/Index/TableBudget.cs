using BnGen.Core;

namespace BnGen.Index;

/// <summary>
/// The memory and the work that one index may spend on its <see cref="DistanceTable"/>s. They only make queries quicker, so a
/// diagram goes without once either runs out, and no limit is ever passed for their sake.
/// </summary>
internal sealed class TableBudget(Meter meter)
{
    private const long MostBytes = 16 << 20;
    private const long MostSteps = 1 << 24;

    private long _steps;

    /// <summary>The memory of the tables so far.</summary>
    public long Bytes { get; private set; }

    /// <summary>Whether so much more memory is there. The tables take at most half of what the memory limit leaves.</summary>
    public bool HasRoomFor(long bytes) => Bytes + bytes <= Math.Min(MostBytes, meter.FreeBytes / 2);

    public bool TryTake(long bytes)
    {
        if (!HasRoomFor(bytes))
            return false;
        Bytes += bytes;
        return true;
    }

    public bool TrySpend(long steps)
    {
        meter.Check();
        if (_steps + steps > MostSteps)
            return false;
        _steps += steps;
        return true;
    }
}
