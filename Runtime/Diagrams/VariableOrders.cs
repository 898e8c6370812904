using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Diagrams;

/// <summary>The order of the variables that an analysis uses now, and the others that it may try.</summary>
internal sealed class VariableOrders(CompiledNetwork network, Subsystem whole, Meter meter)
{
    /// <summary>
    /// The order that last won. At first it is the generator's, or else one found with the pins in place, which cut edges.
    /// </summary>
    public int[] Current
    {
        get => field ??= network.PreparedOrder(0) ?? Reorder([.. Enumerable.Range(0, network.Count)], whole, 0);
        set;
    }

    /// <summary>First the generator's other order, and then new ones for just the variables at hand.</summary>
    public int[] Rival(int attempt, int[] leader, Subsystem? focus)
    {
        if (attempt == 0 && network.PreparedOrder(1) is { } prepared && prepared != leader)
            return prepared;
        return Reorder(leader, focus ?? whole, attempt + 1);
    }

    // The subsystem's variables change places among themselves.
    private int[] Reorder(int[] order, Subsystem system, int choice)
    {
        int[][] graph = network.Rules.Influence(system.Variables, system.Context, system.Mask);
        int[] found = VariableOrder.FindChecking(graph, choice, meter.Check);
        int next = 0;
        return Array.ConvertAll(order, v => Bits.Get(system.Mask, v) ? system.Variables[found[next++]] : v);
    }
}
