using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BnGen;

/// <summary>
/// Labels every state of a subsystem with its synchronous cycle. A block of states takes several steps at once in
/// the sliced kernel. Trajectories merge quickly, so few end states remain to be followed one by one and remembered.
/// </summary>
internal sealed class SynchronousSweep(DenseLayout layout, Meter meter)
{
    private const int StepsAhead = 8;
    private const int BlocksPerBatch = 256;

    private readonly Lock _gate = new();

    /// <summary>Takes the labels of the 64 states in one word of a bit set.</summary>
    public delegate void Visitor(int thread, int word, ReadOnlySpan<int> labels);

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

    /// <summary>The size of each cycle's basin.</summary>
    public long[] Count()
    {
        long[][] counts = [.. Enumerable.Range(0, layout.Threads).Select(_ => new long[64])];
        Run((thread, _, labels) => Tally(ref counts[thread], labels));
        int padding = Math.Max(0, 6 - layout.Variables.Length);
        return [.. Cycles.Found.Select((_, label) => counts.Sum(own => label < own.Length ? own[label] : 0) >> padding)];
    }

    public void Run(Visitor visit)
    {
        int taken = 0;
        Workers.Run(layout.Threads, thread =>
        {
            using var memo = new LabelMemo(meter);
            switch (layout.LowBits)
            {
                case 6:
                    Run<ulong, Lanes64>(thread, visit, memo, ref taken);
                    break;
                case 7:
                    Run<Vector128<ulong>, Lanes128>(thread, visit, memo, ref taken);
                    break;
                case 8:
                    Run<Vector256<ulong>, Lanes256>(thread, visit, memo, ref taken);
                    break;
                default:
                    Run<Vector512<ulong>, Lanes512>(thread, visit, memo, ref taken);
                    break;
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tally(ref long[] counts, ReadOnlySpan<int> labels)
    {
        // Neighbouring states mostly share a label, and a vector comparison counts a run of them at once.
        for (int at = 0, run; at < labels.Length; at += run)
        {
            int label = labels[at];
            run = labels[at..].IndexOfAnyExcept(label) is >= 0 and var length ? length : labels.Length - at;
            if (label >= counts.Length)
                Array.Resize(ref counts, 2 * label);
            counts[label] += run;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TVector, TLanes>(int thread, Visitor visit, LabelMemo memo, ref int taken)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        int count = layout.Network.Count, width = 1 << (layout.LowBits - 6), at = 0;
        int[] variables = layout.Variables, held = [.. Enumerable.Range(0, count).Except(variables)];
        Span<TVector> all = layout.Scratch(3).As<TVector>();
        Span<TVector> x = all[..count], odd = all.Slice(count, count), even = all[(2 * count)..];
        Span<ulong> ends = MemoryMarshal.Cast<TVector, ulong>(even), square = stackalloc ulong[64];
        Span<int> labels = stackalloc int[64];
        layout.SliceFirstBlock(x);
        for (int first; (first = Interlocked.Add(ref taken, BlocksPerBatch) - BlocksPerBatch) < layout.Blocks;)
        {
            meter.Check();
            for (int block = first; block < Math.Min(layout.Blocks, first + BlocksPerBatch); at = block++)
            {
                layout.Move<TVector, TLanes>(x, at, block);
                for (int step = 0; step < StepsAhead; step++)
                {
                    Span<TVector> next = step % 2 == 0 ? odd : even;
                    TLanes.Slice(layout.Network.Kernel, step == 0 ? x : step % 2 == 0 ? even : odd, next);
                    foreach (int v in held)
                        next[v] = x[v];
                }

                for (int word = 0; word < width; word++)
                {
                    square.Clear();
                    for (int bit = 0; bit < variables.Length; bit++)
                        square[bit] = ends[(variables[bit] * width) + word];
                    Bits.Transpose(square);
                    for (int i = 0; i < 64; i++)
                        labels[i] = memo.Find((uint)square[i]) is >= 0 and var label ? label : Follow((uint)square[i], memo);
                    visit(thread, (block * width) + word, labels);
                }
            }
        }
    }

    // Steps until a remembered state, and remembers the path, so that no stretch of a trajectory is followed twice.
    private int Follow(uint index, LabelMemo memo)
    {
        const int LongestPath = 4096;
        ulong[] state = Bits.Copy(layout.System.Context), scratch = new ulong[state.Length];
        BitSet.WriteState(layout.Variables, index, state);
        List<uint> path = memo.Path;
        path.Clear();
        int label;
        for (uint marker = index; (label = memo.Find(index)) < 0;)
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
        return label;
    }
}
