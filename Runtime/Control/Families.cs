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
    private readonly Dictionary<int, int> _made = [];

    private Families(Workspace workspace, int[] scope)
    {
        _workspace = workspace;
        _store = workspace.Store;
        _levels = Array.ConvertAll(scope, workspace.LevelOf);
        Array.Sort(_levels);
    }

    /// <summary>The sets of least cost in a family that is not empty.</summary>
    public static int Cheapest(Workspace workspace, int family, int[] scope, int[] costs, out int cost)
    {
        Diagram frozen = workspace.Freeze(family);
        var paths = ShortestPaths.OfFamily(frozen, v => costs[v]);
        cost = paths.Length;
        return new Families(workspace, scope).CheapestBelow(-1, frozen.Root, frozen, paths);
    }

    /// <summary>The sets of an upward-closed family that have no proper subset in it.</summary>
    public static int Minimal(Workspace workspace, int family, int[] scope) =>
        new Families(workspace, scope).MinimalBelow(-1, family);

    /// <summary>The variables of one set of least cost.</summary>
    public static int[] OneCheapest(Diagram family, int[] costs)
    {
        List<ShortestPaths.Edge> path = ShortestPaths.OfFamily(family, v => costs[v]).Trace();
        return [.. path.Where(edge => edge.IsHigh).Select(edge => family.Variables[edge.Rank])];
    }

    /// <summary>The variables that are in every set of an upward-closed family.</summary>
    public static int[] Forced(Diagram family, int words) => Bits.Members(family.Constants(words).Values);

    // The cheapest paths from a node of a finished diagram, as an edge from a level sees them.
    private int CheapestBelow(int above, int at, Diagram family, ShortestPaths paths)
    {
        if (at <= 1)
            return LeaveOut(above, DiagramStore.Bottom, at);
        var (rank, low, high) = family.Nodes[at];
        int level = _workspace.LevelOf(family.Variables[rank]);
        if (!_made.TryGetValue(at, out int sets))
        {
            int without = paths.IsCheapest(at, isHigh: false) ? CheapestBelow(level, low, family, paths) : 0;
            int with = paths.IsCheapest(at, isHigh: true) ? CheapestBelow(level, high, family, paths) : 0;
            sets = _store.Make(level, without, with);
            _made.Add(at, sets);
        }

        return LeaveOut(above, level, sets);
    }

    private int MinimalBelow(int above, int family)
    {
        if (family <= 1)
            return LeaveOut(above, DiagramStore.Bottom, family);
        DiagramStore.Node node = _store[family];
        if (!_made.TryGetValue(family, out int sets))
        {
            int with = _store.Except(MinimalBelow(node.Level, node.High), node.Low);
            sets = _store.Make(node.Level, MinimalBelow(node.Level, node.Low), with);
            _made.Add(family, sets);
        }

        return LeaveOut(above, node.Level, sets);
    }

    // Leaves out the variables between two levels.
    private int LeaveOut(int above, int below, int sets)
    {
        int end = Array.BinarySearch(_levels, below);
        for (int i = (end < 0 ? ~end : end) - 1; i >= 0 && _levels[i] > above && sets != 0; i--)
            sets = _store.Branch(_levels[i], sets, 0);
        return sets;
    }
}
