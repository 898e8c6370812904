using System.Text;
using static BnGen.Tool.DotWriter;

namespace BnGen.Tool;

/// <summary>Writes routes for Graphviz: a node for each attractor, and an edge that says what to do for each leg.</summary>
internal static class RouteDotWriter
{
    public static string Write(RouteSummary summary)
    {
        var words = new RouteText(summary);
        var text = new StringBuilder($"digraph {Quote(summary.Dynamics.Network.Name)} {{\n");
        text.Append(CultureInfo.InvariantCulture, $"  label={Quote(summary.Failure ?? words.Headline)}; labelloc=t;\n");
        text.Append("  node [shape=box, style=\"rounded,filled\"];\n");
        foreach (Attractor<NetworkState> stop in summary.Stops)
        {
            string fill = summary.IsEnd(stop) ? "#cdebd3" : "white";
            string style = $"label={Quote(summary.Names.Of(stop))}, fillcolor=\"{(stop == summary.Source ? "#ffd479" : fill)}\"";
            text.Append(CultureInfo.InvariantCulture, $"  a{stop.Index} [{style}];\n");
        }

        foreach (Leg<NetworkState> leg in summary.Legs)
        {
            string label = Quote(words.Instruction(leg));
            text.Append(CultureInfo.InvariantCulture, $"  a{leg.Source.Index} -> a{leg.Target.Index} [label={label}];\n");
        }

        return text.Append("}\n").ToString();
    }
}
