using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>Computes the basins of one component's attractors as they are asked for, and keeps them.</summary>
internal sealed class BasinSolver(
    Engines engines, Subsystem component, IReadOnlyList<LocalAttractor> attractors, SynchronousSolver? synchronous)
{
    private readonly Dictionary<LocalAttractor, Setting> _settings = [];
    private readonly Dictionary<LocalAttractor, Region> _weak = [];
    private readonly Dictionary<LocalAttractor, Region> _strong = [];
    private readonly Dictionary<string, Region> _unions = [];
    private readonly bool _decompose = engines.Options.BlockWise;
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
        return _unions[key] = Retain(new Region(everything, engines.Symbolic(workspace =>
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
        engines.Meter.Report(AnalysisStage.Basins, _weak.Count, attractors.Count);
        Setting setting = SettingOf(attractor);
        if (setting.Attractors.Count == 1 && _decompose)
            return _weak[attractor] = Retain(new Region(setting.Inputs));
        if (synchronous?.Sweep is not null)
            return _weak[attractor] = Swept(attractor);

        Deciders deciders = DecidersOf(setting);
        int[] deciding = deciders.Of(attractor);
        Cube goal = deciders.Goal(attractor, deciding);
        Factor? basin = synchronous is not null
            ? synchronous.SymbolicOrSweep(workspace => SynchronousPreImage.Backward(workspace, deciders.System, goal))
            : engines.Run(deciders.System, space =>
            {
                using WorkingSet behind = space.Backward(goal, deciding);
                return behind.Freeze();
            });
        return _weak[attractor] = basin is null ? Swept(attractor) : Retain(new Region(setting.Inputs, basin));
    }

    // A strong basin is the weak one without the states that are in two weak basins.
    private Region Strong(LocalAttractor attractor)
    {
        if (_strong.TryGetValue(attractor, out Region? known))
            return known;
        Setting setting = SettingOf(attractor);
        Region weak = Weak(attractor);
        if (setting.Attractors.Count == 1)
            return _strong[attractor] = weak;

        Subsystem system = DecidersOf(setting).System;
        var everything = Cube.Everything(component.Mask.Length);
        if (setting.Undecided is null)
        {
            Region[] basins = [.. setting.Attractors.Select(other => new Region(everything, Weak(other).Factors))];
            Factor undecided = engines.Run(system, space => InTwo(space, basins));
            engines.Meter.Reserve(undecided.Bytes);
            setting.Undecided = undecided;
        }

        engines.Meter.Report(AnalysisStage.Basins, _strong.Count, attractors.Count);
        return _strong[attractor] = Retain(new Region(weak.Cube, engines.Run(system, space =>
        {
            using WorkingSet strong = space.Of(new Region(everything, weak.Factors));
            using WorkingSet undecided = space.Of(new Region(everything, setting.Undecided));
            strong.Remove(undecided);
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
        new(Cube.Everything(component.Mask.Length), (_swept ??= new SweptBasins(synchronous!, engines.Meter)).Of(attractor));

    private Deciders DecidersOf(Setting setting) =>
        setting.Deciders ??= new Deciders(engines.Network, component, setting, _decompose);

    private Setting SettingOf(LocalAttractor attractor)
    {
        if (_settings.Count == 0)
        {
            List<Setting> settings = _decompose
                ? Setting.Split(engines.Network, component, attractors, engines.Meter)
                : [new Setting(Cube.Everything(component.Mask.Length), [.. attractors])];
            foreach (Setting setting in settings)
                setting.Attractors.ForEach(member => _settings[member] = setting);
        }

        return _settings[attractor];
    }

    private Region Retain(Region region)
    {
        engines.Meter.Reserve(region.Bytes);
        return region;
    }
}
