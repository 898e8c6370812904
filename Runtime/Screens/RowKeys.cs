using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;
using BnGen.Holds;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Screens;

/// <summary>
/// Gives a vector of holds their keys, which are equal only for holds with the same outcomes. After propagation, the outcomes
/// depend on which unknown variables can act on the markers, and on the known values of the markers and of those variables'
/// regulators. A key is the cube on just those variables.
/// </summary>
internal sealed class RowKeys
{
    private readonly CompiledNetwork _network;
    private readonly CubeLanes _lanes;
    private readonly Cube _everything;
    private readonly int[] _markers;
    private readonly int[] _downstreamFirst;
    private readonly Vector<ulong>[] _read;
    private readonly ulong[] _square = new ulong[64];
    private readonly ulong[] _keys;

    public RowKeys(Analysis analysis, int[] markers, CubeLanes lanes)
    {
        _network = analysis.Network;
        _lanes = lanes;
        _everything = Cube.Everything(_network.Words);
        _markers = markers;
        ulong[] upstream = Upstream.Of(_network, analysis.Whole, markers).Mask;
        _downstreamFirst = [.. _network.Blocks.SelectMany(block => block).Where(v => Bits.Get(upstream, v)).Reverse()];
        _read = new Vector<ulong>[_network.Count];
        _keys = new ulong[CubeLanes.Count * Length];
    }

    /// <summary>The words of a key.</summary>
    public int Length => 2 * _network.Words;

    public ReadOnlySpan<ulong> this[int lane] => _keys.AsSpan(lane * Length, Length);

    /// <summary>Computes the keys of up to a vector's worth of holds.</summary>
    public void Compute(HoldList holds, int first, int count)
    {
        Vector<ulong> used = _lanes.Hold(holds, first, count, copies: 1);
        _lanes.Start(_everything);
        _lanes.Propagate(used);
        MarkRead();
        for (int group = 0; group < Bits.Words(count); group++)
        {
            for (int word = 0; word < Length; word++)
                Transpose(group, word);
        }
    }

    // A marker is read, and so is a regulator of a variable that is read and unknown.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkRead()
    {
        ReadOnlySpan<Vector<ulong>> cubes = _lanes.Cubes;
        Array.Clear(_read);
        foreach (int marker in _markers)
            _read[marker] = Vector<ulong>.AllBitsSet;
        for (Vector<ulong> gained = Vector<ulong>.AllBitsSet; gained != default;)
        {
            gained = default;
            foreach (int v in _downstreamFirst)
            {
                Vector<ulong> open = _read[v] & cubes[2 * v] & cubes[(2 * v) + 1];
                foreach (int regulator in _network.Model.Regulators[v])
                {
                    gained |= open & ~_read[regulator];
                    _read[regulator] |= open;
                }
            }
        }
    }

    // The even words of a key say which variables are read and may be off, and the odd words which may be on.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(int group, int word)
    {
        ReadOnlySpan<ulong> cubes = MemoryMarshal.Cast<Vector<ulong>, ulong>(_lanes.Cubes);
        ReadOnlySpan<ulong> read = MemoryMarshal.Cast<Vector<ulong>, ulong>(_read);
        int width = Vector<ulong>.Count;
        for (int bit = 0, v = 64 * (word / 2); bit < 64; bit++, v++)
            _square[bit] = v < _network.Count ? read[(v * width) + group] & cubes[(((2 * v) + (word % 2)) * width) + group] : 0;
        Bits.Transpose(_square);
        for (int lane = 0; lane < 64; lane++)
            _keys[(((64 * group) + lane) * Length) + word] = _square[lane];
    }
}
