using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Dense;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>Takes chunk after chunk of states some synchronous steps ahead, and says which lanes end somewhere new.</summary>
internal sealed class SynchronousEnds<TVector, TLanes>(DenseLayout layout)
    where TVector : unmanaged
    where TLanes : struct, ILanes<TVector>
{
    private const int StepsAhead = 8;

    /// <summary>If every lane is where it was in the last chunk after one of so many steps, the rest are not taken.</summary>
    private const int StepsCompared = 3;

    private readonly NetworkKernel _kernel = layout.Network.Kernel;
    private readonly int _count = layout.Network.Count;
    private readonly int[] _variables = layout.Variables;
    private readonly int[] _held = [.. Enumerable.Range(0, layout.Network.Count).Except(layout.Variables)];
    private readonly AlignedWords _steps = layout.Scratch(2);

    // The last chunk after each compared step and after all, by the bits of an index, and the indices of the latter.
    private readonly AlignedWords[] _early = [.. Enumerable.Range(0, StepsCompared).Select(_ => Rows(layout))];
    private readonly AlignedWords _ends = Rows(layout);
    private readonly AlignedWords _indices = Rows(layout);
    private bool _isFirst = true;

    /// <summary>Steps sliced states, and returns the lanes whose ends are not those of the last call: at first, all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TVector Advance(ReadOnlySpan<TVector> x)
    {
        Span<TVector> steps = _steps.As<TVector>();
        Span<TVector> last = steps[.._count], next = steps[_count..];
        Step(x, last);
        for (int step = 0; step < StepsAhead - 1; step++)
        {
            bool hasMerged = step < StepsCompared && TLanes.AreEqual(Replace(_early[step].As<TVector>(), last), default);
            if (hasMerged && !_isFirst)
                return default;
            Step(last, next);
            Span<TVector> spare = last;
            last = next;
            next = spare;
        }

        TVector changed = Replace(_ends.As<TVector>(), last);
        if (_isFirst)
            changed = TLanes.Broadcast(ulong.MaxValue);
        _isFirst = false;
        return changed;
    }

    /// <summary>The ends' indices, in the order that <see cref="SlicedIndices.PlaceOf"/> gives.</summary>
    public ReadOnlySpan<uint> Indices()
    {
        Span<TVector> indices = _indices.As<TVector>();
        SlicedIndices.Transpose<TVector, TLanes>(_ends.As<TVector>(), indices);
        return MemoryMarshal.Cast<TVector, uint>(indices);
    }

    private static AlignedWords Rows(DenseLayout layout) => new(SlicedIndices.Rows << (layout.LowBits - 6));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(ReadOnlySpan<TVector> from, Span<TVector> to)
    {
        TLanes.Slice(_kernel, from, to);
        foreach (int v in _held)
            to[v] = from[v];
    }

    // Returns the lanes that this changes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector Replace(Span<TVector> rows, ReadOnlySpan<TVector> states)
    {
        int[] variables = _variables;
        TVector changed = default;
        for (int bit = 0; bit < variables.Length; bit++)
        {
            TVector row = states[variables[bit]];
            changed = TLanes.Or(changed, TLanes.Xor(rows[bit], row));
            rows[bit] = row;
        }

        return changed;
    }
}
