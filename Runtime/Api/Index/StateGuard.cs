using System.Runtime.CompilerServices;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;
using BnGen.Spaces;

namespace BnGen.Api;

/// <summary>Refuses the states that an index has no answer for: those of another length, and those against its pins.</summary>
internal readonly struct StateGuard<TState>(Network<TState> network, Analysis analysis)
    where TState : struct, IPackedState<TState>
{
    private readonly Cube? _pins = Bits.Count(analysis.Pins.Mask) > 0 ? analysis.Pins : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> WordsOf(ref readonly TState state)
    {
        ReadOnlySpan<ulong> words = network.WordsOf(in state);
        return _pins is null || _pins.Contains(words) ? words : throw analysis.AgainstPins(words, nameof(state));
    }

    /// <summary>Checks many states, and that a parameter has room for their answers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Check(ReadOnlySpan<TState> states, int room, string parameter)
    {
        if (room < states.Length)
            throw new ArgumentException($"There are {states.Length} states, and room for {room} answers.", parameter);

        // A generated state always has the right length, and then only pins can be wrong.
        if (_pins is null && !RuntimeHelpers.IsReferenceOrContainsReferences<TState>())
            return;
        foreach (ref readonly TState state in states)
            WordsOf(in state);
    }

    /// <summary>The members of a population, checked like any states, if a parameter has room for their answers.</summary>
    public SlicedStates Check(Population<TState> population, int room, string parameter)
    {
        ArgumentNullException.ThrowIfNull(population);
        if (room < population.Count)
            throw new ArgumentException($"There are {population.Count} members, and room for {room} answers.", parameter);
        if (population.Network.Compiled != network.Compiled)
            throw new ArgumentException("The population belongs to another network.", nameof(population));
        for (int v = 0; _pins is not null && v < network.Compiled.Count; v++)
        {
            if (_pins[v] != Truth.Unknown && population.CountOn(v) != (_pins[v] == Truth.True ? population.Count : 0))
                throw analysis.AgainstPin(v, nameof(population));
        }

        return population.States;
    }
}
