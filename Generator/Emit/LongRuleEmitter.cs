namespace BnGen.Generator;

/// <summary>Emits a rule that is too long for one method, in parts that pass their values on in a span.</summary>
internal static class LongRuleEmitter
{
    private const int MostOnStack = 256;

    public static void Emit(CodeWriter code, NetworkModel model, int variable, List<int> cone, Operands operands)
    {
        Circuit circuit = model.Circuit;
        List<int> gates = cone.FindAll(node => !circuit[node].IsLeaf);
        const int size = RuleBatch.MostNodes / 2;
        int parts = (gates.Count + size - 1) / size;
        var partOf = new Dictionary<int, int>();
        var slots = new Dictionary<int, int> { [model.Rules[variable]] = 0 };
        for (int i = 0; i < gates.Count; i++)
        {
            partOf[gates[i]] = i / size;
            foreach (int operand in StatementWriter.OperandsOf(circuit[gates[i]]))
            {
                if (partOf.TryGetValue(operand, out int part) && part != i / size && !slots.ContainsKey(operand))
                    slots.Add(operand, slots.Count);
            }
        }

        string type = operands.Type, pool = $"global::System.Buffers.ArrayPool<{type}>.Shared";
        bool isPooled = slots.Count > MostOnStack;
        code.Line($"// {ApiEmitter.RuleText(model, variable)}");
        code.Open($"private static {type} Rule{variable}({operands.Input})");
        code.Line(isPooled
            ? $"var kept = {pool}.Rent({slots.Count});"
            : $"Span<{type}> kept = stackalloc {type}[{slots.Count}];");
        for (int part = 0; part < parts; part++)
            code.Line($"Rule{variable}Part{part}({operands.Argument}, kept);");
        code.Line(isPooled ? $"var value = kept[0];\n{pool}.Return(kept);\nreturn value;" : "return kept[0];");
        code.Close();

        for (int part = 0; part < parts; part++)
        {
            List<int> own = gates.GetRange(part * size, Math.Min(size, gates.Count - (part * size)));
            List<int> results = own.FindAll(slots.ContainsKey);
            code.Open($"private static void Rule{variable}Part{part}({operands.Input}, Span<{type}> kept)");
            var statements = new StatementWriter(code, circuit, operands, own, results);
            foreach (int operand in own.SelectMany(node => StatementWriter.OperandsOf(circuit[node])))
            {
                if (partOf.TryGetValue(operand, out int from) && from != part)
                    statements.Provide(operand, $"kept[{slots[operand]}]");
            }

            statements.Prepare(own);
            foreach (int result in results)
                code.Line($"kept[{slots[result]}] = {statements.Text(result)};");
            code.Close();
        }
    }
}
