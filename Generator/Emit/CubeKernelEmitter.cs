using static BnGen.Generator.CodeWriter;

namespace BnGen.Generator;

/// <summary>
/// Emits the three-valued kernel. Each rule becomes two expressions without negation, for where it may be off and where it may
/// be on. Rules share no subexpression here, since each may have to see the update before it.
/// </summary>
internal sealed class CubeKernelEmitter(CodeWriter code, NetworkModel model, List<int>[] cones, string[] comments)
{
    /// <summary>Holds in a larger network are too many to search, so its code would never repay its compilation.</summary>
    private const int MostVariables = 1000;

    private const string Vector = "global::System.Numerics.Vector<ulong>";
    private const string Parameters = "\n    ReadOnlySpan<Lanes> x, Span<Lanes> y, ReadOnlySpan<Lanes> moving, Lanes growing";

    /// <summary>Whether a network gets this kernel. The runtime interprets the rules of one that does not.</summary>
    public static bool Suits(NetworkModel model, List<int>[] cones) =>
        model.Count <= MostVariables && !cones.Any(RuleBatch.IsLong);

    public void Emit(CancellationToken cancellation)
    {
        int[] order = [.. Graph.StronglyConnected(model.Regulators).SelectMany(block => block)];
        List<RuleBatch> batches = RuleBatch.Split(Array.ConvertAll(order, v => cones[v]), weight: 4);
        string parameters = Parameters.Replace("Lanes", Vector);
        code.Open($"public {Vector} Update({parameters})");
        code.Line($"var changed = {Vector}.Zero;");
        for (int part = 0; part < batches.Count; part++)
            code.Line($"changed |= UpdateCubes{part}(x, y, moving, growing);");
        code.Line("return changed;");
        code.Close();

        for (int part = 0; part < batches.Count; part++)
        {
            cancellation.ThrowIfCancellationRequested();
            code.Open($"{Aggressive("Optimization")}\nprivate static {Vector} UpdateCubes{part}({parameters})");
            code.Line($"x = x.Slice(0, {2 * model.Count});\ny = y.Slice(0, {2 * model.Count});");
            code.Line($"moving = moving.Slice(0, {model.Count});\n{Vector} off, on, stays, changed = default;");
            foreach (int place in batches[part].Variables)
                EmitRule(order[place]);
            code.Gap();
            code.Line("return changed;");
            code.Close();
        }
    }

    private void EmitRule(int v)
    {
        var rails = new Circuit();
        Gate[] gates = model.Circuit.Extract(cones[v]);
        var (off, on) = GateWalk.Run<Rails, TwoRails>(gates, new Rails[gates.Length], new TwoRails(rails));
        List<int> nodes = [.. rails.Cone(off), .. rails.Cone(on)];
        var statements = new StatementWriter(code, rails, new Operands(Vector, "", "x"), nodes, [off, on], locals: $"r{v}_");

        code.Gap();
        code.Line(comments[v]);
        statements.Prepare(nodes);
        code.Line($"""
            stays = ~moving[{v}] | growing;
            off = ({statements.Operand(off)} & moving[{v}]) | (x[{2 * v}] & stays);
            on = ({statements.Operand(on)} & moving[{v}]) | (x[{(2 * v) + 1}] & stays);
            changed |= (off ^ x[{2 * v}]) | (on ^ x[{(2 * v) + 1}]);
            y[{2 * v}] = off;
            y[{(2 * v) + 1}] = on;
            """);
    }

    private readonly record struct Rails(int Off, int On);

    private readonly struct TwoRails(Circuit circuit) : IGateAlgebra<Rails>
    {
        public Rails Constant(bool value) => new(Circuit.Constant(!value), Circuit.Constant(value));

        public Rails Variable(int variable) => new(circuit.Variable(2 * variable), circuit.Variable((2 * variable) + 1));

        public Rails Not(Rails a) => new(a.On, a.Off);

        public Rails And(Rails a, Rails b) => new(circuit.Or(a.Off, b.Off), circuit.And(a.On, b.On));

        public Rails Or(Rails a, Rails b) => Not(And(Not(a), Not(b)));

        public Rails Xor(Rails a, Rails b) => new(
            circuit.Or(circuit.And(a.Off, b.Off), circuit.And(a.On, b.On)),
            circuit.Or(circuit.And(a.Off, b.On), circuit.And(a.On, b.Off)));
    }
}
