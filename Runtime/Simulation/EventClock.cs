using BnGen.Core;

namespace BnGen.Simulation;

internal enum Change
{
    /// <summary>The variable turns on if its rule says so.</summary>
    Rise,

    /// <summary>It turns off if its rule says so.</summary>
    Fall,

    /// <summary>It flips.</summary>
    Flip,
}

/// <summary>Something that may happen to a variable, at a rate.</summary>
internal readonly record struct Event(int Variable, Change Change, double Rate);

/// <summary>
/// Continuous time by uniformisation (Jensen). Every event ticks at its rate whether or not it can act, so the ticks in a stretch
/// of time are a Poisson number of independent draws from one table, whatever the state is. That is exactly the Markov process.
/// </summary>
internal sealed class EventClock
{
    /// <summary>The mean number of ticks in a step must not pass this.</summary>
    public const double MostTicks = 1e9;

    private const double MostTicksInStretch = 32;
    private const double TwoToThe64 = 18446744073709551616.0;

    private readonly Event[] _events;

    // Walker's alias table: a column is its own event below its threshold, and its alias from there on.
    private readonly ulong[] _thresholds;
    private readonly int[] _aliases;

    // The Poisson distribution, cumulative, in units of 2^-64.
    private readonly ulong[] _atMost;

    public EventClock(Event[] events, double timeStep)
    {
        _events = events;
        double ticks = events.Sum(possible => possible.Rate) * timeStep;
        Stretches = (int)Math.Ceiling(ticks / MostTicksInStretch);
        _atMost = Poisson(Stretches == 0 ? 0 : ticks / Stretches);
        _thresholds = new ulong[events.Length];
        _aliases = [.. Enumerable.Range(0, events.Length)];
        FillAliases();
    }

    /// <summary>The equal stretches that a step is cut into, so that each has few ticks.</summary>
    public int Stretches { get; }

    /// <summary>The number of ticks in one stretch.</summary>
    public int Ticks(ref SplitMix random)
    {
        int found = _atMost.AsSpan().BinarySearch(random.Next());
        return found < 0 ? ~found : found;
    }

    public ref readonly Event Next(ref SplitMix random)
    {
        int column = (int)Math.BigMul(random.Next(), (ulong)_events.Length, out ulong fraction);
        return ref _events[fraction < _thresholds[column] ? column : _aliases[column]];
    }

    private static ulong[] Poisson(double mean)
    {
        var atMost = new List<ulong>();
        double chance = Math.Exp(-mean), sum = chance;
        while (atMost.Count <= mean || sum + chance != sum)
        {
            atMost.Add((ulong)(sum * TwoToThe64));
            chance *= mean / atMost.Count;
            sum += chance;
        }

        // What rounding leaves over goes to the last count.
        atMost[^1] = ulong.MaxValue;
        return [.. atMost];
    }

    private void FillAliases()
    {
        double mean = _events.Sum(possible => possible.Rate) / _events.Length;
        double[] heights = Array.ConvertAll(_events, possible => possible.Rate / mean);
        var low = new Stack<int>(_aliases.Where(column => heights[column] < 1));
        var high = new Stack<int>(_aliases.Where(column => heights[column] >= 1));
        while (high.TryPeek(out int donor) && low.TryPop(out int column))
        {
            _thresholds[column] = (ulong)(heights[column] * TwoToThe64);
            _aliases[column] = donor;
            heights[donor] -= 1 - heights[column];
            if (heights[donor] < 1)
                low.Push(high.Pop());
        }
    }
}
