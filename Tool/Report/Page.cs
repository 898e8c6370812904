using System.Text;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>One self-contained page, with no script and nothing to fetch. Whatever it leaves out, it says so.</summary>
internal sealed class Page
{
    private readonly Dynamics<NetworkState> _dynamics;
    private readonly StringBuilder _html = new();

    /// <param name="dynamics">The network under its pins.</param>
    /// <param name="topic">What the title says after the network's name.</param>
    /// <param name="attractors">The number of attractors, if it is known.</param>
    /// <param name="stylesheet">The embedded stylesheet to add to the usual one, if any.</param>
    public Page(Dynamics<NetworkState> dynamics, string topic, BigInteger? attractors, string? stylesheet = null)
    {
        _dynamics = dynamics;
        Network network = dynamics.Network;
        string style = Embedded("report.css") + (stylesheet is null ? "" : Embedded(stylesheet));
        var heading = new Heading(dynamics);
        string finding = attractors is { } count ? $" · {Words.Counted(count, "attractor")}" : "";
        Add($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Text(network.Name)}: {topic}</title>
            <style>
            {style}</style>
            </head>
            <body>
            <h1>{Text(network.Name)}</h1>
            <p class="facts">{Words.Counted(network.Variables.Count, "variable")} · {heading.Update} update ·
            {Count(dynamics.StateCount)} states{finding}</p>
            """);
        if (Heading.EncodingOf(network) is { } encoding)
            Note(Text(encoding));
        if (heading.Pins is { Length: > 0 } pins)
            Note($"Pinned: {Text(Words.Names(pins))}.");
    }

    public void Add(string html) => _html.Append(html).Append('\n');

    public void Note(string html) => Add($"<p class=\"note\">{html}</p>");

    public void Paragraph(string text) => Add($"<p>{Text(text)}</p>");

    public void List(IEnumerable<string> texts, bool marksFirst)
    {
        string items = string.Concat(texts.Select(text => $"<li><span>{Text(text)}</span></li>"));
        Add($"<ol class=\"{(marksFirst ? "sets" : "plain")}\">{items}</ol>");
    }

    public void Figure(string svg, string captionHtml) =>
        Add($"<figure>\n{svg}\n<figcaption>{captionHtml}</figcaption>\n</figure>");

    public void Graph(GraphMarks marks, CancellationToken cancellation)
    {
        Add("<h2>Influence graph</h2>");
        if (_dynamics.Network.Variables.Count > GraphFigure.MostVariables)
        {
            Note($"The graph is left out above {GraphFigure.MostVariables} variables. "
                + "<code>bngen report -o graph.dot</code> writes it for Graphviz.");
            return;
        }

        var figure = new GraphFigure(_dynamics, marks);
        Figure(figure.Draw(cancellation), figure.Legend);
    }

    public string Finish(string claim = "Computed exactly by BnGen.")
    {
        Add($"<footer>{Text(claim)} "
            + "A count marked ≈ is rounded for display, and shows in full under the pointer.</footer>\n</body>\n</html>");
        return _html.ToString();
    }

    private static string Embedded(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
