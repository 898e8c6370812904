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
    public static List<Found> Solve(StateSpace space, Region universe, CompiledNetwork network, Meter meter)
    {
        var walker = new Walker(network.Kernel, space.System.Variables, meter);
        Candidates? candidates = space is SymbolicSpace symbolic ? new Candidates(symbolic, universe) : null;
        List<ulong[]> pivots = candidates is { AreFew: true }
            ? candidates.Thin(walker)
            : Cover(space, candidates?.States ?? universe, walker, meter);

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
