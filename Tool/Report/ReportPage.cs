using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>One self-contained page, with no script and nothing to fetch. Whatever it leaves out, it says so.</summary>
internal sealed class ReportPage(ControlSummary summary, CancellationToken cancellation)
{
    public const int MostPairs = 600;
    private const int MostMatrixColumns = 8;

    private readonly LandscapeSummary _landscape = summary.Landscape!;
    private readonly Network<NetworkState> _network = summary.Dynamics.Network;
    private readonly StringBuilder _page = new();

    public string Write()
    {
        using var style = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        var heading = new Heading(_landscape.Dynamics);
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
            <p class="facts">{Words.Counted(_network.Variables.Count, "variable")} · {heading.Update} update ·
            {Count(_landscape.Dynamics.StateCount)} states · {Words.Counted(_landscape.Rows.Count, "attractor")}</p>
            """);
        if (heading.Pins is { Length: > 0 } pins)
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
            Figure(new GraphFigure(_landscape.Dynamics, summary.ShownSet ?? []).Draw(cancellation), GraphFigure.Legend);
    }

    private void WriteAttractors()
    {
        Add("<h2>Attractors</h2>");
        if (_landscape.Grouping is { } grouping)
            Note($"{Text(grouping.Description)} <code>bngen basins --all</code> lists each attractor.");
        var map = new HeatMap(_landscape);
        Figure(map.Draw(), HeatMap.Legend);
        Add(map.Key());
        if (_landscape.Grouping is { HasConditions: true })
            WriteConditions(_landscape.Grouping.Groups);
    }

    private void WriteConditions(List<AttractorGroup> groups)
    {
        Add("""
            <h2>What the inputs decide</h2>
            <table><thead><tr><th>Group</th><th class="number">Settings</th><th>Condition</th></tr></thead><tbody>
            """);
        foreach (AttractorGroup group in groups)
        {
            string condition = Text(group.Settings.When(SettingsSummary.LongestShown));
            Add($"<tr><th>{group.Label}</th><td class=\"number\">{Count(group.Settings.Count)}</td><td>{condition}</td></tr>");
        }

        Add("</tbody></table>");
        Note($"A setting is a value for each free input, and there are {Count(groups[0].Settings.Total)}. "
            + "A group's condition holds in exactly those that have one of its attractors.");
    }

    private void WriteBasins()
    {
        var table = new BasinTable(_landscape);
        Add("<h2>Basins</h2>");
        Add(table.Draw());
        Note(table.Legend);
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
        IEnumerable<string> titles = isMatrix ? targets.Select(target => $"to {summary.Names.Of(target)}") : ["To each target"];
        string header = string.Concat(titles.Select(title => $"<th>{Text(title)}</th>"));
        Add($"<table><thead><tr><th>From</th>{header}</tr></thead><tbody>");
        foreach (var row in moves.GroupBy(move => summary.Names.Of(move.Pair.Source)))
        {
            IEnumerable<string> cells = isMatrix
                ? targets.Select(
                    target => row.FirstOrDefault(move => move.Pair.Target == target) is { } move ? Toggles(move) : "·")
                : [string.Join(
                    " &ensp;", row.Select(move => $"<b>{Text(summary.Names.Of(move.Pair.Target))}</b>&nbsp;{Toggles(move)}"))];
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
