using System.Text;

namespace BnGen.Tool;

/// <summary>Writes an attributed class, with a rule method for each variable so that their order is kept.</summary>
internal static class CSharpWriter
{
    private const int LongestExpression = 400;

    public static string Write(Network network, string name)
    {
        NetworkModel model = network.Compiled.Model;
        string className = GeneratedNames.ClassFor(name);
        string[] methods = CSharpText.Identifiers(model.Names, method => method == className
            || GeneratedNames.IsClassMember(method));
        var text = new StringBuilder("using BnGen;\n\n[BooleanNetwork]\n");
        foreach (NamedState point in model.FixedPoints)
            text.Append("[FixedPoint(").AppendJoin(
                ", ", point.Active.Select(v => model.Names[v]).Prepend(point.Name).Select(CSharpText.Literal)).Append(")]\n");
        text.Append(CultureInfo.InvariantCulture, $"public static partial class {className}\n{{\n");
        for (int v = 0; v < model.Count; v++)
        {
            string attribute = methods[v] == model.Names[v] ? "[Rule]" : $"[Rule({CSharpText.Literal(model.Names[v])})]";
            string parameters = string.Join(", ", model.Regulators[v].Select(u => "bool " + CSharpText.Escape(methods[u])));
            text.Append(CultureInfo.InvariantCulture,
                $"    {attribute} static bool {CSharpText.Escape(methods[v])}({parameters}){Body(model, v, methods)}\n");
        }

        return text.Append("}\n").ToString();
    }

    // A long rule gets a local for each operator, which also keeps it within the compiler's limit on nesting.
    private static string Body(NetworkModel model, int variable, string[] names)
    {
        Circuit circuit = model.Circuit;
        int root = model.Rules[variable];
        if (ExpressionWriter.Write(circuit, root, "!", Leaf, LongestExpression) is { } expression)
            return $" => {expression};";

        string prefix = "t";
        while (model.Regulators[variable].Any(u => names[u].StartsWith(prefix, StringComparison.Ordinal)))
            prefix += "_";
        var locals = new Dictionary<int, string>();
        var body = new StringBuilder("\n    {\n");
        foreach (int node in circuit.Cone(root).Where(node => circuit[node].IsBinary))
        {
            body.Append(CultureInfo.InvariantCulture, $"        bool {prefix}{locals.Count} = {Write(node)};\n");
            locals[node] = prefix + Words.Exact(locals.Count);
        }

        return body.Append(CultureInfo.InvariantCulture, $"        return {Write(root)};\n    }}\n").ToString();

        string? Write(int top) => ExpressionWriter.Write(circuit, top, "!", node => locals.GetValueOrDefault(node) ?? Leaf(node));

        string? Leaf(int node) => circuit[node].Op switch
        {
            Op.Constant => node == Circuit.True ? "true" : "false",
            Op.Variable => CSharpText.Escape(names[circuit[node].A]),
            _ => null,
        };
    }
}
