using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Reach;

namespace BnGen.Control;

/// <summary>
/// Existential control between single states, with no basin. It keeps a family that holds every solution, and tries its cheapest
/// sets. A trajectory proves that a pair is served by each superset of its toggles. A failing set is grown for as long as it is
/// sure to fail, and every solution has a variable outside that. It ends when all the cheapest sets left are proved. If a search
/// is cut short it throws <see cref="OutpacedException"/>, and the basins must answer.
/// </summary>
internal sealed class PathControl
{
    private readonly Reachability _reach;
    private readonly int[] _scope;
    private readonly ToggleRules _rules;
    private readonly long _mostStates;

    // The pair that failed last comes first, as it is the likeliest to fail the next set.
    private readonly List<Trip> _trips;

    /// <param name="reach">Reachability in the feedback core. The variables that only follow it never help.</param>
    /// <param name="scope">All the variables.</param>
    /// <param name="sources">The sources.</param>
    /// <param name="goals">A state of each target.</param>
    /// <param name="rules">The toggles that are allowed.</param>
    /// <param name="mostStates">The states that one search may take.</param>
    public PathControl(Reachability reach, int[] scope, ulong[][] sources, ulong[][] goals, ToggleRules rules, long mostStates)
    {
        _reach = reach;
        _scope = scope;
        _rules = rules;
        _mostStates = mostStates;
        _trips =
        [
            .. from source in sources.Index()
               from goal in goals.Index()
               select new Trip(new Pair(source.Index, goal.Index), source.Item, goal.Item),
        ];
    }

    /// <summary>The same means for one pair, under other rules.</summary>
    public PathControl For(ulong[] source, ulong[] goal, ToggleRules rules) =>
        new(_reach, _scope, [source], [goal], rules, _mostStates);

    /// <summary>The first pair that no subset of these variables serves, if there is one.</summary>
    public Pair? FindUnserved(ulong[] set) =>
        _trips.OrderBy(trip => (trip.Pair.Basin, trip.Pair.Source)).FirstOrDefault(trip => !Serves(set, trip, out _))?.Pair;

    /// <summary>The cheapest sets. There must be a solution.</summary>
    public SetFamily Cheapest(Workspace workspace)
    {
        DiagramStore store = workspace.Store;
        using DiagramStore.Root family = store.Protect(1), proved = store.Protect(0);
        for (int tried = 0; ; tried++)
        {
            workspace.Meter.Report(AnalysisStage.Control, tried, null);
            store.Reclaim();
            int cheapest = Families.Cheapest(workspace, family.Node, _scope, _rules.Costs, out int cost);
            int open = store.Except(cheapest, proved.Node);
            if (open == 0)
                return new SetFamily([workspace.Freeze(cheapest)], _scope, cost);

            Diagram candidates = workspace.Freeze(open);
            ulong[] set = Bits.Of(workspace.Network.Words, Families.OneCheapest(candidates, _rules.Costs));
            if (Needed(set, shared: candidates.Constants(set.Length).Values) is { } needed)
                family.Node = store.And(family.Node, needed.Aggregate(0, (any, v) => store.Or(any, workspace.Chain([v]))));
            else
                proved.Node = store.Or(proved.Node, Proved(open, workspace));
        }
    }

    // Those of some sets that hold a proof for every pair.
    private int Proved(int sets, Workspace workspace)
    {
        foreach (Trip trip in _trips)
        {
            IEnumerable<int> supersets = trip.Proofs.Select(toggles => workspace.Chain(Bits.Members(toggles)));
            sets = workspace.Store.And(sets, supersets.Aggregate(0, workspace.Store.Or));
        }

        return sets;
    }

    // Null if a set serves every pair. Otherwise variables outside it, one of which is in every solution.
    private int[]? Needed(ulong[] set, ulong[] shared)
    {
        foreach (Trip trip in _trips)
        {
            if (trip.IsProved(set))
                continue;
            if (Serves(set, trip, out long visited))
            {
                Shorten(trip, shared);
                continue;
            }

            _trips.Remove(trip);
            _trips.Insert(0, trip);
            ulong[] failing = Bits.Copy(set);
            int[] others = Array.FindAll(Bits.Members(Allowed(Bits.Complement(set), trip)), v => Bits.Get(_reach.System.Mask, v));
            Grow(failing, others, trip, effort: Math.Min(4 * visited, _mostStates));
            return Array.FindAll(others, v => !Bits.Get(failing, v));
        }

        return null;
    }

    private bool Serves(ulong[] set, Trip trip, out long visited)
    {
        visited = 0;
        if (trip.IsProved(set))
            return true;
        Verdict verdict = Ask(set, trip, _mostStates);
        visited = verdict.Visited;
        return verdict.Exists ?? throw new OutpacedException();
    }

    // A proof without the variables in which the open sets differ serves more of them.
    private void Shorten(Trip trip, ulong[] shared)
    {
        const int Effort = 500;
        foreach (int v in Bits.Members(Bits.Except(trip.Proofs[^1], shared)))
        {
            ulong[] fewer = Bits.Copy(shared);
            Bits.Assign(fewer, trip.Proofs[^1], trip.Proofs[^1]);
            Bits.Set(fewer, v, false);
            if (Bits.Get(trip.Proofs[^1], v))
                Ask(fewer, trip, Math.Min(Effort, _mostStates));
        }
    }

    // Adds as many of some variables as leave the pair sure to fail, half of them at a time.
    private void Grow(ulong[] failing, int[] others, Trip trip, long effort)
    {
        Array.ForEach(others, v => Bits.Flip(failing, v));
        if (others.Length == 0 || Ask(failing, trip, effort).Exists == false)
            return;
        Array.ForEach(others, v => Bits.Flip(failing, v));
        if (others.Length == 1)
            return;
        Grow(failing, others[..(others.Length / 2)], trip, effort);
        Grow(failing, others[(others.Length / 2)..], trip, effort);
    }

    private Verdict Ask(ulong[] set, Trip trip, long mostStates)
    {
        Subsystem core = _reach.System;
        Verdict verdict = _reach.Ask(new Cube(Bits.Except(core.Mask, Allowed(set, trip)), trip.Source), trip.Goal, mostStates);
        if (verdict.Start is { } start)
        {
            int[] toggled = Array.FindAll(core.Variables, v => Bits.Get(start, v) != Bits.Get(trip.Source, v));
            trip.Proofs.Add(Bits.Of(set.Length, toggled));
        }

        return verdict;
    }

    private ulong[] Allowed(ulong[] set, Trip trip) => Bits.Of(set.Length, Array.FindAll(
        _scope, v => Bits.Get(set, v) && _rules.CostFrom(v, Bits.Get(trip.Source, v)) != ShortestPaths.Impossible));

    private sealed class Trip(Pair pair, ulong[] source, ulong[] goal)
    {
        public Pair Pair => pair;

        public ulong[] Source => source;

        public ulong[] Goal => goal;

        /// <summary>Toggles after which a trajectory is known.</summary>
        public List<ulong[]> Proofs { get; } = [];

        public bool IsProved(ulong[] set) => Proofs.Exists(toggles => Bits.Count(Bits.Except(toggles, set)) == 0);
    }
}
