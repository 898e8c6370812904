using System.Runtime.CompilerServices;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Index;

/// <summary>A basin as the product of diagrams that share no variable, so that distances add and toggle sets unite.</summary>
internal readonly struct IndexedBasin(IndexedDiagram[] factors)
{
    /// <summary>The states that are answered at a time where the answers need room on the stack.</summary>
    public const int Stretch = 512;

    // Most basins are one table, and the way to it through the factors would take as long as the look-up.
    private readonly DistanceTable? _onlyTable = factors is [var only] ? only.Table : null;

    public bool Contains(ReadOnlySpan<ulong> state)
    {
        foreach (IndexedDiagram factor in factors)
        {
            if (!factor.Single.Contains(state))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Distance(ReadOnlySpan<ulong> state) => _onlyTable is null ? SumOfDistances(state) : _onlyTable.Distance(state);

    public TState BestToggles<TState>(ReadOnlySpan<ulong> state, int length)
        where TState : struct, IPackedState<TState>
    {
        Span<ulong> toggles = stackalloc ulong[state.Length];
        foreach (IndexedDiagram factor in factors)
            factor.Single.AddBest(state, toggles);
        return TState.FromWords(toggles, length);
    }

    public IEnumerable<ulong[]> AllBestToggles(ulong[] state)
    {
        IEnumerable<ulong[]> sets = [new ulong[state.Length]];
        foreach (IndexedDiagram factor in factors)
            sets = sets.SelectMany(set => factor.Single.AllBest(state, set));
        return sets;
    }

    public void Distances<TState>(ReadOnlySpan<TState> states, Span<int> distances)
        where TState : struct, IPackedState<TState>
    {
        if (factors.Length == 0)
            distances[..states.Length].Clear();
        for (int i = 0; i < factors.Length; i++)
            factors[i].Measure(states, distances, add: i > 0);
    }

    public void Contains<TState>(ReadOnlySpan<TState> states, Span<bool> answers)
        where TState : struct, IPackedState<TState>
    {
        Span<int> distances = stackalloc int[Stretch];
        for (int first = 0; first < states.Length; first += Stretch)
        {
            int count = Math.Min(Stretch, states.Length - first);
            Distances(states.Slice(first, count), distances);
            for (int i = 0; i < count; i++)
                answers[first + i] = distances[i] == 0;
        }
    }

    [SkipLocalsInit]
    public void BestToggles<TState>(ReadOnlySpan<TState> states, Span<TState> toggles, int length)
        where TState : struct, IPackedState<TState>
    {
        int words = Bits.Words(length);
        int size = Math.Min(BatchQuery.GroupSize, Scratch.MostOnStack / (8 * words));
        Span<ulong> found = stackalloc ulong[size * words];
        for (int first = 0; first < states.Length; first += size)
        {
            ReadOnlySpan<TState> group = states.Slice(first, Math.Min(size, states.Length - first));
            found.Clear();
            foreach (IndexedDiagram factor in factors)
                factor.AddBest(group, found, words);
            for (int i = 0; i < group.Length; i++)
                toggles[first + i] = TState.FromWords(found.Slice(i * words, words), length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SumOfDistances(ReadOnlySpan<ulong> state)
    {
        int distance = 0;
        foreach (IndexedDiagram factor in factors)
            distance += factor.Distance(state);
        return distance;
    }
}
