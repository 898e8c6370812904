using BnGen.Attractors;
using BnGen.Core;
using BnGen.Dense;
using BnGen.Diagrams;

namespace BnGen.Basins;

/// <summary>
/// Synchronous basins after a dense sweep. Sizes come from that sweep and membership from following the state, so
/// bit sets are made only when a diagram is wanted, by one more sweep for a batch of attractors.
/// </summary>
internal sealed class SweptBasins(SynchronousSolver solver, Meter meter)
{
    private const long MostBatchBytes = 128 << 20;

    private readonly SynchronousSweep _sweep = solver.Sweep!;
    private readonly Lock _gate = new();
    private readonly Dictionary<int, ulong[]> _batch = [];
    private readonly HashSet<int> _handedOut = [];

    public Factor Of(LocalAttractor attractor)
    {
        int label = _sweep.LabelOf(attractor.Least);
        return new Basin(this, label, solver.BasinSize(label));
    }

    private BitSet BitsOf(int label)
    {
        lock (_gate)
        {
            if (!_batch.ContainsKey(label))
                SweepBatch(label);
            _handedOut.Add(label);
            _batch.Remove(label, out ulong[]? words);
            return new BitSet(_sweep.Layout.Variables, words!);
        }
    }

    private void SweepBatch(int first)
    {
        int words = BitSet.WordsFor(_sweep.Layout.Variables.Length), count = _sweep.Cycles.Found.Count;
        meter.Require(8L * words);
        long room = Math.Min(MostBatchBytes, meter.FreeBytes / 2) / (8L * words);
        int[] labels = [first,
            .. Enumerable.Range(0, count).Where(label => label != first && !_handedOut.Contains(label)).Take((int)room - 1)];
        _batch.Clear();
        var sets = new ulong[]?[count];
        foreach (int label in labels)
            sets[label] = new ulong[words];
        _sweep.Run((state, label) => sets[label]?[state >> 6] |= 1ul << (int)state);
        foreach (int label in labels)
            _batch[label] = sets[label]!;
    }

    private sealed class Basin(SweptBasins basins, int label, long count) : Factor
    {
        public override int[] Variables => basins._sweep.Layout.Variables;

        public override BigInteger Count => count;

        public override long Bytes => 0;

        public override bool Contains(ReadOnlySpan<ulong> state) => basins._sweep.LabelOf(state) == label;

        public override int Build(Workspace workspace) => basins.BitsOf(label).Build(workspace);
    }
}
