using BnGen.Attractors;
using BnGen.Core;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>
/// A part of a network with its attractors and their basins. Attractors, basins and counts multiply across components.
/// </summary>
internal sealed class Component
{
    private int[]? _cyclic;

    /// <param name="analysis">The analysis.</param>
    /// <param name="part">The component's variables.</param>
    /// <param name="attractors">All its attractors, which are sorted in place.</param>
    /// <param name="synchronous">Its solver under synchronous update, and otherwise null.</param>
    public Component(Analysis analysis, Part part, List<LocalAttractor> attractors, SynchronousSolver? synchronous)
    {
        Part = part;
        Attractors = attractors;
        Attractors.Sort((a, b) => Bits.Compare(a.Least, b.Least));
        Basins = new BasinSolver(analysis, part.System, Attractors, synchronous);
    }

    public Part Part { get; }

    public Subsystem System => Part.System;

    /// <summary>In ascending order of their least states.</summary>
    public List<LocalAttractor> Attractors { get; }

    public BasinSolver Basins { get; }

    /// <summary>Its place among the components that have more than one attractor, or -1.</summary>
    public int Slot { get; set; } = -1;

    /// <summary>The attractor that a state is in, as far as this component goes, or -1.</summary>
    public int Find(ReadOnlySpan<ulong> state)
    {
        Span<ulong> own = stackalloc ulong[state.Length];
        System.Context.CopyTo(own);
        Bits.Assign(own, System.Mask, state);
        for (int low = 0, high = Attractors.Count - 1; low <= high;)
        {
            int middle = (low + high) >>> 1;
            int order = Bits.Compare(Attractors[middle].Least, own);
            if (order == 0)
                return middle;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        _cyclic ??= [.. Enumerable.Range(0, Attractors.Count).Where(i => !Attractors[i].IsFixedPoint)];
        foreach (int cyclic in _cyclic)
        {
            if (Attractors[cyclic].States.Contains(state))
                return cyclic;
        }

        return -1;
    }
}
