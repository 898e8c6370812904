using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>The kernel of a network that was read at run time.</summary>
internal sealed class InterpretedKernel(NetworkModel model, RuleSet rules) : NetworkKernel
{
    private const long MostDiagramSteps = 1_000_000;

    // Each rule's diagram as a variable and two children for each node, the root last. It is empty if that is too large.
    private readonly int[]?[] _diagrams = new int[model.Count][];

    private GateProgram Program => field ??= GateScheduler.Schedule(model);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Rule(int variable, ReadOnlySpan<ulong> state)
    {
        int[] nodes = _diagrams[variable] ??= Decide(variable);
        int at = nodes.Length - 3;
        while (at > 3)
            at = nodes[at + 1 + Bits.Value(state, nodes[at])];
        return at < 0 ? rules.Evaluate(variable, state, default) == Truth.True : at == 3;
    }

    public override void Advance(ReadOnlySpan<ulong> state, Span<ulong> successor)
    {
        successor.Clear();
        for (int v = 0; v < model.Count; v++)
            successor[v >> 6] |= (Rule(v, state) ? 1ul : 0) << v;
    }

    public override void Slice(ReadOnlySpan<ulong> x, Span<ulong> y) => Program.Run<ulong, Lanes64>(x, y);

    public override void Slice(ReadOnlySpan<Vector128<ulong>> x, Span<Vector128<ulong>> y) =>
        Program.Run<Vector128<ulong>, Lanes128>(x, y);

    public override void Slice(ReadOnlySpan<Vector256<ulong>> x, Span<Vector256<ulong>> y) =>
        Program.Run<Vector256<ulong>, Lanes256>(x, y);

    public override void Slice(ReadOnlySpan<Vector512<ulong>> x, Span<Vector512<ulong>> y) =>
        Program.Run<Vector512<ulong>, Lanes512>(x, y);

    private int[] Decide(int variable)
    {
        try
        {
            List<int> cone = model.Circuit.Cone(model.Rules[variable]);
            var diagram = new RuleDiagram(
                model.Circuit, cone, RuleDiagram.VariablesOf(model.Circuit, cone), new StepBudget(MostDiagramSteps, default));
            List<int> live = diagram.LiveNodes();
            var nodes = new int[3 * (diagram.Root == 0 ? 1 : live.Count + 2)];
            for (int i = 0; i < live.Count; i++)
            {
                var (level, low, high) = diagram[live[i]];
                int place = PlaceOf(live[i]);
                nodes[place] = diagram.Variables[level];
                nodes[place + 1] = PlaceOf(low);
                nodes[place + 2] = PlaceOf(high);
            }

            return nodes;

            int PlaceOf(int node) => 3 * (node <= 1 ? node : live.BinarySearch(node) + 2);
        }
        catch (RuleTooComplexException)
        {
            return [];
        }
    }
}
