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

    public static Diagram Backward(Workspace workspace, Subsystem system, Cube goal) =>
        workspace.FreezeAndKeep(new SynchronousPreImage(workspace, system).Backward(workspace.Build(goal)));

    /// <summary>The states that run into a set. It reclaims on the way, and the result is not protected.</summary>
    public int Backward(int set) => Iterate(set, _store.Or);

    /// <summary>The states that never leave a set. It reclaims on the way, and the result is not protected.</summary>
    public int Staying(int set) => Iterate(set, _store.And);

    private int Iterate(int set, Func<int, int, int> join)
    {
        using DiagramStore.Root reached = _store.Protect(set);
        while (true)
        {
            _store.Reclaim();
            int next = join(reached.Node, Compose(reached.Node));
            if (next == reached.Node)
                return next;
            reached.Node = next;
        }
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
