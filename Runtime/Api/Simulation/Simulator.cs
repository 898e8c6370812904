using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;

namespace BnGen;

public sealed partial class Network<TState>
{
    /// <summary>A simulator with the options' update mode, pins and threads. It needs no analysis.</summary>
    public Simulator<TState> CreateSimulator(AnalysisOptions? options = null) => new(this, options ?? new AnalysisOptions());
}

/// <summary>
/// Runs states forward. An asynchronous step updates one variable, drawn evenly from those that are not pinned, which
/// may change nothing. A state is first given the pins' values. It is immutable, and any thread may use it.
/// </summary>
public sealed class Simulator<TState>
    where TState : struct, IPackedState<TState>
{
    internal Simulator(Network<TState> network, AnalysisOptions options)
    {
        Network = network;
        Options = options;
        Pins = network.ResolvePins(options);
        Free = Subsystem.Outside(Pins, network.Compiled.Count);
    }

    internal Network<TState> Network { get; }

    internal AnalysisOptions Options { get; }

    internal Cube Pins { get; }

    internal Subsystem Free { get; }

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
    public TState Run(TState state, long steps, ref RandomSource random)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        Span<ulong> words = stackalloc ulong[Pins.Mask.Length];
        Network.WordsOf(in state).CopyTo(words);
        Bits.Assign(words, Pins.Mask, Pins.Values);
        CellRunner.Run(Network.Compiled.Kernel, Free, Options.Update, words, steps, ref random.Generator);
        return Network.StateOf(words);
    }

    /// <summary>A population of independent members, with every free variable off.</summary>
    public Population<TState> CreatePopulation(int count, ulong seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new Population<TState>(this, count, seed);
    }
}
