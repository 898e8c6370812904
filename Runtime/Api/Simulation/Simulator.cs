using BnGen.Attractors;
using BnGen.CompilerServices;
using BnGen.Core;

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
        (Network, Options, Pins) = (network, options, network.ResolvePins(options));
        Free = Subsystem.Outside(Pins, network.Compiled.Count);
    }

    internal Network<TState> Network { get; }

    internal AnalysisOptions Options { get; }

    internal Cube Pins { get; }

    internal Subsystem Free { get; }

    /// <summary>The state after so many steps. The same seed gives the same run, and a synchronous one needs none.</summary>
    public TState Run(TState state, long steps, ulong seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        NetworkKernel kernel = Network.Compiled.Kernel;
        Span<ulong> words = stackalloc ulong[Pins.Mask.Length], scratch = stackalloc ulong[Pins.Mask.Length];
        Network.WordsOf(in state).CopyTo(words);
        Bits.Assign(words, Pins.Mask, Pins.Values);
        int[] free = Free.Variables;
        var random = new SplitMix(seed);
        for (long step = 0; step < steps && free.Length > 0; step++)
        {
            if (Options.Update == UpdateMode.Synchronous)
            {
                Cycles.Step(kernel, Free.Mask, words, scratch);
                continue;
            }

            int variable = free[random.Next(free.Length)];
            Bits.Set(words, variable, kernel.Rule(variable, words));
        }

        return Network.StateOf(words);
    }

    /// <summary>A population of independent members, with every free variable off.</summary>
    public Population<TState> CreatePopulation(int count, ulong seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new Population<TState>(this, count, seed);
    }
}
