using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>A source state and the toggles that take it into a basin.</summary>
internal sealed record Move(ulong[] State, int[] Toggles)
{
    public ulong[] After
    {
        get
        {
            ulong[] after = Bits.Copy(State);
            Array.ForEach(Toggles, v => Bits.Flip(after, v));
            return after;
        }
    }
}

/// <summary>Finds the cheapest toggles from a source into a basin: a shortest path through the basin's diagram.</summary>
internal static class CheapestMove
{
    /// <summary>The move within a subsystem, or null if the rules allow none.</summary>
    public static Move? Find(Workbench diagrams, Subsystem system, Source source, Region basin, ToggleRules rules)
    {
        if (source.IsSingle)
            return FromState(diagrams.Flatten(basin), source.Sample, rules);
        return diagrams.Run(workspace =>
        {
            int from = workspace.Build(source.States), into = workspace.Build(basin);
            Move? move = rules.FromEveryState
                ? FromEveryState(workspace, system, from, into, source.Sample, rules)
                : new Product(workspace).CheapestMove(from, into, source.Sample, rules);
            workspace.Store.Reclaim();
            return move;
        });
    }

    private static Move? FromState(Diagram basin, ulong[] state, ToggleRules rules)
    {
        if (basin.Contains(state))
            return new Move(state, []);
        int[] variables = basin.Variables;
        int[] lowTolls = new int[variables.Length], highTolls = new int[variables.Length];
        for (int rank = 0; rank < variables.Length; rank++)
        {
            bool on = Bits.Get(state, variables[rank]);
            (on ? lowTolls : highTolls)[rank] = rules.CostFrom(variables[rank], on);
        }

        var paths = ShortestPaths.Measure(basin.Nodes, lowTolls, highTolls);
        if (paths.Length == ShortestPaths.Impossible)
            return null;
        var toggles = new List<int>();
        foreach (var (rank, isHigh) in paths.Trace())
        {
            if (isHigh != Bits.Get(state, variables[rank]))
                toggles.Add(variables[rank]);
        }

        return new Move(state, [.. toggles]);
    }

    private static Move? FromEveryState(
        Workspace workspace, Subsystem system, int source, int basin, ulong[] sample, ToggleRules rules)
    {
        int family = new ToggleAlgebra(workspace, rules).Toggles(source, basin, system.Variables);
        return family == 0 ? null : new Move(sample, Families.OneCheapest(workspace.Freeze(family), rules.Costs));
    }

    /// <summary>
    /// A source and a basin side by side, as one graph. Each level has three ranks: whether its variable is toggled, and then
    /// the source's value if it is kept, or the source's value if it is toggled.
    /// </summary>
    private sealed class Product(Workspace workspace)
    {
        private const int Choice = 0, Kept = 1, Toggled = 2, Ranks = 3;

        private readonly DiagramStore _store = workspace.Store;
        private readonly Dictionary<long, int> _places = [];
        private readonly List<Diagram.Node> _nodes = [default, default];

        public Move? CheapestMove(int source, int basin, ulong[] sample, ToggleRules rules)
        {
            if (Place(source, basin) == 0)
                return null;
            int[] order = workspace.Order;
            int[] lowTolls = new int[Ranks * order.Length], highTolls = new int[Ranks * order.Length];
            for (int level = 0; level < order.Length; level++)
            {
                lowTolls[(Ranks * level) + Toggled] = rules.CostFrom(order[level], false);
                highTolls[(Ranks * level) + Toggled] = rules.CostFrom(order[level], true);
            }

            var paths = ShortestPaths.Measure([.. _nodes], lowTolls, highTolls);
            if (paths.Length == ShortestPaths.Impossible)
                return null;
            ulong[] state = Bits.Copy(sample);
            var toggles = new List<int>();
            foreach (var (rank, isHigh) in paths.Trace())
            {
                if (rank % Ranks != Choice)
                    Bits.Set(state, order[rank / Ranks], isHigh);
                else if (isHigh)
                    toggles.Add(order[rank / Ranks]);
            }

            return new Move(state, [.. toggles]);
        }

        private int Place(int source, int basin)
        {
            if (source == 0 || basin == 0)
                return 0;
            if (source == 1 && basin == 1)
                return 1;

            // An odd factor keeps the pairs apart, and spreads them better than the hash of a long.
            long key = (long)((((ulong)(uint)source << 32) | (uint)basin) * 0x9E3779B97F4A7C15);
            if (_places.TryGetValue(key, out int place))
                return place;
            _store.Step();
            if ((_places.Count & 0xFFFF) == 0)
                workspace.Meter.Require(128L * _places.Count);

            int rank = Ranks * _store.Split(source, basin, out int s0, out int s1, out int b0, out int b1);
            if (_store.Meets(source, basin))
            {
                // Nothing is cheaper than no toggle, so one path into the intersection is enough.
                place = _store.Meets(s0, b0) ? Add(rank + Kept, Place(s0, b0), 0) : Add(rank + Kept, 0, Place(s1, b1));
            }
            else
            {
                int kept = Add(rank + Kept, Place(s0, b0), Place(s1, b1));
                int toggled = Add(rank + Toggled, Place(s0, b1), Place(s1, b0));
                place = Add(rank + Choice, kept, toggled);
            }

            _places.Add(key, place);
            return place;
        }

        private int Add(int rank, int low, int high)
        {
            _nodes.Add(new Diagram.Node(rank, low, high));
            return _nodes.Count - 1;
        }
    }
}
