using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Spaces;

/// <summary>Sets as decision diagrams, closed by saturation.</summary>
internal sealed class SymbolicSpace(Subsystem system, Workspace workspace) : StateSpace(system)
{
    public Workspace Workspace => workspace;

    public override WorkingSet Of(Region region) => Wrap(workspace.Build(region));

    public override WorkingSet Empty() => Wrap(0);

    public WorkingSet Wrap(int node) => new Set(workspace, workspace.Store.Protect(node));

    public override WorkingSet Forward(ulong[] state) =>
        Wrap(Close(workspace.Build(new Cube(System.Mask, state)), System.Variables, forward: true));

    public override WorkingSet Backward(Cube goal, int[] support) => Wrap(Close(workspace.Build(goal), support, forward: false));

    public override void CloseBackward(WorkingSet set) =>
        ((Set)set).Become(Close(((Set)set).Node, System.Variables, forward: false));

    /// <summary>Closes a set under the moves of some variables. It reclaims, and the result is not protected.</summary>
    public int Close(int set, int[] moving, bool forward)
    {
        Transition[] transitions = Array.ConvertAll(
            moving, v => new Transition(workspace.LevelOf(v), workspace.Guard(System, v, forward)));
        return workspace.Saturation.Close(set, transitions);
    }

    private sealed class Set(Workspace workspace, DiagramStore.Root root) : WorkingSet
    {
        private readonly DiagramStore _store = workspace.Store;

        public int Node => root.Node;

        public override void Add(WorkingSet other) => Become(_store.Or(Node, ((Set)other).Node));

        public override void AddIntersection(WorkingSet a, WorkingSet b) =>
            Become(_store.OrAnd(Node, ((Set)a).Node, ((Set)b).Node));

        public override void Remove(WorkingSet other) => Become(_store.Except(Node, ((Set)other).Node));

        public override bool Contains(ulong[] state) => workspace.Contains(Node, state);

        public override bool TryPick(Span<ulong> state, ref SplitMix random)
        {
            for (int at = Node; at > 1;)
            {
                DiagramStore.Node node = _store[at];
                bool high = node.Low == 0 || (node.High != 0 && random.Next(2) == 1);
                Bits.Set(state, workspace.Order[node.Level], high);
                at = high ? node.High : node.Low;
            }

            return Node != 0;
        }

        public override Factor Freeze() => workspace.FreezeAndKeep(Node);

        public override void Dispose() => root.Dispose();

        public void Become(int node)
        {
            root.Node = node;
            _store.Reclaim();
        }
    }
}
