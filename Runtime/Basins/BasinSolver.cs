using System.Diagnostics.CodeAnalysis;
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
    private readonly SharedFactors _shared = new(analysis);
    private SweptBasins? _swept;

    // Whether there is just one compartment, which has nobody to share with.
    private bool _isAlone;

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

        // A weak basin unites those of the members. A strong one is what the weak basins of all the others leave.
        bool isStrong = mode == ControlMode.Absolute;
        IEnumerable<int> united = isStrong ? Enumerable.Range(0, attractors.Count).Except(members) : members;
        Region[] basins = [.. united.Select(i => Weak(attractors[i]))];
        Diagram basin = analysis.Diagrams.Run(workspace =>
        {
            int union = workspace.Union(basins);
            return workspace.FreezeAndKeep(isStrong ? workspace.Store.Not(union) : union);
        });
        Region region = Retain(new Region(everything, basin));
        _unions[key] = region;
        return region;
    }

    /// <summary>Takes basins that were stored.</summary>
    public void Restore(LocalAttractor attractor, Region weak, Region strong)
    {
        _weak[attractor] = Retain(weak);
        _strong[attractor] = strong == weak ? weak : Retain(strong);
    }

    private Region Weak(LocalAttractor attractor)
    {
        if (!_weak.TryGetValue(attractor, out Region? basin))
            _weak[attractor] = basin = ComputeWeak(attractor);
        return basin;
    }

    private Region Strong(LocalAttractor attractor)
    {
        if (!_strong.TryGetValue(attractor, out Region? basin))
            _strong[attractor] = basin = ComputeStrong(attractor);
        return basin;
    }

    private Region ComputeWeak(LocalAttractor attractor)
    {
        analysis.Meter.Report(AnalysisStage.Basins, _weak.Count, attractors.Count);
        Compartment compartment = CompartmentOf(attractor);
        if (compartment.Attractors.Count == 1 && _decompose)
            return Retain(new Region(compartment.Fixed));
        if (synchronous?.Sweep is not null)
            return Swept(attractor);

        BasinSupports supports = SupportsOf(compartment);
        int[] support = supports.Of(attractor);
        Cube goal = supports.Goal(attractor, support);
        Factor? basin = _isAlone ? Retain(Behind()) : _shared.Behind(supports.System, goal, Behind);
        return basin is null ? Swept(attractor) : Retain(compartment.Fixed, basin);

        Factor? Behind() => synchronous is null
            ? analysis.Engines.Run(supports.System, Backward)
            : synchronous.SymbolicOrSweep(workspace => SynchronousPreImage.Backward(workspace, supports.System, goal));

        Factor Backward(StateSpace space)
        {
            using WorkingSet behind = space.Backward(goal, support);
            return behind.Freeze();
        }
    }

    // A strong basin is the weak one without the states that are in two weak basins.
    private Region ComputeStrong(LocalAttractor attractor)
    {
        Compartment compartment = CompartmentOf(attractor);
        Region weak = Weak(attractor);
        if (compartment.Attractors.Count == 1)
            return weak;

        Subsystem system = SupportsOf(compartment).System;
        var everything = Cube.Everything(component.Mask.Length);
        if (compartment.Contested is null)
        {
            Region[] basins = [.. compartment.Attractors.Select(other => new Region(everything, Weak(other).Factors))];
            compartment.Contested = Combined(
                system, SharedFactors.Recipe.InTwo, basins.SelectMany(basin => basin.Factors), space => InTwo(space, basins));
        }

        analysis.Meter.Report(AnalysisStage.Basins, _strong.Count, attractors.Count);
        Factor uncontested = Combined(system, SharedFactors.Recipe.Except, [.. weak.Factors, compartment.Contested], space =>
        {
            using WorkingSet strong = space.Of(new Region(everything, weak.Factors));
            using WorkingSet contested = space.Of(new Region(everything, compartment.Contested));
            strong.Remove(contested);
            return strong.Freeze();
        });
        return Retain(weak.Cube, uncontested);
    }

    private Factor Combined(
        Subsystem system, SharedFactors.Recipe recipe, IEnumerable<Factor> sets, Func<StateSpace, Factor> work) =>
        _isAlone
            ? Retain(analysis.Engines.Run(system, work))
            : _shared.Combined(system, recipe, sets, () => analysis.Engines.Run(system, work));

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
            _isAlone = compartments.Count == 1;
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

    [return: NotNullIfNotNull(nameof(factor))]
    private Factor? Retain(Factor? factor)
    {
        analysis.Meter.Reserve(factor?.Bytes ?? 0);
        return factor;
    }

    // The factor is already paid for.
    private Region Retain(Cube cube, Factor factor)
    {
        var region = new Region(cube, factor);
        analysis.Meter.Reserve(region.Bytes - factor.Bytes);
        return region;
    }
}
