using System.Text;
using System.Text.RegularExpressions;

namespace BnGen.Tool;

/// <summary>
/// Writes the strict .bnet that R BoolNet loads: a header, plain names, only <c>! &amp; |</c>, and a rule for each
/// input.
/// </summary>
internal static partial class BnetWriter
{
    public static string Write(Network network, TextWriter notes)
    {
        NetworkModel model = network.Compiled.Model;
        string[] names = CSharpText.Identifiers(model.Names, IsReserved, Plain);
        var text = new StringBuilder("targets, factors\n");
        for (int v = 0; v < model.Count; v++)
        {
            if (names[v] != model.Names[v])
            {
                text.Append(CultureInfo.InvariantCulture,
                    $"# {names[v]} is {Wording.Printable(model.Names[v]).Replace("bngen:", "bngen ", StringComparison.OrdinalIgnoreCase)}\n");
                notes.WriteLine($"{Wording.Quote(model.Names[v])} is written as {names[v]}, which BoolNet accepts.");
            }

            Circuit circuit = RuleText.Extract(model, v, out int root);
            text.Append(CultureInfo.InvariantCulture,
                $"{names[v]}, {ExpressionWriter.WriteRule(circuit, root, names, int.MaxValue)}\n");
        }

        foreach (NamedState point in model.FixedPoints)
            text.Append(CultureInfo.InvariantCulture, $"# {Directives.FixedPoint} {Wording.Printable(point.Name)}: "
                + $"{string.Join(", ", point.Active.Select(v => names[v]))}\n");
        return text.ToString();
    }

    private static string Plain(string name) => InsideTemporalWord().Replace(RuleText.Ascii(name), "_");

    private static bool IsReserved(string name) =>
        Lexer.FaultInName(name) is not null || Thresholds.IsFunction(name) || name.ToUpperInvariant() is "TARGETS" or "TARGET";

    // BoolNet takes a model for a temporal one if timeis, timegt or timelt is anywhere in a rule, even within a name.
    [GeneratedRegex("(?<=time)(?=is|gt|lt)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex InsideTemporalWord();
}
