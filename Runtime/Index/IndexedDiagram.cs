using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.CompilerServices;
using BnGen.Diagrams;

namespace BnGen.Index;

/// <summary>One diagram laid out for queries, of one state and of many. No query allocates.</summary>
internal sealed class IndexedDiagram
{
    private readonly BatchQuery? _batch;

    public IndexedDiagram(Diagram diagram, TableBudget budget)
    {
        Table = DistanceTable.For(diagram, budget);
        Single = new BasinQuery(diagram);
        _batch = BatchQuery.For(Single);
    }

    public BasinQuery Single { get; }

    public DistanceTable? Table { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Distance(ReadOnlySpan<ulong> state) => Table is { } table ? table.Distance(state) : Single.Distance(state);

    /// <summary>Writes each state's distance, or adds it to what is there.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure<TState>(ReadOnlySpan<TState> states, Span<int> distances, bool add)
        where TState : struct, IPackedState<TState>
    {
        int size = _batch?.ScratchSize ?? 0;
        Span<int> tail = stackalloc int[BatchQuery.GroupSize];
        Span<Vector<byte>> room = stackalloc Vector<byte>[FitsStack(size) ? size + 1 : 0];
        for (int first = 0; first < states.Length; first += BatchQuery.GroupSize)
        {
            ReadOnlySpan<TState> group = states.Slice(first, Math.Min(BatchQuery.GroupSize, states.Length - first));
            ReadOnlySpan<Vector<byte>> root = _batch is null
                ? default
                : _batch.Measure(group, FitsStack(size) ? Scratch.Align(room) : Scratch.Take<Vector<byte>>(size));
            bool isWhole = !root.IsEmpty && group.Length == BatchQuery.GroupSize;
            if (isWhole && !Vector.AnyWhereAllBitsSet(Vector.Max(root[0], root[1])))
            {
                BatchQuery.Widen(root, distances[first..], add);
                continue;
            }

            if (root.IsEmpty)
                tail.Fill(BatchQuery.Saturated);
            else
                BatchQuery.Widen(root, tail, add: false);
            for (int i = 0; i < group.Length; i++)
            {
                int distance = tail[i] < BatchQuery.Saturated ? tail[i] : Distance(TState.Words(in group[i]));
                distances[first + i] = add ? distances[first + i] + distance : distance;
            }
        }
    }

    /// <summary>Sets the bits of a best toggle set for each state of one group, in so many words for each.</summary>
    [SkipLocalsInit]
    public void AddBest<TState>(ReadOnlySpan<TState> group, Span<ulong> toggles, int words)
        where TState : struct, IPackedState<TState>
    {
        int size = _batch?.ScratchSize ?? 0;
        Span<Vector<byte>> scratch = FitsStack(size) ? stackalloc Vector<byte>[size] : Scratch.Take<Vector<byte>>(size);
        ReadOnlySpan<byte> root = _batch is null ? default : MemoryMarshal.AsBytes(_batch.Measure(group, scratch));
        Span<bool> isFar = stackalloc bool[group.Length];
        for (int i = 0; i < group.Length; i++)
        {
            int lane = BatchQuery.LaneOf(i);
            isFar[i] = root.IsEmpty || root[lane] == BatchQuery.Saturated;
            if (isFar[i])
                continue;
            ReadOnlySpan<byte> distances = MemoryMarshal.AsBytes(scratch)[lane..];
            Single.Trace(TState.Words(in group[i]), distances, BatchQuery.GroupSize, toggles.Slice(i * words, words));
        }

        // Only now, since a single query may take over the thread's scratch space.
        for (int i = 0; i < group.Length; i++)
        {
            if (isFar[i])
                Single.AddBest(TState.Words(in group[i]), toggles.Slice(i * words, words));
        }
    }

    private static bool FitsStack(int vectors) => vectors <= Scratch.MostOnStack / Vector<byte>.Count;
}
