using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen;

/// <summary>An immutable set of states, which may be far too large to list. Enumeration is lazy, in no promised order.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a set, though too large a one for ISet's int count.")]
public sealed class StateSet<TState> : IEnumerable<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly Landscape<TState> _landscape;
    private readonly Region _region;

    internal StateSet(Landscape<TState> landscape, Region region) => (_landscape, _region) = (landscape, region);

    /// <summary>The exact number of states.</summary>
    public BigInteger Count => _region.Count(_landscape.Analysis.Network.Count);

    /// <summary>Whether a state is in the set. One that contradicts a pin is in none.</summary>
    public bool Contains(TState state) => _region.Contains(_landscape.Network.WordsOf(in state));

    /// <inheritdoc/>
    public IEnumerator<TState> GetEnumerator()
    {
        Analysis analysis = _landscape.Analysis;
        Diagram[] diagrams = analysis.Run(() => Array.ConvertAll(_region.Factors, analysis.Diagrams.AsDiagram), default);
        int[] free = Array.FindAll(analysis.Whole.Variables, v => _region.Cube[v] == Truth.Unknown);
        foreach (ulong[] words in Assignments.Of(diagrams, free, _region.Cube.Values))
            yield return _landscape.Network.StateOf(words);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
