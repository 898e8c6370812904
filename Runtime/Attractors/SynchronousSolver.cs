using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>Finds the synchronous attractors of a network, and remembers the basins' sizes if that took a dense sweep.</summary>
internal sealed class SynchronousSolver(Analysis analysis, Subsystem system)
{
    public const int AlwaysDense = 16;
    public const double StepsPerState = 1.0 / 256;

    /// <summary>A sweep that only counts is far quicker than one that visits each state, so diagrams get less.</summary>
    private const double StepsPerCountedState = StepsPerState / 4;

    /// <summary>With so few states left, following each is quicker than another image.</summary>
    private const int FewStates = 512;

    private long[]? _counts;

    /// <summary>The finished sweep, once there has been one.</summary>
    public SynchronousSweep? Sweep { get; private set; }

    /// <summary>A solver if the update is synchronous, and otherwise null.</summary>
    public static SynchronousSolver? For(Analysis analysis, Subsystem system) =>
        analysis.Options.Update == UpdateMode.Synchronous ? new SynchronousSolver(analysis, system) : null;

    public long BasinSize(int label) => _counts![label];

    /// <summary>Gives diagrams their chance at some work. If they do not take it, sweeps and returns null.</summary>
    public T? SymbolicOrSweep<T>(Func<Workspace, T> work)
        where T : class
    {
        return Sweep is not null
            ? null
            : analysis.Engines.Run<T?>(system, system.Variables.Length <= AlwaysDense, StepsPerCountedState, Dense, work);

        T? Dense()
        {
            var sweep = new SynchronousSweep(analysis.Engines.Layout(system), analysis.Meter);
            long[] counts = sweep.Run(null);

            // A progress callback may have had a sweep made meanwhile, and basins may already use its labels.
            if (Sweep is null)
            {
                _counts = counts;
                Sweep = sweep;
            }

            return null;
        }
    }

    public List<LocalAttractor> Solve(bool decompose)
    {
        Subsystem rest = decompose ? Percolation.Run(analysis.Network, system) : system;
        Cycles cycles = SymbolicOrSweep(workspace => Follow(workspace, rest)) ?? Sweep!.Cycles;
        return cycles.Found.ConvertAll(cycle => Describe(analysis, system, cycle));
    }

    private Cycles Follow(Workspace workspace, Subsystem rest)
    {
        var cycles = new Cycles(analysis.Network.Kernel, rest, analysis.Meter);
        using var images = new SynchronousImage(workspace, rest);
        foreach (ulong[] state in Assignments.Of([images.Recurrent(FewStates)], rest.Variables, rest.Context))
        {
            workspace.Store.Step();
            cycles.Reach(state);
        }

        return cycles;
    }

    /// <summary>A cycle as an attractor.</summary>
    public static LocalAttractor Describe(Analysis analysis, Subsystem system, List<ulong[]> cycle)
    {
        ulong[] constant = Bits.Copy(system.Mask);
        foreach (ulong[] state in cycle)
        {
            for (int i = 0; i < constant.Length; i++)
                constant[i] &= ~(state[i] ^ cycle[0][i]);
        }

        var constants = new Cube(constant, cycle[0]);
        IEnumerable<Region> states = cycle.Select(state => new Region(new Cube(system.Mask, state)));
        Diagram[] parts = cycle.Count == 1
            ? []
            : [analysis.Diagrams.Run(workspace => workspace.Freeze(workspace.Union(states))).Without(constants)];
        var attractor = LocalAttractor.Of(system, constants, parts, analysis.Meter);
        analysis.Meter.Reserve(attractor.States.Bytes);
        return attractor;
    }
}
