using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>
/// Finds the cheapest sets that meet a demand. It keeps a family that holds every solution, beginning with what the
/// blocks need, and adds only the pairs that its cheapest set fails. Once that set fails none, no solution is cheaper,
/// and the others of its cost are checked together.
/// </summary>
internal sealed class ControlSearch
{
    /// <summary>A larger block's local problem is about as hard as the whole one, so the search does without it.</summary>
    private const int LargestSeedBlock = 12;
    private const long MostSeedSteps = 200_000;

    private readonly Workspace _workspace;
    private readonly DiagramStore _store;
    private readonly Demand _demand;
    private readonly ToggleAlgebra _algebra;
    private readonly int[] _sources;
    private readonly int[] _basins;
    private readonly int[] _cyclic;

    // All the sources of one state, as one set.
    private readonly int _singles;
    private int _nextBasin;

    public ControlSearch(Workspace workspace, Demand demand)
    {
        _workspace = workspace;
        _store = workspace.Store;
        _demand = demand;
        _algebra = new ToggleAlgebra(workspace, demand.Rules);
        _sources = Array.ConvertAll(demand.Sources, source => _store.Keep(workspace.Build(source.States)));
        _basins = Array.ConvertAll(demand.Basins, basin => _store.Keep(workspace.Build(basin)));
        _cyclic = [.. Enumerable.Range(0, _sources.Length).Where(i => !demand.Sources[i].IsSingle)];
        _singles = _store.Keep(_sources.Where((_, i) => demand.Sources[i].IsSingle).Aggregate(0, _store.Or));
    }

    /// <summary>The cheapest sets and their cost. There must be a solution.</summary>
    public Diagram Cheapest(out int cost)
    {
        using DiagramStore.Root family = _store.Protect(1);
        Seed(family);
        for (int added = 0; ; added++)
        {
            Diagram sets = _workspace.Freeze(family.Node);
            if (FindUnserved(Families.OneCheapest(sets, _demand.Rules.Costs)) is not { } pair)
                break;
            _workspace.Meter.Report(AnalysisStage.Control, added, null);
            family.Node = _store.And(family.Node, Serving(pair, Families.Forced(sets, _workspace.Network.Words)));
        }

        family.Node = Families.Cheapest(_workspace, family.Node, _demand.Scope, _demand.Rules.Costs, out cost);
        if (_workspace.Freeze(family.Node).Count > 1)
            KeepSolutions(family);
        return _workspace.Freeze(family.Node);
    }

    /// <summary>The solutions that have no proper subset that is one. There must be a solution.</summary>
    public Diagram Minimal()
    {
        using DiagramStore.Root family = _store.Protect(1);
        Seed(family);
        for (int basin = 0; basin < _basins.Length; basin++)
        {
            _workspace.Meter.Report(AnalysisStage.Control, basin, _basins.Length);
            int[] forced = Families.Forced(_workspace.Freeze(family.Node), _workspace.Network.Words);
            for (int source = 0; source < _sources.Length; source++)
            {
                family.Node = _store.And(family.Node, Serving(new Pair(source, basin), forced));
                _store.Reclaim();
            }
        }

        return _workspace.Freeze(Families.Minimal(_workspace, family.Node, _demand.Scope));
    }

    /// <summary>A pair that no subset of these variables serves, if there is one.</summary>
    public Pair? FindUnserved(int[] set)
    {
        using DiagramStore.Root chain = _store.Protect(_workspace.Chain(set));
        for (int tried = 0; tried < _basins.Length; tried++)
        {
            _store.Reclaim();
            int basin = _nextBasin;
            _nextBasin = (basin + 1) % _basins.Length;
            int reach = _algebra.Relax(_basins[basin], chain.Node);
            int outside = _store.Except(_singles, reach);
            int source = outside == 0 ? -1 : FirstSingleIn(outside);
            for (int i = 0; i < _cyclic.Length && source < 0; i++)
            {
                bool served = _demand.Rules.FromEveryState
                    ? _workspace.Contains(Serving(new Pair(_cyclic[i], basin), []), Bits.Of(_workspace.Network.Words, set))
                    : _store.Meets(_sources[_cyclic[i]], reach);
                source = served ? -1 : _cyclic[i];
            }

            if (source >= 0)
                return new Pair(source, basin);
        }

        return null;
    }

    /// <summary>
    /// The sets of a block's own variables that serve every pair as projected on the block. Each solution's part in
    /// the block is one of them, so the blocks' least costs add up to a lower bound.
    /// </summary>
    public int Local(int[] block)
    {
        int chain = _workspace.Chain(block), family = 1;
        int[] basins = [.. _basins.Select(basin => _store.Project(basin, chain)).Where(basin => basin != 1).Distinct()];
        foreach (int source in basins.Length == 0 ? [] : _sources.Select(source => _store.Project(source, chain)).Distinct())
        {
            foreach (int basin in basins)
                family = _store.And(family, _algebra.ServeSome(1, source, basin));
        }

        return family;
    }

    private int FirstSingleIn(int states) =>
        Enumerable.Range(0, _sources.Length).First(i => _demand.Sources[i].IsSingle && _store.Meets(_sources[i], states));

    private void Seed(DiagramStore.Root family)
    {
        // A variable that is constant in a source and the opposite throughout a basin is in every solution.
        int words = _workspace.Network.Words;
        ulong[] on = new ulong[words], off = new ulong[words], forced = new ulong[words];
        foreach (Cube source in _demand.Sources.Select(source => source.States.Cube))
        {
            for (int i = 0; i < words; i++)
            {
                on[i] |= source.Values[i];
                off[i] |= source.Mask[i] & ~source.Values[i];
            }
        }

        foreach (Cube basin in _basins.Select(basin => _workspace.Freeze(basin).Constants(words)))
        {
            for (int i = 0; i < words; i++)
                forced[i] |= (off[i] & basin.Values[i]) | (on[i] & basin.Mask[i] & ~basin.Values[i]);
        }

        family.Node = _workspace.Chain(Bits.Members(forced));
        long last = _store.Steps + MostSeedSteps;
        foreach (int[] block in _demand.Part.Blocks.Where(block => block.Length is > 1 and <= LargestSeedBlock))
        {
            if (_store.Steps < last)
                family.Node = _store.And(family.Node, Local(block));
        }
    }

    // The sets that serve a pair, given that they all hold the forced variables.
    private int Serving(Pair pair, int[] forced)
    {
        int source = _sources[pair.Source], basin = _basins[pair.Basin];
        if (_demand.Rules.FromEveryState && !_demand.Sources[pair.Source].IsSingle)
            return _algebra.Upward(_algebra.Toggles(source, basin, _demand.Scope));
        int free = _workspace.Chain(Array.FindAll(forced, v => _demand.Rules.Permits[v] == Permit.Both));
        return _algebra.ServeSome(1, _store.Exists(source, free), _store.Exists(basin, free));
    }

    private void KeepSolutions(DiagramStore.Root family)
    {
        for (int basin = 0; basin < _basins.Length; basin++)
        {
            _workspace.Meter.Report(AnalysisStage.Control, basin, _basins.Length);
            family.Node = _algebra.ServeEach(family.Node, _singles, _basins[basin]);
            foreach (int source in _cyclic)
            {
                _store.Reclaim();
                family.Node = _demand.Rules.FromEveryState
                    ? _store.And(family.Node, Serving(new Pair(source, basin), []))
                    : _algebra.ServeSome(family.Node, _sources[source], _basins[basin]);
            }

            _store.Reclaim();
        }
    }
}
