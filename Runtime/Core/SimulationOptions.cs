namespace BnGen;

/// <summary>What one step of an asynchronous simulation is.</summary>
public enum Schedule
{
    /// <summary>One variable, drawn evenly from those that are not pinned, takes its rule's value.</summary>
    OneAtATime,

    /// <summary>Every variable takes its rule's value once, one after another, in an order that is drawn afresh.</summary>
    RandomOrder,

    /// <summary>Some time passes, in which each variable that disagrees with its rule flips at its own rate.</summary>
    ContinuousTime,
}

/// <summary>How a simulation keeps time, and how noisy it is.</summary>
public sealed record SimulationOptions
{
    /// <summary>One at a time by default. Synchronous update has no other.</summary>
    public Schedule Schedule { get; init; }

    /// <summary>In continuous time, the time that one step lasts: 1 by default. It is not an approximation.</summary>
    public double TimeStep { get; init; } = 1;

    /// <summary>In continuous time, the rates at which variables turn on when their rules say so. Any other is 1.</summary>
    public IReadOnlyDictionary<string, double> RatesUp { get; init; } = new Dictionary<string, double>();

    /// <summary>In continuous time, the rates at which variables turn off when their rules say so. Any other is 1.</summary>
    public IReadOnlyDictionary<string, double> RatesDown { get; init; } = new Dictionary<string, double>();

    /// <summary>
    /// The chance that a variable flips after a step, whatever its rule says; in continuous time, the rate of such flips. Inputs,
    /// and variables that are pinned or held, are spared.
    /// </summary>
    public double Noise { get; init; }
}
