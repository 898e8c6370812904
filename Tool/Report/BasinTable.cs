using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>The table of basins, with a row for each attractor or for each group of them.</summary>
internal sealed class BasinTable(LandscapeSummary summary)
{
    private readonly BigInteger _states = summary.Dynamics.StateCount;

    public string Legend => summary.Grouping is null ? LegendOf("the attractor") : LegendOf("an attractor of the group");

    public string Draw()
    {
        var (kind, size) = summary.Grouping is null ? ("Attractor", "States") : ("Group", "Attractors");
        var table = new StringBuilder($"""
            <table><thead><tr><th>{kind}</th><th class="number">{size}</th><th class="number" colspan="2">Weak basin</th>
            <th class="number" colspan="2">Strong basin</th><th>Share of all states</th></tr></thead><tbody>

            """);
        IEnumerable<string> rows = summary.Grouping is { } grouping
            ? grouping.Groups.Select(group => Row(group.Label, group.Rows.Count, group.Basins!))
            : summary.Rows.Select(row => Row(row.Label, row.States, row.Basins!));
        return table.AppendJoin('\n', rows).Append("\n</tbody></table>").ToString();
    }

    private static string LegendOf(string target) =>
        $"<span class=\"swatch weak\"></span> weak basin: states that can reach {target} "
        + "<span class=\"swatch strong\"></span> strong basin: states that can reach no other";

    private string Row(string label, BigInteger size, BasinSizes basins)
    {
        var (weak, strong) = basins;
        string[] numbers = [Count(size), Count(weak), Percent(weak), Count(strong), Percent(strong)];
        string cells = string.Concat(numbers.Select(number => $"<td class=\"number\">{number}</td>"));
        string bars = Bar("weak", weak) + Bar("strong", strong);
        return $"<tr><th>{Text(label)}</th>{cells}<td><div class=\"bar\">{bars}</div></td></tr>";
    }

    private string Percent(BigInteger states) => Text(Words.Percent(states, _states));

    private string Bar(string kind, BigInteger states) =>
        $"<div class=\"{kind}\" style=\"width:{Number(100 * Words.Share(states, _states))}%\"></div>";
}
