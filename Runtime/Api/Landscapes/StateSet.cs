using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.Api;
using BnGen.Basins;
using BnGen.CompilerServices;

namespace BnGen;

/// <summary>An immutable set of states, which may be far too large to list. Enumeration is lazy, in no promised order.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a set, though too large a one for ISet's int count.")]
public sealed class StateSet<TState> : IEnumerable<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly IStates _states;

    internal StateSet(Network<TState> network, IStates states) => (_network, _states) = (network, states);

    /// <summary>The exact number of states.</summary>
    public BigInteger Count => _states.Count;

    /// <summary>Whether a state is in the set. One that contradicts a pin is in none.</summary>
    public bool Contains(TState state) => _states.Contains(_network.WordsOf(in state));

    /// <inheritdoc/>
    public IEnumerator<TState> GetEnumerator()
    {
        foreach (ulong[] words in _states.Enumerate())
            yield return _network.StateOf(words);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The number of states.</summary>
    public override string ToString() => Amounts.Counted(Count, "state");
}
