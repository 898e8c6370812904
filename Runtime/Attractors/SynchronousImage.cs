using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>
/// Narrows a subsystem's states to those that can follow k synchronous steps, for growing k. Each such set holds
/// every cycle, and in the limit nothing else.
/// </summary>
internal static class SynchronousImage
{
    /// <summary>With so few states left, following each is quicker than another image.</summary>
    private const int FewStates = 512;

    public static Diagram RecurrentStates(Workspace workspace, Subsystem system)
    {
        // Level 2l is a variable now, and level 2l + 1 is its next value. The steps count against the workspace.
        using var store = new DiagramStore(workspace.Meter);
        long counted = 0;
        store.Watch = () =>
        {
            for (; counted < store.Steps; counted++)
                workspace.Store.Step();
        };

        int Now(int variable) => 2 * workspace.LevelOf(variable);
        int[] variables = [.. system.Variables.OrderByDescending(Now)];
        int[] relations = Array.ConvertAll(variables, v => store.Keep(store.Not(
            store.Xor(store.Variable(Now(v) + 1), Workspace.Rule(store, workspace.Network.Rules.Gates(v), system, Now)))));
        int[] finished = FinishedAfter(workspace.Network, variables, Now, store);

        int[] places = [];
        using DiagramStore.Root states = store.Protect(1), image = store.Protect(1);
        while (true)
        {
            image.Node = states.Node;
            for (int i = 0; i < relations.Length; i++)
            {
                image.Node = store.AndExists(image.Node, relations[i], finished[i]);
                store.Reclaim();
            }

            Diagram next = Workspace.Freeze(store, image.Node, level => workspace.Order[level / 2], ref places, workspace.Meter);
            int renamed = next.Build(store, Now);
            if (renamed == states.Node || next.Count << (variables.Length - next.Variables.Length) <= FewStates)
                return next;
            states.Node = renamed;
        }
    }

    // For each rule in turn, the present values that no later rule reads.
    private static int[] FinishedAfter(CompiledNetwork network, int[] variables, Func<int, int> now, DiagramStore store)
    {
        var lastReader = variables.ToDictionary(v => v, _ => 0);
        for (int i = 0; i < variables.Length; i++)
        {
            foreach (int regulator in network.Model.Regulators[variables[i]].Where(lastReader.ContainsKey))
                lastReader[regulator] = i;
        }

        ILookup<int, int> byReader = variables.ToLookup(v => lastReader[v], now);
        return [.. variables.Select((_, i) => store.Keep(store.Chain([.. byReader[i]])))];
    }
}
