using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>
/// Reads the best sets out of a family of sets. The results leave out, explicitly, every other variable of a scope.
/// </summary>
internal sealed class Families
{
    private readonly Workspace _workspace;
    private readonly DiagramStore _store;
    private readonly int[] _levels;
    private readonly int[] _costs;
    private readonly Dictionary<int, int> _least = [];
    private readonly Dictionary<int, int> _made = [];

    private Families(Workspace workspace, int[] scope, int[] costs)
    {
        (_workspace, _store, _costs) = (workspace, workspace.Store, costs);
        _levels = Array.ConvertAll(scope, workspace.LevelOf);
        Array.Sort(_levels);
    }

    /// <summary>The sets of least cost in a family that is not empty.</summary>
    public static int Cheapest(Workspace workspace, int family, int[] scope, int[] costs, out int cost)
    {
        var families = new Families(workspace, scope, costs);
        cost = families.Least(family);
        return families.Below(-1, family, families.Cheapest(family));
    }

    /// <summary>The sets of an upward-closed family that have no proper subset in it.</summary>
    public static int Minimal(Workspace workspace, int family, int[] scope)
    {
        var families = new Families(workspace, scope, []);
        return families.Below(-1, family, families.Minimal(family));
    }

    /// <summary>The variables of one set of least cost.</summary>
    public static int[] OneCheapest(Workspace workspace, int family, int[] costs)
    {
        var families = new Families(workspace, [], costs);
        var set = new List<int>();
        while (family > 1)
        {
            DiagramStore.Node node = workspace.Store[family];
            bool needed = families.Least(node.Low) > families.Least(family);
            if (needed)
                set.Add(workspace.Order[node.Level]);
            family = needed ? node.High : node.Low;
        }

        return [.. set];
    }

    /// <summary>The variables that are in every set of an upward-closed family.</summary>
    public static int[] Forced(Workspace workspace, int family) =>
        Bits.Members(workspace.Freeze(family).Constants(workspace.Network.Words).Values);

    private int Least(int family)
    {
        if (family <= 1)
            return family == 1 ? 0 : ToggleRules.Impossible;
        if (_least.TryGetValue(family, out int known))
            return known;
        _store.Step();
        DiagramStore.Node node = _store[family];
        return _least[family] = Math.Min(Least(node.Low), CostAt(node.Level) + Least(node.High));
    }

    private int Cheapest(int family)
    {
        if (family <= 1)
            return family;
        if (_made.TryGetValue(family, out int known))
            return known;
        DiagramStore.Node node = _store[family];
        int without = Least(node.Low) == Least(family) ? Below(node.Level, node.Low, Cheapest(node.Low)) : 0;
        int with = CostAt(node.Level) + Least(node.High) == Least(family) ? Below(node.Level, node.High, Cheapest(node.High)) : 0;
        return _made[family] = _store.Make(node.Level, without, with);
    }

    private int Minimal(int family)
    {
        if (family <= 1)
            return family;
        if (_made.TryGetValue(family, out int known))
            return known;
        DiagramStore.Node node = _store[family];
        int with = _store.Except(Below(node.Level, node.High, Minimal(node.High)), node.Low);
        return _made[family] = _store.Make(node.Level, Below(node.Level, node.Low, Minimal(node.Low)), with);
    }

    // Leaves out the variables that an edge from a level to a child skips.
    private int Below(int level, int child, int result)
    {
        int end = Array.BinarySearch(_levels, _store.Level(child));
        for (int i = (end < 0 ? ~end : end) - 1; i >= 0 && _levels[i] > level && result != 0; i--)
            result = _store.Branch(_levels[i], result, 0);
        return result;
    }

    private int CostAt(int level) => _costs[_workspace.Order[level]];
}
