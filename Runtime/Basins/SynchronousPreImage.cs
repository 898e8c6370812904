using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Basins;

/// <summary>
/// Synchronous backward reachability on diagrams. A set's pre-image is the set with each variable's rule put in its
/// place.
/// </summary>
internal sealed class SynchronousPreImage(Workspace workspace, Subsystem system)
{
    private readonly DiagramStore _store = workspace.Store;
    private readonly Dictionary<int, int> _rules = [];
    private readonly Operation _compose = workspace.Store.Define(nameof(Compose), Third.Number);
    private readonly int _key = workspace.NewCacheKey();

    public static Diagram Backward(Workspace workspace, Subsystem system, Cube goal)
    {
        var preImage = new SynchronousPreImage(workspace, system);
        DiagramStore store = workspace.Store;
        using DiagramStore.Root reached = store.Protect(workspace.Build(goal));
        for (int before = 0; reached.Node != before;)
        {
            store.Reclaim();
            before = reached.Node;
            reached.Node = store.Or(before, preImage.Compose(before));
        }

        return workspace.FreezeAndKeep(reached.Node);
    }

    private int Compose(int set)
    {
        if (set <= 1)
            return set;
        if (_store.TryRecall(_compose, set, 0, _key, out int known))
            return known;
        DiagramStore.Node node = _store[set];
        if (!_rules.TryGetValue(node.Level, out int rule))
            _rules.Add(node.Level, rule = _store.Keep(workspace.Rule(system, workspace.Order[node.Level])));
        return _store.Remember(_compose, set, 0, _key, _store.Choose(rule, Compose(node.High), Compose(node.Low)));
    }
}
