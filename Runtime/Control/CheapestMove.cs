using System.Runtime.CompilerServices;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>A source state and the toggles that take it into a basin, in one component.</summary>
internal sealed record Move(ulong[] State, int[] Toggles);

/// <summary>Finds the cheapest toggles from a source into a basin: a shortest path through the basin's diagram.</summary>
internal static class CheapestMove
{
    /// <summary>The move, or null if the rules allow none.</summary>
    public static Move? Find(Analysis analysis, Component component, Source source, Region basin, ToggleRules rules) =>
        source.IsSingle ? FromState(analysis.Diagrams.Flatten(basin), source.Sample, rules) : analysis.Diagrams.Run(workspace =>
        {
            int from = workspace.Build(source.States), into = workspace.Build(basin);
            Move? move = rules.FromEveryState
                ? FromEveryState(workspace, component, from, into, source.Sample, rules)
                : new Product(workspace, rules).Trace(from, into, source.Sample);
            workspace.Store.Reclaim();
            return move;
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Move? FromState(Diagram basin, ulong[] state, ToggleRules rules)
    {
        if (basin.Contains(state))
            return new Move(state, []);
        Diagram.Node[] nodes = basin.Nodes;
        int[] variables = basin.Variables, toLow = new int[variables.Length], toHigh = new int[variables.Length];
        for (int rank = 0; rank < variables.Length; rank++)
        {
            bool on = Bits.Get(state, variables[rank]);
            (on ? toLow : toHigh)[rank] = rules.CostFrom(variables[rank], on);
        }

        var costs = new int[nodes.Length];
        costs[0] = ToggleRules.Impossible;
        for (int i = 2; i < nodes.Length; i++)
            costs[i] = Math.Min(costs[nodes[i].Low] + toLow[nodes[i].Rank], costs[nodes[i].High] + toHigh[nodes[i].Rank]);
        if (costs[basin.Root] >= ToggleRules.Impossible)
            return null;

        var toggles = new List<int>();
        for (int at = basin.Root; at > 1;)
        {
            var (rank, low, high) = nodes[at];
            var (kept, toggled) = Bits.Get(state, variables[rank]) ? (high, low) : (low, high);
            if (costs[kept] != costs[at])
                toggles.Add(variables[rank]);
            at = costs[kept] == costs[at] ? kept : toggled;
        }

        return new Move(state, [.. toggles]);
    }

    private static Move? FromEveryState(
        Workspace workspace, Component component, int source, int basin, ulong[] sample, ToggleRules rules)
    {
        int family = new ToggleAlgebra(workspace, rules).Toggles(source, basin, component.System.Variables);
        return family == 0 ? null : new Move(sample, Families.OneCheapest(workspace, family, rules.Costs));
    }

    /// <summary>The shortest path through two diagrams at once.</summary>
    private sealed class Product(Workspace workspace, ToggleRules rules)
    {
        private readonly DiagramStore _store = workspace.Store;
        private readonly Dictionary<long, int> _costs = [];

        public Move? Trace(int source, int basin, ulong[] sample)
        {
            if (Cost(source, basin) >= ToggleRules.Impossible)
                return null;
            ulong[] state = Bits.Copy(sample);
            var toggles = new List<int>();
            while (source > 1 || basin > 1)
            {
                int variable = workspace.Order[Math.Min(_store.Level(source), _store.Level(basin))],
                    cost = Cost(source, basin), way = 0;
                int nextSource, nextBasin;
                while (Take(source, basin, way, out nextSource, out nextBasin) + Cost(nextSource, nextBasin) != cost)
                    way++;
                Bits.Set(state, variable, way % 2 == 1);
                if (way >= 2)
                    toggles.Add(variable);
                (source, basin) = (nextSource, nextBasin);
            }

            return new Move(state, [.. toggles]);
        }

        // The four ways through a level: the source's value is off or on, and it is kept or, from way 2, toggled.
        private int Take(int source, int basin, int way, out int nextSource, out int nextBasin)
        {
            int level = _store.Split(source, basin, out int s0, out int s1, out int b0, out int b1);
            (nextSource, nextBasin) = (way % 2 == 0 ? s0 : s1, way is 0 or 3 ? b0 : b1);
            return way < 2 ? 0 : rules.CostFrom(workspace.Order[level], way == 3);
        }

        private int Cost(int source, int basin)
        {
            if (source == 0 || basin == 0)
                return ToggleRules.Impossible;
            if (source == 1 || basin == 1)
                return 0;
            long key = (long)((((ulong)(uint)source << 32) | (uint)basin) * 0x9E3779B97F4A7C15);
            if (_costs.TryGetValue(key, out int best))
                return best;
            _store.Step();
            if ((_costs.Count & 0xFFFF) == 0)
                workspace.Meter.Require(64L * _costs.Count);
            best = ToggleRules.Impossible;
            for (int way = 0; way < 4; way++)
            {
                if (Take(source, basin, way, out int nextSource, out int nextBasin) is var toll && toll < best)
                    best = Math.Min(best, toll + Cost(nextSource, nextBasin));
            }

            return _costs[key] = best;
        }
    }
}
