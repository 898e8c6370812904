using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>The report on a problem of toggles: the graph, the attractors, their basins and the control.</summary>
internal sealed class ReportPage(ControlSummary summary, CancellationToken cancellation)
{
    public const int MostPairs = 600;
    private const int MostMatrixColumns = 8;

    private readonly LandscapeSummary _landscape = summary.Landscape!;
    private readonly Network<NetworkState> _network = summary.Dynamics.Network;
    private readonly Page _page = new(summary.Dynamics, "attractors and control", summary.Landscape!.Rows.Count);

    public string Write()
    {
        _page.Graph(new GraphMarks(summary.ShownSet ?? []), cancellation);
        AttractorSection.Write(_page, _landscape);
        WriteBasins();
        WriteControl();
        return _page.Finish();
    }

    private void WriteBasins()
    {
        var table = new BasinTable(_landscape);
        _page.Add("<h2>Basins</h2>");
        _page.Add(table.Draw());
        _page.Note(table.Legend);
    }

    private void WriteControl()
    {
        _page.Add("<h2>Control</h2>");
        if (summary.Failure is { } failure)
        {
            _page.Paragraph(failure);
            return;
        }

        SetList sets = summary.Sets;
        string omission = sets.Count > sets.Listed.Count ? $", of which {sets.Listed.Count} are listed" : "";
        _page.Paragraph($"{ControlText.Headline(summary)}{omission}.");
        _page.List(sets.Listed.Select(set => $"{{{Words.Names(set)}}}"), marksFirst: true);
        if (summary.Pairs?.Select(pair => pair.Intervention).ToList() is not { } moves)
            _page.Note($"The toggles are left out above {MostPairs} pairs. <code>bngen control --pairs</code> lists them.");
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
        _page.Add($"<table><thead><tr><th>From</th>{header}</tr></thead><tbody>");
        foreach (var row in moves.GroupBy(move => summary.Names.Of(move.Pair.Source)))
        {
            IEnumerable<string> cells = isMatrix
                ? targets.Select(
                    target => row.FirstOrDefault(move => move.Pair.Target == target) is { } move ? Toggles(move) : "·")
                : [string.Join(
                    " &ensp;", row.Select(move => $"<b>{Text(summary.Names.Of(move.Pair.Target))}</b>&nbsp;{Toggles(move)}"))];
            _page.Add($"<tr><th>{Text(row.Key)}</th>{string.Concat(cells.Select(cell => $"<td>{cell}</td>"))}</tr>");
        }

        _page.Add("</tbody></table>");
        string timing = moves.Exists(IsTimed)
            ? " † The source oscillates, and must be caught in the state that shows under the pointer."
            : "";
        _page.Note("The toggles for each pair, within the first set: <span class=\"raise\">+ switch on</span>, "
            + $"<span class=\"lower\">− switch off</span>.{timing}");
    }

    private bool IsTimed(Intervention<NetworkState> move) => Words.Timing(move, _network, summary.Request.Options).Length > 0;

    private string Toggles(Intervention<NetworkState> move) =>
        (move.Toggles.Count == 0 ? "none" : string.Join(' ', move.Toggles.Select(name =>
        move.After[_network.IndexOf(name)]
            ? $"<span class=\"raise\">+{Text(name)}</span>"
            : $"<span class=\"lower\">−{Text(name)}</span>")))
        + (IsTimed(move) ? $"<span title=\"{Text(Words.Timing(move, _network, summary.Request.Options))}\">&nbsp;†</span>" : "");
}
