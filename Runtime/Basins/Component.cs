using BnGen.Attractors;
using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>
/// A part of a network that shares no variable with the rest. Attractors, basins and counts multiply across them.
/// </summary>
internal sealed class Component
{
    private int[]? _cyclic;

    /// <param name="analysis">The analysis.</param>
    /// <param name="system">The component's variables.</param>
    /// <param name="blocks">What the pins leave of the network's blocks here, in topological order.</param>
    /// <param name="stored">The attractors, if they were stored and need not be searched for.</param>
    public Component(Analysis analysis, Subsystem system, List<int[]> blocks, List<LocalAttractor>? stored)
    {
        (System, Blocks) = (system, blocks);
        AnalysisOptions options = analysis.Options;
        SynchronousSolver? synchronous = options.Update == UpdateMode.Synchronous ? new SynchronousSolver(analysis, system) : null;
        Attractors = stored ?? Search(analysis, synchronous);
        Attractors.Sort((a, b) => Bits.Compare(a.Least, b.Least));
        Basins = new BasinSolver(analysis, system, Attractors, synchronous);
    }

    public Subsystem System { get; }

    public List<int[]> Blocks { get; }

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
            int middle = (low + high) >>> 1, order = Bits.Compare(Attractors[middle].Least, own);
            if (order == 0)
                return middle;
            (low, high) = order < 0 ? (middle + 1, high) : (low, middle - 1);
        }

        foreach (int cyclic in _cyclic ??= [.. Enumerable.Range(0, Attractors.Count).Where(i => !Attractors[i].IsFixedPoint)])
        {
            if (Attractors[cyclic].States.Contains(state))
                return cyclic;
        }

        return -1;
    }

    private List<LocalAttractor> Search(Analysis analysis, SynchronousSolver? synchronous)
    {
        analysis.Meter.Report(AnalysisStage.Attractors, 0, null);
        int inputs = Percolation.Inputs(
            analysis.Network, System.Variables, Bits.Copy(System.Context), Bits.Copy(System.Mask)).Length;
        analysis.Meter.CheckAttractors(BigInteger.One << inputs);
        bool decompose = analysis.Options.BlockWise;
        return synchronous?.Solve(decompose)
            ?? new BlockSearch(analysis, System).Run(decompose ? Blocks : [System.Variables], decompose);
    }
}
