using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Simulation;

/// <summary>How states move in a simulation, by variable number.</summary>
/// <param name="Network">The network.</param>
/// <param name="Free">The variables that move.</param>
/// <param name="Update">The update mode.</param>
internal sealed record Motion(CompiledNetwork Network, Subsystem Free, UpdateMode Update)
{
    public Schedule Schedule { get; init; }

    /// <summary>The clock of continuous time, which has the noise among its events.</summary>
    public EventClock? Clock { get; init; }

    /// <summary>The noise after each step of the other schedules.</summary>
    public Noise? Noise { get; init; }

    /// <summary>About how many rules a step evaluates for one state.</summary>
    public long WorkPerStep => Schedule switch
    {
        Schedule.ContinuousTime => 32L * Math.Max(1, Clock!.Stretches),
        Schedule.RandomOrder => Math.Max(1, Free.Variables.Length),
        _ => 1,
    };
}

/// <summary>Independent flips of some variables, found by the gaps between them, so that rare noise costs little.</summary>
internal sealed class Noise(int[] variables, double chance)
{
    // By its series where 1 - chance would lose digits.
    private readonly double _logOfNoFlip =
        chance < 1e-5 ? -chance * (1 + (chance / 2) + (chance * chance / 3)) : Math.Log(1 - chance);

    public int[] Variables => variables;

    /// <summary>How many bits are passed over before the next that flips.</summary>
    public int Gap(ref SplitMix random)
    {
        double uniform = Math.ScaleB((random.Next() >> 11) + 1, -53);
        return (int)Math.Min(Math.Log(uniform) / _logOfNoFlip, int.MaxValue / 2);
    }
}
