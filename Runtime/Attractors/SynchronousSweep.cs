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
/// Chunks are walked in Gray code, so a lane's state differs from its last in one variable. Mostly the two have the same
/// end, and therefore the same cycle, and only the other lanes are looked up.
/// </summary>
internal sealed class SynchronousSweep(DenseLayout layout, Meter meter)
{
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
        // The interpreter pays for each gate whatever its width, so it gains from vectors that take several instructions.
        bool isWidened = visit is null && layout.Network.Kernel is InterpretedKernel && layout.LowBits > 6;
        DenseLayout chunks = isWidened ? new(layout.Network, layout.System, layout.Variables, 512, layout.Threads) : layout;
        return chunks.LowBits switch
        {
            6 => Run<ulong, Lanes64>(chunks, visit),
            7 => Run<Vector128<ulong>, Lanes128>(chunks, visit),
            8 => Run<Vector256<ulong>, Lanes256>(chunks, visit),
            _ => Run<Vector512<ulong>, Lanes512>(chunks, visit),
        };
    }

    private long[] Run<TVector, TLanes>(DenseLayout chunks, Visitor? visit)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        // A visitor is promised whole words of the layout's own bit sets, so the variables within a chunk stay there.
        DenseLayout walked = SynchronousOrder.Of<TVector, TLanes>(chunks, keptBits: visit is null ? 0 : chunks.LowBits);
        int taken = 0;
        long[] sizes = [];
        Workers.Run(layout.Threads, _ =>
        {
            using var tally = new SynchronousTally(walked, Reach, meter);
            Walk<TVector, TLanes>(walked, tally, visit, ref taken);
            lock (_gate)
            {
                Array.Resize(ref sizes, Cycles.Found.Count);
                tally.AddTo(sizes);
            }
        });
        return Array.ConvertAll(sizes, size => size >> Math.Max(0, 6 - layout.Variables.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk<TVector, TLanes>(DenseLayout walked, SynchronousTally tally, Visitor? visit, ref int taken)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        var ends = new SynchronousEnds<TVector, TLanes>(walked);
        Span<TVector> x = walked.Scratch(1).As<TVector>();
        walked.SliceFirstChunk(x);
        int[] ownBits = Array.ConvertAll(walked.Variables, v => Array.IndexOf(layout.Variables, v));
        int batch = Math.Min(walked.Chunks, ChunksPerBatch);
        int at = 0;
        for (int first; (first = Interlocked.Add(ref taken, batch) - batch) < walked.Chunks;)
        {
            meter.Check();
            for (int place = first; place < first + batch; place++)
            {
                int chunk = place ^ (place >> 1);
                walked.Move<TVector, TLanes>(x, at, chunk);
                at = chunk;
                TVector changed = ends.Advance(x);
                if (!TLanes.AreEqual(changed, default))
                    tally.Relabel(MemoryMarshal.Cast<TVector, ulong>(new ReadOnlySpan<TVector>(in changed)), ends.Indices());
                tally.CountChunk();
                if (visit is not null)
                    Visit(visit, FirstState(chunk, ownBits), tally.Labels);
            }
        }
    }

    // The index of a walked chunk's first state, given the bit that each of the walk's variables has in the sweep's own layout.
    private long FirstState(int chunk, int[] ownBits)
    {
        long index = 0;
        for (int bit = layout.LowBits; bit < ownBits.Length; bit++)
            index |= (long)(chunk >> (bit - layout.LowBits) & 1) << ownBits[bit];
        return index;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Visit(Visitor visit, long firstState, ReadOnlySpan<int> labels)
    {
        for (int lane = 0; lane < labels.Length; lane++)
            visit(firstState + lane, labels[lane]);
    }

    private int Reach(ulong[] state)
    {
        lock (_gate)
            return Cycles.Reach(state);
    }
}
