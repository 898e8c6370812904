using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

using static BnGen.Tool.Html;
using static BnGen.Tool.Svg;

namespace BnGen.Tool;

/// <summary>Draws routes as SVG: a box for each attractor on them, and an arrow with its cost for each leg.</summary>
internal sealed class RouteFigure(RouteSummary summary)
{
    private const string Head = """
        <defs><marker id="leg" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="8" markerHeight="8"
        markerUnits="userSpaceOnUse" orient="auto"><path d="M0 .5L8 4L0 7.5z" fill="#556070"/></marker></defs>
        """;

    private readonly RouteText _words = new(summary);

    public string Legend =>
        """<span class="swatch control"></span> source <span class="swatch forced"></span> target &ensp; """
        + "Each arrow is an intervention, with its cost."
        + (summary.Request.Kind == HoldKind.Permanent ? " A thick one is held for good." : "");

    public string Draw(CancellationToken cancellation)
    {
        List<Attractor<NetworkState>> stops = summary.Stops;
        List<Leg<NetworkState>> legs = summary.Legs;
        var layout = new GraphLayout(
            widths: [.. stops.Select(stop => WidthOf(summary.Names.Of(stop)) + 24)],
            edges: legs.ConvertAll(leg => new Influence(stops.IndexOf(leg.Source), stops.IndexOf(leg.Target), Effect.Activates)),
            blocks: [.. stops.Select((_, i) => new[] { i })],
            cancellation);
        string[] parts =
        [
            $"<svg role=\"img\" aria-label=\"The routes\" {View(layout.Bounds)}>", Head,
            .. legs.Select((leg, i) => Arrow(leg, layout.Curves[i])),
            .. legs.Select((leg, i) => Cost(leg, layout.Curves[i])),
            .. stops.Select((stop, i) => Stop(stop, layout.Boxes[i])),
            "</svg>",
        ];
        return string.Join('\n', parts);
    }

    private static string Arrow(Leg<NetworkState> leg, ICurve curve) =>
        $"<path class=\"edge leg{(leg.Kind == HoldKind.Permanent ? " permanent" : "")}\" d=\"{Line(curve)}\"/>";

    private string Cost(Leg<NetworkState> leg, ICurve curve)
    {
        Point middle = curve[curve.GetParameterAtLength(curve.Length / 2)];
        return $"<g class=\"cost\"><title>{Text(_words.Instruction(leg))}</title>"
            + $"<circle cx=\"{Number(middle.X)}\" cy=\"{Number(-middle.Y)}\" r=\"8\"/>{Label(middle, Words.Exact(leg.Cost))}</g>";
    }

    private string Stop(Attractor<NetworkState> stop, Rectangle box)
    {
        string role = summary.IsEnd(stop) ? " forced" : "";
        return $"<g class=\"node{(stop == summary.Source ? " control" : role)}\"><title>{stop.Pattern}</title>"
            + $"<rect {Box(box)} rx=\"6\"/>{Label(box.Center, summary.Names.Of(stop))}</g>";
    }
}
