namespace BnGen.Generator;

/// <summary>Emits a rule that is too long for one method, in parts that pass their values on.</summary>
internal static class LongRuleEmitter
{
    private const int MostOnStack = 256;

    public static void Emit(CodeWriter code, Host host, NetworkModel model, int variable, List<int> cone, Operands operands)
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

        string calls = string.Join(
            "\n", Enumerable.Range(0, parts).Select(part => $"Rule{variable}Part{part}({operands.Argument}, kept);"));
        code.Line($"// {ApiEmitter.RuleText(model, variable)}");
        code.Open($"private static {operands.Type} Rule{variable}({operands.Input})");
        code.Line(host.IsSelfContained ? InArray(variable, slots.Count, calls) : InSpan(operands.Type, slots.Count, calls));
        code.Close();
        if (host.IsSelfContained)
        {
            code.Line($"[global::System.ThreadStatic]\nprivate static ulong[]? Kept{variable};");
            code.Gap();
        }

        string kept = host.IsSelfContained ? "ulong[]" : $"Span<{operands.Type}>";
        for (int part = 0; part < parts; part++)
        {
            List<int> own = gates.GetRange(part * size, Math.Min(size, gates.Count - (part * size)));
            List<int> results = own.FindAll(slots.ContainsKey);
            code.Open($"private static void Rule{variable}Part{part}({operands.Input}, {kept} kept)");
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

    private static string InSpan(string type, int slots, string calls)
    {
        string pool = $"global::System.Buffers.ArrayPool<{type}>.Shared";
        return slots > MostOnStack
            ? $"var kept = {pool}.Rent({slots});\n{calls}\nvar value = kept[0];\n{pool}.Return(kept);\nreturn value;"
            : $"Span<{type}> kept = stackalloc {type}[{slots}];\n{calls}\nreturn kept[0];";
    }

    // Safe code without spans cannot use the stack, so each thread allocates once.
    private static string InArray(int variable, int slots, string calls) =>
        $"ulong[] kept = Kept{variable} ??= new ulong[{slots}];\n{calls}\nreturn kept[0];";
}
