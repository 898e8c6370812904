using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>
/// Recognises subsystems that behave alike although their contexts differ. It puts the context's values into the rules and
/// folds the constants; equal expressions are then one node of its circuit, and equal nodes are equal functions.
/// </summary>
internal sealed class ResidualRules(CompiledNetwork network, Meter meter)
{
    private const int BytesPerGate = 48;

    private readonly Circuit _circuit = new();

    public int GateCount => _circuit.Count;

    /// <summary>Words that are equal for two subsystems only if they have the same variables and the same transitions.</summary>
    public ulong[] KeyOf(Subsystem system) => KeyOf(system.Variables, system.Context, system.Mask);

    /// <summary>The same for some variables, where others too may have no value.</summary>
    public ulong[] KeyOf(int[] variables, ulong[] state, ulong[] unknown)
    {
        meter.Require((long)_circuit.Count * BytesPerGate);
        var key = new ulong[state.Length + variables.Length];
        int[] nodes = [];
        foreach (var (i, v) in variables.Index())
        {
            Gate[] gates = network.Rules.Gates(v);
            if (nodes.Length < gates.Length)
                nodes = new int[2 * gates.Length];
            Bits.Flip(key, v);
            key[state.Length + i] = (ulong)GateWalk.Run<int, Folder>(gates, nodes, new Folder(_circuit, state, unknown));
        }

        return key;
    }

    /// <summary>One rule with the values of the known variables put in, as a diagram.</summary>
    /// <exception cref="RuleTooComplexException">It passes the budget.</exception>
    public RuleDiagram DiagramOf(int variable, ulong[] state, ulong[] unknown, StepBudget budget)
    {
        Gate[] gates = network.Rules.Gates(variable);
        int root = GateWalk.Run<int, Folder>(gates, new int[gates.Length], new Folder(_circuit, state, unknown));
        List<int> cone = _circuit.Cone(root);
        return new RuleDiagram(_circuit, cone, RuleDiagram.VariablesOf(_circuit, cone), budget);
    }

    private readonly struct Folder(Circuit circuit, ulong[] state, ulong[] unknown) : IGateAlgebra<int>
    {
        public int Constant(bool value) => Circuit.Constant(value);

        public int Variable(int variable) =>
            Bits.Get(unknown, variable) ? circuit.Variable(variable) : Bits.Value(state, variable);

        public int Not(int a) => circuit.Not(a);

        public int And(int a, int b) => circuit.And(a, b);

        public int Or(int a, int b) => circuit.Or(a, b);

        public int Xor(int a, int b) => circuit.Xor(a, b);
    }
}
