using System.Runtime.CompilerServices;
using BnGen.Core;
using BnGen.Dense;

namespace BnGen.Attractors;

/// <summary>
/// One thread's label for each lane of a synchronous sweep, and its count of the states with each label. A lane that has a label
/// from one chunk until another adds the difference of their numbers. So it subtracts the number of chunks so far when it takes
/// the label and adds it when it leaves, and costs nothing in between.
/// </summary>
/// <param name="layout">What the indices mean.</param>
/// <param name="reach">Gives the label of a state on a cycle.</param>
/// <param name="meter">The meter.</param>
internal sealed class SynchronousTally(DenseLayout layout, Func<ulong[], int> reach, Meter meter) : IDisposable
{
    private const int StepsPerCheck = 4096;

    private readonly LabelMemo _memo = new(meter);
    private readonly List<uint> _path = [];
    private readonly ulong[] _state = Bits.Copy(layout.System.Context);
    private readonly ulong[] _scratch = new ulong[layout.System.Context.Length];

    // Every lane starts with label zero, and is given its own before the first chunk is counted.
    private readonly int[] _labels = new int[1 << layout.LowBits];
    private long[] _sizes = new long[1];
    private long _chunks;

    public ReadOnlySpan<int> Labels => _labels;

    /// <summary>Gives some lanes the labels of their ends, which are in the order of <see cref="SlicedIndices"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Relabel(ReadOnlySpan<ulong> lanes, ReadOnlySpan<uint> ends)
    {
        for (int word = 0; word < lanes.Length; word++)
        {
            Span<int> labels = _labels.AsSpan(64 * word, 64);
            for (ulong left = Doubtful(lanes[word], ends, word, labels); left != 0; left &= left - 1)
            {
                int lane = BitOperations.TrailingZeroCount(left);
                uint end = ends[SlicedIndices.PlaceOf(word, lane, lanes.Length)];
                int label = _memo.Find(end).LabelPlusOne - 1;
                if (label < 0)
                    label = Follow(end);
                _sizes[labels[lane]] += _chunks;
                _sizes[label] -= _chunks;
                labels[lane] = label;
            }
        }
    }

    /// <summary>Counts one state in each lane, under the lane's label.</summary>
    public void CountChunk() => _chunks++;

    /// <summary>Adds the counts to sizes that have room for every label met.</summary>
    public void AddTo(long[] sizes)
    {
        if (_chunks == 0)
            return;
        for (int label = 0; label < Math.Min(sizes.Length, _sizes.Length); label++)
            sizes[label] += _sizes[label];
        foreach (int label in _labels)
            sizes[label] += _chunks;
    }

    public void Dispose() => _memo.Dispose();

    // A new end mostly has the lane's old label. This drops the lanes for which one look at the memo shows that, with no branch.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ulong Doubtful(ulong lanes, ReadOnlySpan<uint> ends, int word, ReadOnlySpan<int> labels)
    {
        LabelMemo.Entry[] entries = _memo.Entries;
        int words = ends.Length / 64;
        ulong doubtful = 0;
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            uint end = ends[SlicedIndices.PlaceOf(word, lane, words)];
            LabelMemo.Entry entry = entries[LabelMemo.Home(entries, end)];
            uint difference = (entry.Index ^ end) | (uint)((entry.LabelPlusOne - 1) ^ labels[lane]);
            doubtful |= (difference != 0 ? 1ul : 0) << lane;
        }

        return doubtful;
    }

    // Steps until a remembered state, and remembers the path, so that no stretch of a trajectory is followed twice.
    private int Follow(uint index)
    {
        BitSet.WriteState(layout.Variables, index, _state);
        _path.Clear();
        int label;
        for (uint marker = index; (label = _memo.Find(index).LabelPlusOne - 1) < 0;)
        {
            _path.Add(index);
            Cycles.Step(layout.Network.Kernel, layout.System.Mask, _state, _scratch);
            index = (uint)BitSet.IndexOf(layout.Variables, _state);
            if (index == marker)
            {
                label = reach(_state);
                break;
            }

            marker = BitOperations.IsPow2(_path.Count) ? index : marker;
            if (_path.Count % StepsPerCheck == 0)
            {
                meter.Check();
                meter.Require(8L * _path.Count);
            }
        }

        foreach (uint passed in _path)
            _memo.Set(passed, label);
        if (label >= _sizes.Length)
            Array.Resize(ref _sizes, 2 * label);
        return label;
    }
}
