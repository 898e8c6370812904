using BnGen.Api;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;

namespace BnGen;

public sealed partial class Network<TState>
{
    /// <summary>A simulator with the options' update mode, pins and threads. It needs no analysis.</summary>
    public Simulator<TState> CreateSimulator(AnalysisOptions? options = null) =>
        CreateSimulator(options, new SimulationOptions());

    /// <summary>The same with another schedule, with rates, or with noise.</summary>
    /// <exception cref="ArgumentException">A rate or the noise is out of range, or does not suit the schedule.</exception>
    public Simulator<TState> CreateSimulator(AnalysisOptions? options, SimulationOptions simulation)
    {
        ArgumentNullException.ThrowIfNull(simulation);
        options ??= new AnalysisOptions();
        Cube pins = ResolvePins(options);
        return new Simulator<TState>(this, options, pins, MotionReader.Read(this, options.Update, pins, simulation));
    }
}

/// <summary>
/// Runs states forward. By default an asynchronous step updates one variable, drawn evenly from those that are not pinned, which
/// may change nothing. A state is first given the pins' values. It is immutable, and any thread may use it.
/// </summary>
public sealed class Simulator<TState>
    where TState : struct, IPackedState<TState>
{
    internal Simulator(Network<TState> network, AnalysisOptions options, Cube pins, Motion motion)
    {
        Network = network;
        Options = options;
        Pins = pins;
        Motion = motion;
    }

    internal Network<TState> Network { get; }

    internal AnalysisOptions Options { get; }

    internal Cube Pins { get; }

    internal Motion Motion { get; }

    /// <summary>
    /// The state after so many steps. Every call with one seed makes the same choices, so to go on with a cell, pass a
    /// <see cref="RandomSource"/> instead. A synchronous run needs neither.
    /// </summary>
    public TState Run(TState state, long steps, ulong seed = 0)
    {
        var random = new RandomSource(seed);
        return Run(state, steps, ref random);
    }

    /// <summary>The state after so many steps, drawn from a stream. How a run is split into calls changes nothing.</summary>
    public TState Run(TState state, long steps, ref RandomSource random, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        Span<ulong> words = stackalloc ulong[Pins.Mask.Length];
        Network.WordsOf(in state).CopyTo(words);
        Bits.Assign(words, Pins.Mask, Pins.Values);
        CellRunner.Run(Motion, words, steps, ref random.Generator, cancellationToken);
        return Network.StateOf(words);
    }

    /// <summary>The state after so many steps, with one number taken from the caller's generator as their seed.</summary>
    public TState Run(TState state, long steps, Random random, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(random);
        var source = new RandomSource((ulong)random.NextInt64());
        return Run(state, steps, ref source, cancellationToken);
    }

    /// <summary>A population of independent members, with every free variable off.</summary>
    public Population<TState> CreatePopulation(int count, ulong seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new Population<TState>(this, count, seed);
    }
}
