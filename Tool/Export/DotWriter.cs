using System.Text;

namespace BnGen.Tool;

/// <summary>Writes the influence graph for Graphviz, with signed edges and a cluster for each block that has feedback.</summary>
internal static class DotWriter
{
    public static string Write(Network network, GraphMarks marks)
    {
        NetworkModel model = network.Compiled.Model;
        var text = new StringBuilder(
            $"digraph {Quote(network.Name)} {{\n  node [shape=box, style=\"rounded,filled\", fillcolor=white];\n");
        foreach (int[] block in network.Compiled.Blocks)
        {
            string indent = block.Length > 1 ? "    " : "  ";
            if (block.Length > 1)
                text.Append(CultureInfo.InvariantCulture,
                    $"  subgraph cluster_{block[0]} {{\n    style=\"rounded,filled\"; color=\"#eef1f5\";\n");
            foreach (int v in block)
                text.Append(CultureInfo.InvariantCulture, $"{indent}v{v} [{Node(model.Names[v], marks)}];\n");
            if (block.Length > 1)
                text.Append("  }\n");
        }

        for (int v = 0; v < model.Count; v++)
        {
            foreach (int regulator in model.IsInput(v) ? [] : model.Regulators[v])
            {
                string style = model.EffectOn(v, regulator) switch
                {
                    Effect.Activates => "color=\"#1f6fb2\"",
                    Effect.Inhibits => "color=\"#c8452d\", arrowhead=tee",
                    _ => "color=\"#7a4fa3\", arrowhead=dot",
                };
                string weight = marks.IsCause(model.Names[regulator], model.Names[v]) ? ", penwidth=3" : "";
                text.Append(CultureInfo.InvariantCulture, $"  v{regulator} -> v{v} [{style}{weight}];\n");
            }
        }

        return text.Append("}\n").ToString();
    }

    // Graphviz reads backslash escapes and HTML entities in a label.
    public static string Quote(string text) =>
        "\"" + Wording.Printable(text).Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal).Replace("&", "&amp;", StringComparison.Ordinal) + "\"";

    private static string Node(string variable, GraphMarks marks)
    {
        string fill = marks.RoleOf(variable) switch
        {
            Role.Controlled => ", fillcolor=\"#ffd479\"",
            Role.Forced => ", fillcolor=\"#cdebd3\"",
            _ => "",
        };
        return $"label={Quote(marks.LabelOf(variable))}{fill}";
    }
}
