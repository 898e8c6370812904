using BnGen.Core;

namespace BnGen.Benchmarks;

/// <summary>
/// A fair tree-walking interpreter: the simplified rules as objects, short-circuit operators, packed states and no
/// allocation.
/// </summary>
internal sealed class TreeInterpreter(NetworkModel model)
{
    private readonly Node[] _rules = Array.ConvertAll(model.Rules, root => Build(model.Circuit, root));

    public void Step(ulong[] state, ulong[] next)
    {
        Array.Clear(next);
        for (int v = 0; v < _rules.Length; v++)
            next[v >> 6] |= (_rules[v].Evaluate(state) ? 1ul : 0) << v;
    }

    public void Update(ulong[] state, int variable, ulong[] next)
    {
        for (int i = 0; i < state.Length; i++)
            next[i] = state[i];
        Bits.Set(next, variable, _rules[variable].Evaluate(state));
    }

    private static Node Build(Circuit circuit, int node) => circuit[node] switch
    {
        (Op.Constant, var value, _) => new Constant(value == 1),
        (Op.Variable, var variable, _) => new Variable(variable),
        (Op.Not, var a, _) => new Not(Build(circuit, a)),
        (Op.And, var a, var b) => new And(Build(circuit, a), Build(circuit, b)),
        (Op.Or, var a, var b) => new Or(Build(circuit, a), Build(circuit, b)),
        var (_, a, b) => new Xor(Build(circuit, a), Build(circuit, b)),
    };

    private abstract class Node
    {
        public abstract bool Evaluate(ulong[] state);
    }

    private sealed class Constant(bool value) : Node
    {
        public override bool Evaluate(ulong[] state) => value;
    }

    private sealed class Variable(int variable) : Node
    {
        public override bool Evaluate(ulong[] state) => (state[variable >> 6] >> variable & 1) != 0;
    }

    private sealed class Not(Node a) : Node
    {
        public override bool Evaluate(ulong[] state) => !a.Evaluate(state);
    }

    private sealed class And(Node a, Node b) : Node
    {
        public override bool Evaluate(ulong[] state) => a.Evaluate(state) && b.Evaluate(state);
    }

    private sealed class Or(Node a, Node b) : Node
    {
        public override bool Evaluate(ulong[] state) => a.Evaluate(state) || b.Evaluate(state);
    }

    private sealed class Xor(Node a, Node b) : Node
    {
        public override bool Evaluate(ulong[] state) => a.Evaluate(state) ^ b.Evaluate(state);
    }
}
