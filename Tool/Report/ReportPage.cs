using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>One self-contained page, with no script and nothing to fetch. Whatever it leaves out, it says so.</summary>
internal sealed class ReportPage(ControlSummary summary, CancellationToken cancellation)
{
    public const int MostPairs = 600;
    private const int MostAttractors = 64;
    private const int MostMatrixColumns = 8;

    private readonly LandscapeSummary _landscape = summary.Landscape;
    private readonly Network<NetworkState> _network = summary.Landscape.Network;
    private readonly List<AttractorRow> _rows = [.. summary.Landscape.Rows.Take(MostAttractors)];
    private readonly StringBuilder _page = new();

    public string Write()
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Text(_network.Name)}: attractors and control</title>
            <style>
            {style.ReadToEnd()}</style>
            </head>
            <body>
            <h1>{Text(_network.Name)}</h1>
            <p class="facts">{Words.Counted(_network.Variables.Count, "variable")} · {(_landscape.IsSynchronous ? "synchronous" : "asynchronous")} update ·
            {Count(_landscape.Landscape.StateCount)} states · {Words.Counted(_landscape.Rows.Count, "attractor")}</p>
            """);
        if (_landscape.PinTexts is { Length: > 0 } pins)
            Note($"Pinned: {Text(Words.Names(pins))}.");
        WriteGraph();
        WriteAttractors();
        WriteBasins();
        WriteControl();
        Add("<footer>Computed exactly by BnGen. "
            + "A count marked ≈ is rounded for display, and shows in full under the pointer.</footer>\n</body>\n</html>");
        return _page.ToString();
    }

    private void WriteGraph()
    {
        Add("<h2>Influence graph</h2>");
        if (_network.Variables.Count > GraphFigure.MostVariables)
            Note($"The graph is left out above {GraphFigure.MostVariables} variables. "
                + "<code>bngen report -o graph.dot</code> writes it for Graphviz.");
        else
            Figure(new GraphFigure(_landscape, summary.ShownSet ?? []).Draw(cancellation), GraphFigure.Legend);
    }

    private void WriteAttractors()
    {
        Add("<h2>Attractors</h2>");
        if (_rows.Count < _landscape.Rows.Count)
            Note($"The first {_rows.Count} of {Wording.Number(_landscape.Rows.Count)} attractors are shown. "
                + "<code>bngen basins --json</code> lists them all.");
        var map = new HeatMap(_landscape, _rows);
        Figure(map.Draw(), HeatMap.Legend);
        Add(map.Key());
    }

    private void WriteBasins()
    {
        Add("""
            <h2>Basins</h2>
            <table><thead><tr><th>Attractor</th><th class="number">States</th><th class="number" colspan="2">Weak basin</th>
            <th class="number" colspan="2">Strong basin</th><th>Share of all states</th></tr></thead><tbody>
            """);
        BigInteger all = _landscape.Landscape.StateCount;
        foreach (AttractorRow row in _rows)
        {
            string[] numbers = [Count(row.States), Count(row.Weak), Text(Words.Percent(row.Weak, all)), Count(row.Strong),
                Text(Words.Percent(row.Strong, all))];
            Add($"<tr><th>{Text(Words.Label(row.Attractor))}</th>{string.Concat(numbers.Select(number => $"<td class=\"number\">{number}</td>"))}"
                + $"<td><div class=\"bar\">{Bar("weak", row.Weak)}{Bar("strong", row.Strong)}</div></td></tr>");
        }

        Add("</tbody></table>");
        Note("<span class=\"swatch weak\"></span> weak basin: states that can reach the attractor <span class=\"swatch "
            + "strong\"></span> strong basin: states that can reach no other");

        string Bar(string kind, BigInteger states) =>
            $"<div class=\"{kind}\" style=\"width:{Number(100 * Words.Share(states, all))}%\"></div>";
    }

    private void WriteControl()
    {
        Add("<h2>Control</h2>");
        if (summary.Failure is { } failure)
        {
            Add($"<p>{Text(failure)}</p>");
            return;
        }

        Add($"<p>{Text(ControlText.Headline(summary))}{(summary.Sets.Count > summary.Sets.Listed.Count ? $", of which {summary.Sets.Listed.Count} are listed" : "")}.</p>");
        Add($"<ol class=\"sets\">{string.Concat(summary.Sets.Listed.Select(set => $"<li><span>{{{Text(Words.Names(set))}}}</span></li>"))}</ol>");
        if (summary.Pairs?.Select(pair => pair.Intervention).ToList() is not { } moves)
            Note($"The toggles are left out above {MostPairs} pairs. <code>bngen control --pairs</code> lists them.");
        else if (moves.Count > 0)
            WritePairs(moves);
    }

    // A matrix while it fits the page, and otherwise a row for each source.
    private void WritePairs(List<Intervention<NetworkState>> moves)
    {
        List<Target<NetworkState>> targets = [.. moves.Select(move => move.Pair.Target).Distinct()
            .OrderBy(target => (target as Attractor<NetworkState>)?.Index)];
        bool isMatrix = targets.Count <= MostMatrixColumns;
        Add("<table><thead><tr><th>From</th>"
            + (isMatrix ? string.Concat(targets.Select(
                target => $"<th>to {Text(Words.Label(target))}</th>")) : "<th>To each target</th>") + "</tr></thead><tbody>");
        foreach (var row in moves.GroupBy(move => Words.Label(move.Pair.Source)))
        {
            IEnumerable<string> cells = isMatrix
                ? targets.Select(
                    target => row.FirstOrDefault(move => move.Pair.Target == target) is { } move ? Toggles(move) : "·")
                : [string.Join(
                    " &ensp;", row.Select(move => $"<b>{Text(Words.Label(move.Pair.Target))}</b>&nbsp;{Toggles(move)}"))];
            Add($"<tr><th>{Text(row.Key)}</th>{string.Concat(cells.Select(cell => $"<td>{cell}</td>"))}</tr>");
        }

        Add("</tbody></table>");
        Note("The toggles for each pair, within the first set: <span class=\"raise\">+ switch on</span>, <span "
            + "class=\"lower\">− switch off</span>."
            + (moves.Exists(
                IsTimed) ? " † The source oscillates, and must be caught in the state that shows under the pointer." : ""));
    }

    private bool IsTimed(Intervention<NetworkState> move) => Words.Timing(move, _network, summary.Request.Options).Length > 0;

    private string Toggles(Intervention<NetworkState> move) =>
        (move.Toggles.Count == 0 ? "none" : string.Join(' ', move.Toggles.Select(name =>
        move.After[_network.IndexOf(name)]
            ? $"<span class=\"raise\">+{Text(name)}</span>"
            : $"<span class=\"lower\">−{Text(name)}</span>")))
        + (IsTimed(move) ? $"<span title=\"{Text(Words.Timing(move, _network, summary.Request.Options))}\">&nbsp;†</span>" : "");

    private void Figure(string svg, string caption) => Add($"<figure>\n{svg}\n<figcaption>{caption}</figcaption>\n</figure>");

    private void Note(string html) => Add($"<p class=\"note\">{html}</p>");

    private void Add(string line) => _page.Append(line).Append('\n');
}
