using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>Computes the basins of one component's attractors as they are asked for, and keeps them.</summary>
internal sealed class BasinSolver(
    Analysis analysis, Subsystem component, IReadOnlyList<LocalAttractor> attractors, SynchronousSolver? synchronous)
{
    private readonly Dictionary<LocalAttractor, Compartment> _compartments = [];
    private readonly Dictionary<LocalAttractor, Region> _weak = [];
    private readonly Dictionary<LocalAttractor, Region> _strong = [];
    private readonly Dictionary<string, Region> _unions = [];
    private readonly bool _decompose = analysis.Options.BlockWise;
    private SweptBasins? _swept;

    public Region Of(LocalAttractor attractor, ControlMode mode) =>
        mode == ControlMode.Absolute && synchronous is null ? Strong(attractor) : Weak(attractor);

    /// <summary>The states that can reach one of some attractors or, for absolute control, no other.</summary>
    public Region Of(int[] members, ControlMode mode)
    {
        if (members.Length == 1)
            return Of(attractors[members[0]], mode);
        var everything = Cube.Everything(component.Mask.Length);
        if (members.Length == attractors.Count)
            return new Region(everything);
        string key = $"{mode} {string.Join(' ', members)}";
        if (_unions.TryGetValue(key, out Region? known))
            return known;

        bool absolute = mode == ControlMode.Absolute;
        Region[] basins = [.. attractors.Where((_, i) => Array.BinarySearch(members, i) >= 0 != absolute).Select(Weak)];
        return _unions[key] = Retain(new Region(everything, analysis.Diagrams.Run(workspace =>
        {
            using DiagramStore.Root union = workspace.Store.Protect(0);
            foreach (Region basin in basins)
            {
                union.Node = workspace.Store.Or(union.Node, workspace.Build(basin));
                workspace.Store.Reclaim();
            }

            return workspace.FreezeAndKeep(absolute ? workspace.Store.Not(union.Node) : union.Node);
        })));
    }

    /// <summary>Takes basins that were stored.</summary>
    public void Restore(LocalAttractor attractor, Region weak, Region strong) =>
        (_weak[attractor], _strong[attractor]) = (Retain(weak), strong == weak ? weak : Retain(strong));

    private Region Weak(LocalAttractor attractor)
    {
        if (_weak.TryGetValue(attractor, out Region? known))
            return known;
        analysis.Meter.Report(AnalysisStage.Basins, _weak.Count, attractors.Count);
        Compartment compartment = CompartmentOf(attractor);
        if (compartment.Attractors.Count == 1 && _decompose)
            return _weak[attractor] = Retain(new Region(compartment.Fixed));
        if (synchronous?.Sweep is not null)
            return _weak[attractor] = Swept(attractor);

        BasinSupports supports = SupportsOf(compartment);
        int[] support = supports.Of(attractor);
        Cube goal = supports.Goal(attractor, support);
        Factor? basin = synchronous is not null
            ? synchronous.SymbolicOrSweep(workspace => SynchronousPreImage.Backward(workspace, supports.System, goal))
            : analysis.Engines.Run(supports.System, space =>
            {
                using WorkingSet behind = space.Backward(goal, support);
                return behind.Freeze();
            });
        return _weak[attractor] = basin is null ? Swept(attractor) : Retain(new Region(compartment.Fixed, basin));
    }

    // A strong basin is the weak one without the states that are in two weak basins.
    private Region Strong(LocalAttractor attractor)
    {
        if (_strong.TryGetValue(attractor, out Region? known))
            return known;
        Compartment compartment = CompartmentOf(attractor);
        Region weak = Weak(attractor);
        if (compartment.Attractors.Count == 1)
            return _strong[attractor] = weak;

        Subsystem system = SupportsOf(compartment).System;
        var everything = Cube.Everything(component.Mask.Length);
        if (compartment.Contested is null)
        {
            Region[] basins = [.. compartment.Attractors.Select(other => new Region(everything, Weak(other).Factors))];
            Factor contested = analysis.Engines.Run(system, space => InTwo(space, basins));
            analysis.Meter.Reserve(contested.Bytes);
            compartment.Contested = contested;
        }

        analysis.Meter.Report(AnalysisStage.Basins, _strong.Count, attractors.Count);
        return _strong[attractor] = Retain(new Region(weak.Cube, analysis.Engines.Run(system, space =>
        {
            using WorkingSet strong = space.Of(new Region(everything, weak.Factors));
            using WorkingSet contested = space.Of(new Region(everything, compartment.Contested));
            strong.Remove(contested);
            return strong.Freeze();
        })));
    }

    private static Factor InTwo(StateSpace space, Region[] basins)
    {
        using WorkingSet inOne = space.Empty();
        using WorkingSet inTwo = space.Empty();
        foreach (Region region in basins)
        {
            using WorkingSet basin = space.Of(region);
            inTwo.AddIntersection(inOne, basin);
            inOne.Add(basin);
        }

        return inTwo.Freeze();
    }

    private Region Swept(LocalAttractor attractor) =>
        new(Cube.Everything(component.Mask.Length), (_swept ??= new SweptBasins(synchronous!, analysis.Meter)).Of(attractor));

    private BasinSupports SupportsOf(Compartment compartment) =>
        compartment.Supports ??= BasinSupports.Find(analysis, component, compartment);

    private Compartment CompartmentOf(LocalAttractor attractor)
    {
        if (_compartments.Count == 0)
        {
            List<Compartment> compartments = _decompose
                ? Compartment.Split(analysis.Network, component, attractors, analysis.Meter)
                : [new Compartment(Cube.Everything(component.Mask.Length), [.. attractors])];
            foreach (Compartment compartment in compartments)
                compartment.Attractors.ForEach(member => _compartments[member] = compartment);
        }

        return _compartments[attractor];
    }

    private Region Retain(Region region)
    {
        analysis.Meter.Reserve(region.Bytes);
        return region;
    }
}
