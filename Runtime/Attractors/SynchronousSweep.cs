using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.Core;
using BnGen.Dense;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>
/// Labels every state of a subsystem with its synchronous cycle. A chunk of states takes several steps at once in
/// the sliced kernel. Trajectories merge quickly, so few end states remain to be followed one by one and remembered.
/// </summary>
internal sealed class SynchronousSweep(DenseLayout layout, Meter meter)
{
    private const int StepsAhead = 8;
    private const int ChunksPerBatch = 256;

    private readonly Lock _gate = new();

    /// <summary>Takes the label of the state with this index. Threads are given whole words of a bit set.</summary>
    public delegate void Visitor(long state, int label);

    public DenseLayout Layout => layout;

    /// <summary>The cycles, whose numbers are the labels.</summary>
    public Cycles Cycles { get; } = new(layout.Network.Kernel, layout.System, meter);

    /// <summary>The label of a state, once a sweep has found every cycle. It changes nothing, so any thread may ask.</summary>
    public int LabelOf(ReadOnlySpan<ulong> state)
    {
        ulong[] own = Bits.Copy(layout.System.Context), scratch = new ulong[own.Length];
        Bits.Assign(own, layout.System.Mask, state);
        int label;
        while (!Cycles.TryGetNumber(own, out label))
            Cycles.Step(layout.Network.Kernel, layout.System.Mask, own, scratch);
        return label;
    }

    /// <summary>Labels every state, and returns the size of each cycle's basin.</summary>
    public long[] Run(Visitor? visit)
    {
        int taken = 0;
        long[] sizes = [];
        Workers.Run(layout.Threads, _ =>
        {
            using var memo = new LabelMemo(meter);
            if (layout.LowBits == 6)
                Run<ulong, Lanes64>(visit, memo, ref taken);
            else if (layout.LowBits == 7)
                Run<Vector128<ulong>, Lanes128>(visit, memo, ref taken);
            else if (layout.LowBits == 8)
                Run<Vector256<ulong>, Lanes256>(visit, memo, ref taken);
            else
                Run<Vector512<ulong>, Lanes512>(visit, memo, ref taken);
            lock (_gate)
            {
                Array.Resize(ref sizes, Cycles.Found.Count);
                foreach (LabelMemo.Entry entry in memo.Entries)
                {
                    if (entry.Visits > 0)
                        sizes[entry.LabelPlusOne - 1] += entry.Visits;
                }
            }
        });
        return Array.ConvertAll(sizes, size => size >> Math.Max(0, 6 - layout.Variables.Length));
    }

    // Turns 32 sliced bits of the states' indices into the indices: row r then has those of states r and 32 + r of each word.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose<TVector, TLanes>(Span<TVector> rows)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        Exchange(rows, 4);
        Exchange(rows, 3);
        Exchange(rows, 2);
        Exchange(rows, 1);
        Exchange(rows, 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Exchange(Span<TVector> rows, int bit)
        {
            for (int i = 0; i < 32; i = (i + (1 << bit) + 1) & ~(1 << bit))
            {
                ref TVector a = ref rows[i], b = ref rows[i + (1 << bit)];
                TVector swapped = TLanes.And(TLanes.Xor(TLanes.Flip(a, bit), b), TLanes.Broadcast(~Lanes.Pattern(bit)));
                (a, b) = (TLanes.Xor(a, TLanes.Flip(swapped, bit)), TLanes.Xor(b, swapped));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TVector, TLanes>(Visitor? visit, LabelMemo memo, ref int taken)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        int count = layout.Network.Count;
        int width = 1 << (layout.LowBits - 6);
        int[] variables = layout.Variables;
        int[] held = [.. Enumerable.Range(0, count).Except(variables)];
        Span<TVector> all = layout.Scratch(3).As<TVector>();
        Span<TVector> x = all[..count], odd = all.Slice(count, count), even = all[(2 * count)..];
        Span<TVector> rows = new AlignedWords(32 * width).As<TVector>();
        Span<uint> ends = MemoryMarshal.Cast<TVector, uint>(rows);
        int at = 0;
        layout.SliceFirstChunk(x);
        for (int first; (first = Interlocked.Add(ref taken, ChunksPerBatch) - ChunksPerBatch) < layout.Chunks;)
        {
            meter.Check();
            for (int chunk = first; chunk < Math.Min(layout.Chunks, first + ChunksPerBatch); at = chunk++)
            {
                layout.Move<TVector, TLanes>(x, at, chunk);
                for (int step = 0; step < StepsAhead; step++)
                {
                    Span<TVector> last = step % 2 == 0 ? even : odd;
                    Span<TVector> next = step % 2 == 0 ? odd : even;
                    TLanes.Slice(layout.Network.Kernel, step == 0 ? x : last, next);
                    foreach (int v in held)
                        next[v] = x[v];
                }

                for (int bit = 0; bit < rows.Length; bit++)
                    rows[bit] = bit < variables.Length ? even[variables[bit]] : default;
                Transpose<TVector, TLanes>(rows);
                Tally(ends, memo);
                if (visit is not null)
                    Visit(visit, (long)chunk * width, ends, memo);
            }
        }
    }

    // The ends of a chunk are in the order that Transpose leaves: by row, then by word, then by half of the word.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Visit(Visitor visit, long firstWord, ReadOnlySpan<uint> ends, LabelMemo memo)
    {
        int width = ends.Length / 64;
        for (int i = 0; i < ends.Length; i++)
        {
            int row = i / (2 * width);
            int word = i / 2 % width;
            int half = BitConverter.IsLittleEndian ? i % 2 : 1 - (i % 2);
            visit((64 * (firstWord + word)) + (32 * half) + row, memo.Find(ends[i]).LabelPlusOne - 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Tally(ReadOnlySpan<uint> ends, LabelMemo memo)
    {
        LabelMemo.Entry[] entries = memo.Entries;
        foreach (uint end in ends)
        {
            ref LabelMemo.Entry entry = ref entries[LabelMemo.Home(entries, end)];
            if (entry.Index != end || entry.LabelPlusOne == 0)
            {
                if (memo.Find(end).LabelPlusOne == 0)
                    Follow(end, memo);
                entry = ref memo.Find(end);
                entries = memo.Entries;
            }

            entry.Visits++;
        }
    }

    // Steps until a remembered state, and remembers the path, so that no stretch of a trajectory is followed twice.
    private void Follow(uint index, LabelMemo memo)
    {
        const int LongestPath = 4096;
        ulong[] state = Bits.Copy(layout.System.Context), scratch = new ulong[state.Length];
        BitSet.WriteState(layout.Variables, index, state);
        List<uint> path = memo.Path;
        path.Clear();
        int label;
        for (uint marker = index; (label = memo.Find(index).LabelPlusOne - 1) < 0;)
        {
            path.Add(index);
            Cycles.Step(layout.Network.Kernel, layout.System.Mask, state, scratch);
            index = (uint)BitSet.IndexOf(layout.Variables, state);
            if (index == marker)
            {
                lock (_gate)
                    label = Cycles.Reach(state);
                break;
            }

            marker = BitOperations.IsPow2(path.Count) ? index : marker;
            if (path.Count % LongestPath == 0)
            {
                meter.Check();
                meter.Require(8L * path.Count);
            }
        }

        foreach (uint passed in path)
            memo.Set(passed, label);
    }
}
