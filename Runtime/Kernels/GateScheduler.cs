using static BnGen.Kernels.GateProgram;

namespace BnGen.Kernels;

/// <summary>
/// Turns the rules into a <see cref="GateProgram"/>. A negation is only noted, and De Morgan's laws fold it into the gate that
/// reads it. Gates are sorted by depth and then by kind, which keeps each after its operands, since those are less deep.
/// </summary>
internal static class GateScheduler
{
    public static GateProgram Schedule(NetworkModel model)
    {
        Gate[] circuit = [.. Enumerable.Range(0, model.Circuit.Count).Select(node => model.Circuit[node])];
        int leaves = 1 + model.Count;
        List<Node> nodes = [.. new Node[leaves]];
        var signals = new Signal[circuit.Length];
        GateWalk.Run<Signal, Folder>(circuit, signals, new Folder(nodes));

        int[] order = [.. Enumerable.Range(0, nodes.Count)];
        long[] keys = Array.ConvertAll(order, node => ((long)nodes[node].Depth << 2) + (int)nodes[node].Kind);
        Array.Sort(keys, order, leaves, order.Length - leaves);
        var slots = new uint[order.Length];
        for (int slot = 0; slot < order.Length; slot++)
            slots[order[slot]] = SlotStride * (uint)slot;

        var batches = new List<Batch>();
        var gates = new Operands[order.Length - leaves];
        for (int i = 0; i < gates.Length; i++)
        {
            Node node = nodes[order[leaves + i]];
            gates[i] = new Operands(slots[node.A], slots[node.B]);
            if (i > 0 && batches[^1].Kind == node.Kind)
                batches[^1] = new Batch(node.Kind, batches[^1].Length + 1);
            else
                batches.Add(new Batch(node.Kind, 1));
        }

        return new GateProgram([.. batches], gates, Array.ConvertAll(model.Rules, root => ResultOf(signals[root])));

        Result ResultOf(Signal signal) => new(slots[signal.Node], signal.IsNegated ? ulong.MaxValue : 0);
    }

    /// <summary>A gate or, at depth zero, a leaf: first the constant zero, and then the variables.</summary>
    private readonly record struct Node(Kind Kind, int A, int B, int Depth);

    private readonly record struct Signal(int Node, bool IsNegated);

    private readonly struct Folder(List<Node> nodes) : IGateAlgebra<Signal>
    {
        public Signal Constant(bool value) => new(0, value);

        public Signal Variable(int variable) => new(1 + variable, false);

        public Signal Not(Signal a) => new(a.Node, !a.IsNegated);

        public Signal And(Signal a, Signal b) => (a.IsNegated, b.IsNegated) switch
        {
            (false, false) => Add(Kind.And, a, b, isNegated: false),
            (false, true) => Add(Kind.AndNot, a, b, isNegated: false),
            (true, false) => Add(Kind.AndNot, b, a, isNegated: false),
            (true, true) => Add(Kind.Or, a, b, isNegated: true),
        };

        public Signal Or(Signal a, Signal b) => Not(And(Not(a), Not(b)));

        public Signal Xor(Signal a, Signal b) => Add(Kind.Xor, a, b, isNegated: a.IsNegated != b.IsNegated);

        private Signal Add(Kind kind, Signal a, Signal b, bool isNegated)
        {
            int depth = 1 + Math.Max(nodes[a.Node].Depth, nodes[b.Node].Depth);
            nodes.Add(new Node(kind, a.Node, b.Node, depth));
            return new Signal(nodes.Count - 1, isNegated);
        }
    }
}
