using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Dense;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Inputs;

/// <summary>
/// The basins of the attractors that keep some markers, found without the attractors and for all settings at once. The states
/// that cannot leave the markers hold exactly those attractors. The weak basin can reach these states, and the strong basin
/// cannot leave the weak one.
/// </summary>
/// <param name="analysis">The analysis.</param>
/// <param name="system">The markers' variables with their ancestors.</param>
/// <param name="markers">The states that match the markers. Any other set will do as well.</param>
internal sealed class MarkerBasins(Analysis analysis, Subsystem system, Region markers)
{
    private readonly Cube _everything = Cube.Everything(system.Mask.Length);

    public Subsystem System => system;

    /// <summary>A closed set that holds exactly the matching attractors. Asynchronously it keeps the markers.</summary>
    public Factor Trap => field ??= Retain(IsSynchronous ? SynchronousBasin() : Staying(markers));

    public Factor Weak => field ??= IsSynchronous ? Trap : Retain(Behind(new Region(_everything, Trap)));

    public Factor Strong => field ??= IsSynchronous ? Trap : Retain(Staying(new Region(_everything, Weak)));

    private bool IsSynchronous => analysis.Options.Update == UpdateMode.Synchronous;

    private Factor Staying(Region inside) => analysis.Engines.Run(system, space =>
    {
        using WorkingSet staying = space.Staying(inside);
        return staying.Freeze();
    });

    private Factor Behind(Region goal) => analysis.Engines.Run(system, space =>
    {
        using WorkingSet behind = space.Of(goal);
        space.CloseBackward(behind);
        return behind.Freeze();
    });

    private Factor SynchronousBasin()
    {
        try
        {
            bool isTiny = system.Variables.Length <= SynchronousSolver.AlwaysDense;
            return analysis.Engines.Run(system, isTiny, SynchronousSolver.StepsPerState, Sweep, Compose);
        }
        catch (LimitExceededException limit) when (limit.Limit == Limit.Attractors)
        {
            // A sweep numbers the cycles that it meets, and diagrams need not.
            return analysis.Diagrams.Run(Compose, system);
        }
    }

    private Factor Compose(Workspace workspace)
    {
        var preImage = new SynchronousPreImage(workspace, system);
        return workspace.FreezeAndKeep(preImage.Backward(preImage.Staying(workspace.Build(markers))));
    }

    private Factor Sweep()
    {
        var sweep = new SynchronousSweep(analysis.Engines.Layout(system), analysis.Meter);
        sweep.Run(null);
        List<bool> matches = sweep.Cycles.Found.ConvertAll(cycle => cycle.TrueForAll(state => markers.Contains(state)));
        int length = BitSet.WordsFor(system.Variables.Length);
        analysis.Meter.Require(8L * length);
        var words = new ulong[length];
        sweep.Run((state, label) => words[state >> 6] |= (matches[label] ? 1ul : 0) << (int)state);
        return new BitSet(sweep.Layout.Variables, words);
    }

    private Factor Retain(Factor factor)
    {
        analysis.Meter.Reserve(factor.Bytes);
        return factor;
    }
}
