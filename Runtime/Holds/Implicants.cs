using BnGen.Control;
using BnGen.Diagrams;

namespace BnGen.Holds;

/// <summary>
/// The cheapest instant holds, which are the cheapest cubes inside a basin. Going down its diagram, a variable is held off, held
/// on, or left free, in which case both branches must be served. So they are found without trying holds one by one.
/// </summary>
internal sealed class Implicants
{
    private readonly Workspace _workspace;
    private readonly DiagramStore _store;
    private readonly ToggleRules _rules;
    private readonly int _leastCost;
    private readonly List<int> _path = [];
    private readonly List<int[]> _found = [];

    // For a set and the variables that may still be held, a cost that any cube inside it is known to reach.
    private readonly Dictionary<(int Set, int Size), int> _bounds = [];

    private Implicants(Workspace workspace, ToggleRules rules)
    {
        _workspace = workspace;
        _store = workspace.Store;
        _rules = rules;
        _leastCost = rules.Costs.Min();
    }

    /// <summary>The holds, each sorted, in ascending order.</summary>
    public static List<int[]> Cheapest(HoldQuestion question, int? maxSize)
    {
        List<int[]> found = question.Analysis.Diagrams.Run(workspace =>
        {
            var search = new Implicants(workspace, question.Rules);
            int basin = workspace.Restrict(workspace.Build(question.Good), question.Analysis.Pins);
            for (int budget = 0; search._found.Count == 0 && budget < ShortestPaths.Impossible;)
                budget = search.Collect(basin, budget, maxSize ?? int.MaxValue);
            return search._found;
        });
        found.Sort(HoldList.Compare);
        return found;
    }

    // Notes every cube within the budget. Returns the least cost of one, or else a bound on it that is above the budget.
    private int Collect(int set, int budget, int size)
    {
        if (set == 1 && budget >= 0)
        {
            _found.Add(HoldList.Sorted([.. _path]));
            _workspace.Meter.Require(_found.Count * (32 + (4L * _path.Count)));
        }

        if (set <= 1 || size == 0)
            return set == 1 ? 0 : ShortestPaths.Impossible;
        int known = _bounds.GetValueOrDefault((set, size), _leastCost);
        if (known > budget)
            return known;

        _store.Step();
        DiagramStore.Node node = _store[set];
        int v = _workspace.Order[node.Level];
        int least = Collect(_store.And(node.Low, node.High), budget, size);
        if ((_rules.Permits[v] & Permit.Off) != 0)
            least = Math.Min(least, Hold(v, false, node.Low, budget, size));
        if ((_rules.Permits[v] & Permit.On) != 0)
            least = Math.Min(least, Hold(v, true, node.High, budget, size));
        _bounds[(set, size)] = least;
        _workspace.Meter.Require(32L * _bounds.Count);
        return least;
    }

    private int Hold(int variable, bool value, int set, int budget, int size)
    {
        int cost = _rules.Costs[variable];
        _path.Add(HoldList.Literal(variable, value));
        int rest = Collect(set, budget - cost, size == int.MaxValue ? size : size - 1);
        _path.RemoveAt(_path.Count - 1);
        return Math.Min(cost + rest, ShortestPaths.Impossible);
    }
}
