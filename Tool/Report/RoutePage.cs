using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>The report on a question of routes: their graph, their legs and the attractors.</summary>
internal sealed class RoutePage(RouteSummary summary, CancellationToken cancellation)
{
    private readonly RouteText _words = new(summary);
    private readonly Page _page = new(summary.Dynamics, "routes", summary.Landscape!.Rows.Count);

    public string Write()
    {
        _page.Add("<h2>Routes</h2>");
        _page.Paragraph(summary.Failure ?? $"{_words.Headline}:");
        if (summary.Failure is null)
        {
            _page.List(summary.Shown.Select(_words.Stops), marksFirst: false);
            var figure = new RouteFigure(summary);
            _page.Figure(figure.Draw(cancellation), figure.Legend);
        }

        if (summary.Legs is { Count: > 0 } legs)
            WriteLegs(legs);
        AttractorSection.Write(_page, summary.Landscape!);
        return _page.Finish();
    }

    private void WriteLegs(List<Leg<NetworkState>> legs)
    {
        _page.Add("<table><thead><tr><th>From</th><th>To</th><th class=\"number\">Cost</th><th>Do</th></tr></thead><tbody>");
        foreach (Leg<NetworkState> leg in legs)
        {
            string ends = $"<th>{Text(summary.Names.Of(leg.Source))}</th><th>{Text(summary.Names.Of(leg.Target))}</th>";
            _page.Add($"<tr>{ends}<td class=\"number\">{Count(leg.Cost)}</td><td>{Text(_words.Instruction(leg))}</td></tr>");
        }

        _page.Add("</tbody></table>");
    }
}
