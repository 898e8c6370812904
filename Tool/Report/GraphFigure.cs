using System.Text;
using BnGen.Core;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;

using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>
/// Draws the influence graph as SVG: signed edges, a frame around each block with feedback, and the control set marked.
/// </summary>
internal sealed class GraphFigure(Dynamics<NetworkState> dynamics, IReadOnlyList<string> marked)
{
    public const int MostVariables = 500;

    public const string Legend = """
        <svg class="key" width="30" height="12"><path class="edge up" d="M0 6H21"/></svg> activates
        <svg class="key" width="30" height="12"><path class="edge down" d="M0 6H21"/></svg> inhibits
        <svg class="key" width="30" height="12"><path class="edge dual" d="M0 6H21"/></svg> does both
        <span class="swatch control"></span> control set <span class="swatch frame"></span> block
        <span class="swatch input"></span> input <span class="swatch pinned"></span> pinned
        """;

    private const string Heads = """
        <defs>
        <marker id="up" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 .5L8 4L0 7.5z" fill="#1f6fb2"/></marker>
        <marker id="down" viewBox="0 0 8 12" refX="0" refY="6" markerWidth="8" markerHeight="12" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 6H4M4 1V11" stroke="#c8452d" stroke-width="1.8"/></marker>
        <marker id="dual" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><circle cx="4" cy="4" r="3.2" fill="#7a4fa3"/></marker>
        </defs>
        """;

    private readonly NetworkModel _model = dynamics.Network.Compiled.Model;
    private readonly StringBuilder _svg = new();

    public string Draw(CancellationToken cancellation)
    {
        int[][] regulators = [.. _model.Regulators.Select((list, v) => IsPinned(v) ? [] : list)];
        List<Influence> edges = [.. regulators.SelectMany(
            (list, v) => list.Where(u => u != v).Select(u => new Influence(u, v, _model.EffectOn(v, u))))];
        List<int[]> blocks = Graph.StronglyConnected(regulators);
        var layout = new GraphLayout([.. regulators.Select((_, v) => WidthOf(Label(v)) + 18)], edges, blocks, cancellation);
        Rectangle bounds = layout.Bounds;
        Add($"<svg class=\"graph{(edges.Count > 150 ? " busy" : "")}\" role=\"img\" aria-label=\"The influence graph\" "
            + $"width=\"{Number(1.25 * bounds.Width)}\" "
            + $"viewBox=\"{Number(bounds.Left)} {Number(-bounds.Top)} {Number(bounds.Width)} "
                + $"{Number(bounds.Height)}\">\n{Heads}");
        foreach (Rectangle frame in layout.Frames.Where((_, i) => blocks[i].Length > 1))
            Add($"<rect class=\"frame\" {Box(frame)} rx=\"12\"/>");
        foreach (var (i, edge) in edges.Index())
            Add($"<path class=\"edge {Sign(edge.Effect)}\" d=\"M{At(layout.Curves[i].Start)}{Path(layout.Curves[i])}\"/>");
        for (int v = 0; v < _model.Count; v++)
            DrawVariable(v, layout.Boxes[v]);
        return _svg.Append("</svg>").ToString();
    }

    private static string Sign(Effect effect) =>
        effect switch { Effect.Activates => "up", Effect.Inhibits => "down", _ => "dual" };

    private static string At(Point point) => $"{Number(point.X)} {Number(-point.Y)}";

    private static string Box(Rectangle box) =>
        $"x=\"{Number(box.Left)}\" y=\"{Number(-box.Top)}\" width=\"{Number(box.Width)}\" height=\"{Number(box.Height)}\"";

    private static string Path(ICurve curve) => curve switch
    {
        Curve parts => string.Concat(parts.Segments.Select(Path)),
        CubicBezierSegment bend => $"C{At(bend.B(1))} {At(bend.B(2))} {At(bend.B(3))}",
        LineSegment line => "L" + At(line.End),
        _ => string.Concat(
            Enumerable.Range(1, 16).Select(i => "L" + At(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * i / 16)]))),
    };

    private void DrawVariable(int v, Rectangle box)
    {
        bool isInput = _model.IsInput(v);
        if (!IsPinned(v) && !isInput && _model.EffectOn(v, v) is not Effect.None and var effect)
        {
            Add($"<path class=\"edge {Sign(effect)}\" d=\"M{At(box.RightTop + new Point(-20, 0))}c-4 -17 14 -19 13 -7\"/>");
        }

        string kind = IsPinned(v) ? " pinned" : (marked.Contains(_model.Names[v]) ? " control" : "") + (isInput ? " input" : "");
        string rule = ExpressionWriter.WriteRule(_model.Circuit, _model.Rules[v], _model.Names, 400) ?? "a long rule";
        Add($"<g class=\"node{kind}\"><title>{Text($"{_model.Names[v]} = {rule}")}</title><rect {Box(box)} rx=\"6\"/>"
            + $"<text x=\"{Number(box.Center.X)}\" y=\"{Number(4.2 - box.Center.Y)}\">{Text(Label(v))}</text></g>");
    }

    private bool IsPinned(int v) => dynamics.Analysis.Pins[v] != Truth.Unknown;

    private string Label(int v) => _model.Names[v] + (IsPinned(v) ? $" = {(int)dynamics.Analysis.Pins[v]}" : "");

    private void Add(string line) => _svg.Append(line).Append('\n');
}
