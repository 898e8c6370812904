using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>An attractor of a subsystem: one of its states, and all of them unless it is a fixed point.</summary>
internal sealed record Found(ulong[] State, Factor? States);

/// <summary>
/// Finds the asynchronous attractors of a subsystem inside a closed set. It starts from pivots that meet every
/// attractor. The forward set of a pivot holds an attractor and so a pivot: if that can only be the pivot itself,
/// the forward set is the attractor, and if there is another, this one is not needed.
/// </summary>
internal static class AsynchronousSolver
{
    public static List<Found> Solve(StateSpace space, Region universe, Analysis analysis)
    {
        var walker = new Walker(analysis.Network.Kernel, space.System.Variables, analysis.Meter);
        return Around(Pivots(space, universe, walker, analysis), space, walker, analysis.Meter);
    }

    /// <summary>The number of attractors in the whole space. If one pivot meets them all, none has to be built.</summary>
    public static int Count(StateSpace space, Analysis analysis)
    {
        var walker = new Walker(analysis.Network.Kernel, space.System.Variables, analysis.Meter);
        List<ulong[]> pivots = Pivots(space, new Region(Cube.Everything(analysis.Network.Words)), walker, analysis);
        return pivots.Count == 1 ? 1 : Around(pivots, space, walker, analysis.Meter).Count;
    }

    private static List<ulong[]> Pivots(StateSpace space, Region universe, Walker walker, Analysis analysis) =>
        space is SymbolicSpace symbolic
            ? PivotsFromCandidates(symbolic, universe, walker, analysis.Options.Tuning)
            : Cover(space, universe, walker, analysis.Meter);

    private static List<Found> Around(List<ulong[]> pivots, StateSpace space, Walker walker, Meter meter)
    {
        var found = new List<Found>();
        var needed = new HashSet<ulong[]>(pivots);
        foreach (ulong[] pivot in pivots)
        {
            if (walker.IsFixedPoint(pivot))
            {
                found.Add(new Found(pivot, null));
                continue;
            }

            using WorkingSet ahead = space.Forward(pivot);
            if (needed.Any(other => other != pivot && ahead.Contains(other)))
                needed.Remove(pivot);
            else
                found.Add(new Found(pivot, ahead.Freeze()));
            meter.CheckAttractors(found.Count);
        }

        return found;
    }

    private static List<ulong[]> PivotsFromCandidates(SymbolicSpace space, Region universe, Walker walker, Tuning tuning)
    {
        Subsystem system = space.System;
        Candidates candidates = CandidateSearch.Run(space, universe, tuning);
        var all = new Region(Cube.Everything(system.Mask.Length), candidates.States);
        if (!candidates.AreFew)
            return Cover(space, all, walker, space.Workspace.Meter);
        List<ulong[]> states = [.. Assignments.Of([candidates.States], system.Variables, system.Context)];
        return new Thinning(states, candidates.Retained, walker, space.Workspace.Store).Run(system.Variables.Length);
    }

    // Replaces all the states that can reach the end of a walk with that one state, until none is left.
    private static List<ulong[]> Cover(StateSpace space, Region states, Walker walker, Meter meter)
    {
        Subsystem system = space.System;
        var pivots = new List<ulong[]>();
        using WorkingSet rest = space.Of(states);
        int fixedPoints = 0, count = system.Variables.Length;
        for (ulong[] state; rest.TryPick(state = Bits.Copy(system.Context), ref walker.Random);)
        {
            if (walker.Walk(state, (long)count * Math.Min(count * count / 2, 1000)))
                meter.CheckAttractors(++fixedPoints);
            using WorkingSet behind = space.Backward(new Cube(system.Mask, state), system.Variables);
            rest.Remove(behind);
            pivots.Add(state);
        }

        return pivots;
    }
}
