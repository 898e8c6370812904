using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>
/// Synchronous steps forward on diagrams. They need a store of their own, in which level 2l is a variable now and level 2l + 1
/// is its next value. Its steps count against the workspace.
/// </summary>
internal sealed class SynchronousImage : IDisposable
{
    private readonly Workspace _workspace;
    private readonly Subsystem _system;
    private readonly DiagramStore _store;
    private List<Relation>? _relations;
    private int[] _places = [];
    private long _counted;

    public SynchronousImage(Workspace workspace, Subsystem system)
    {
        _workspace = workspace;
        _system = system;
        _store = new DiagramStore(workspace.Meter) { Watch = PassOnSteps, AlwaysReclaims = workspace.Store.AlwaysReclaims };
    }

    /// <summary>
    /// Narrows the states to those that can follow k steps, for growing k. Each such set holds every cycle, and in the limit
    /// nothing else. It stops early once there are no more than <paramref name="enough"/>.
    /// </summary>
    public Diagram Recurrent(int enough)
    {
        using DiagramStore.Root states = _store.Protect(1);
        while (true)
        {
            Diagram next = Image(states.Node);
            int renamed = next.Build(_store, Now);
            if (renamed == states.Node || next.Count << (_system.Variables.Length - next.Variables.Length) <= enough)
                return next;
            states.Node = renamed;
        }
    }

    /// <summary>The states that some states run through, themselves included.</summary>
    public Diagram Forward(Diagram start)
    {
        using DiagramStore.Root reached = _store.Protect(start.Build(_store, Now)), front = _store.Protect(reached.Node);
        while (front.Node != 0)
        {
            front.Node = _store.Except(Image(front.Node).Build(_store, Now), reached.Node);
            reached.Node = _store.Or(reached.Node, front.Node);
        }

        return Freeze(reached.Node);
    }

    public void Dispose() => _store.Dispose();

    private Diagram Image(int states)
    {
        using DiagramStore.Root image = _store.Protect(states);
        foreach (Relation relation in _relations ??= Relations())
        {
            image.Node = _store.AndExists(image.Node, relation.Next, relation.Finished);
            _store.Reclaim();
        }

        return Freeze(image.Node);
    }

    private List<Relation> Relations()
    {
        CompiledNetwork network = _workspace.Network;
        int[] variables = [.. _system.Variables.OrderByDescending(Now)];
        var lastReader = variables.ToDictionary(v => v, _ => 0);
        for (int i = 0; i < variables.Length; i++)
        {
            foreach (int regulator in network.Model.Regulators[variables[i]].Where(lastReader.ContainsKey))
                lastReader[regulator] = i;
        }

        ILookup<int, int> byReader = variables.ToLookup(v => lastReader[v], Now);
        return [.. variables.Select((v, i) =>
        {
            int rule = Workspace.Rule(_store, network.Rules.Gates(v), _system, Now);
            int next = _store.Not(_store.Xor(_store.Variable(Now(v) + 1), rule));
            return new Relation(_store.Keep(next), _store.Keep(_store.Chain([.. byReader[i]])));
        })];
    }

    private Diagram Freeze(int node) =>
        Workspace.Freeze(_store, node, level => _workspace.Order[level / 2], ref _places, _workspace.Meter);

    private int Now(int variable) => 2 * _workspace.LevelOf(variable);

    private void PassOnSteps()
    {
        for (; _counted < _store.Steps; _counted++)
            _workspace.Store.Step();
    }

    /// <summary>That one variable's next value is its rule's, and the present values that no later rule reads.</summary>
    private sealed record Relation(int Next, int Finished);
}
