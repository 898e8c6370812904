namespace BnGen.Generator;

/// <summary>
/// Emits the value of one variable's rule. A switch on the variable would be mispredicted at nearly every random
/// update, so rules of a few regulators are looked up in their truth tables, with no branch.
/// </summary>
internal static class LookupEmitter
{
    /// <summary>A table of this many regulators fills one word.</summary>
    private const int MostRegulators = 6;

    private static readonly ulong[] Columns =
        [0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000];

    public static bool HasTable(NetworkModel model, int variable) => model.Regulators[variable].Length <= MostRegulators;

    /// <summary>Emits <c>Value</c>, which leaves the rules that have no table to <c>Computed</c>.</summary>
    public static void Emit(CodeWriter code, Host host, NetworkModel model, string[] comments)
    {
        int[] tabulated = [.. Enumerable.Range(0, model.Count).Where(v => HasTable(model, v))];
        int width = tabulated.Select(v => model.Regulators[v].Length).Append(1).Max(), words = (width + 3) / 4;
        code.Line("// For each rule, its truth table and then its regulators, 16 bits each. "
            + "Those with no table have all bits set there.");
        code.Open("private static readonly ulong[] Tables =");
        for (int v = 0; v < model.Count; v++)
            code.Line($"{string.Join(" ", Row(model, v, words).Select(word => $"0x{word:X16},"))} {comments[v]}");
        code.Close(";");
        code.Line(CodeWriter.Aggressive("Inlining"));
        code.Open("internal static ulong Value(in State state, int variable)");
        code.Line(host.IsSelfContained
            ? $"int row = {words + 1} * variable;"
            : $"var row = new ReadOnlySpan<ulong>(Tables, {words + 1} * variable, {words + 1});");
        if (tabulated.Length < model.Count)
            code.Line($"if ({Cell(1)} == ulong.MaxValue)\n    return Computed(state, variable) & 1;");
        code.Line("ulong index = 0;");
        for (int i = 0; i < width; i++)
        {
            string regulator = $"(int)({Cell(1 + (i / 4))} >> {16 * (i % 4)} & 0xFFFF)";
            string bit = new StateWords(model).Count == 1
                ? $"state._word0 >> {regulator}"
                : $"State._wordBit(in state, {regulator})";
            code.Line($"index |= ({bit} & 1) << {i};");
        }

        code.Line($"return {Cell(0)} >> (int)index & 1;");
        code.Close();

        string Cell(int column) => host.IsSelfContained ? $"Tables[row + {column}]" : $"row[{column}]";
    }

    // Spare places name variable 0, on which the table then does not depend.
    private static ulong[] Row(NetworkModel model, int variable, int words)
    {
        var row = new ulong[words + 1];
        int[] regulators = model.Regulators[variable];
        if (!HasTable(model, variable))
            return [0, .. Enumerable.Repeat(ulong.MaxValue, words)];
        for (int i = 0; i < regulators.Length; i++)
            row[1 + (i / 4)] |= (ulong)regulators[i] << (16 * (i % 4));
        row[0] = model.Circuit.Evaluate(model.Rules[variable], regulator => Columns[Array.IndexOf(regulators, regulator)]);
        return row;
    }
}
