using System.Text;
using BnGen.Core;
using Microsoft.Msagl.Core.Geometry;

using static BnGen.Tool.Html;
using static BnGen.Tool.Svg;

namespace BnGen.Tool;

/// <summary>
/// Draws the influence graph as SVG: signed edges, a frame around each block with feedback, and a control set or a hold marked.
/// </summary>
internal sealed class GraphFigure(Dynamics<NetworkState> dynamics, GraphMarks marks)
{
    public const int MostVariables = 500;

    private const string Heads = """
        <defs>
        <marker id="up" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 .5L8 4L0 7.5z" fill="#1f6fb2"/></marker>
        <marker id="down" viewBox="0 0 8 12" refX="0" refY="6" markerWidth="8" markerHeight="12" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 6H4M4 1V11" stroke="#c8452d" stroke-width="1.8"/></marker>
        <marker id="dual" viewBox="0 0 8 8" refX="1" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><circle cx="4" cy="4" r="3.2" fill="#7a4fa3"/></marker>
        </defs>
        """;

    private readonly NetworkModel _model = dynamics.Network.Compiled.Model;
    private readonly StringBuilder _svg = new();

    public string Legend => $"""
        <svg class="key" width="30" height="12"><path class="edge up" d="M0 6H21"/></svg> activates
        <svg class="key" width="30" height="12"><path class="edge down" d="M0 6H21"/></svg> inhibits
        <svg class="key" width="30" height="12"><path class="edge dual" d="M0 6H21"/></svg> does both
        {MarksLegend} <span class="swatch frame"></span> block
        <span class="swatch input"></span> input <span class="swatch pinned"></span> pinned
        """;

    private string MarksLegend => marks.IsHold
        ? """<span class="swatch control"></span> held <span class="swatch forced"></span> forced, along the thick edges"""
        : """<span class="swatch control"></span> control set""";

    public string Draw(CancellationToken cancellation)
    {
        int[][] regulators = [.. _model.Regulators.Select((list, v) => IsPinned(v) ? [] : list)];
        List<Influence> edges = [.. regulators.SelectMany(
            (list, v) => list.Where(u => u != v).Select(u => new Influence(u, v, _model.EffectOn(v, u))))];
        List<int[]> blocks = Graph.StronglyConnected(regulators);
        var layout = new GraphLayout([.. regulators.Select((_, v) => WidthOf(Label(v)) + 18)], edges, blocks, cancellation);
        Add($"<svg class=\"graph{(edges.Count > 150 ? " busy" : "")}\" role=\"img\" aria-label=\"The influence graph\" "
            + $"{View(layout.Bounds)}>\n{Heads}");
        foreach (Rectangle frame in layout.Frames.Where((_, i) => blocks[i].Length > 1))
            Add($"<rect class=\"frame\" {Box(frame)} rx=\"12\"/>");
        foreach (var (i, edge) in edges.Index())
            Add($"<path class=\"edge {Sign(edge.Effect)}{Weight(edge)}\" d=\"{Line(layout.Curves[i])}\"/>");
        for (int v = 0; v < _model.Count; v++)
            DrawVariable(v, layout.Boxes[v]);
        return _svg.Append("</svg>").ToString();
    }

    private static string Sign(Effect effect) =>
        effect switch { Effect.Activates => "up", Effect.Inhibits => "down", _ => "dual" };

    private string Weight(Influence edge) =>
        marks.IsCause(_model.Names[edge.Regulator], _model.Names[edge.Target]) ? " cause" : "";

    private void DrawVariable(int v, Rectangle box)
    {
        bool isInput = _model.IsInput(v);
        if (!IsPinned(v) && !isInput && _model.EffectOn(v, v) is not Effect.None and var effect)
        {
            Add($"<path class=\"edge {Sign(effect)}\" d=\"M{At(box.RightTop + new Point(-20, 0))}c-4 -17 14 -19 13 -7\"/>");
        }

        string role = marks.RoleOf(_model.Names[v]) switch { Role.Controlled => " control", Role.Forced => " forced", _ => "" };
        string kind = IsPinned(v) ? " pinned" : role + (isInput ? " input" : "");
        string rule = ExpressionWriter.WriteRule(_model.Circuit, _model.Rules[v], _model.Names, 400) ?? "a long rule";
        Add($"<g class=\"node{kind}\"><title>{Text($"{_model.Names[v]} = {rule}")}</title><rect {Box(box)} rx=\"6\"/>"
            + $"{Svg.Label(box.Center, Label(v))}</g>");
    }

    private bool IsPinned(int v) => dynamics.Analysis.Pins[v] != Truth.Unknown;

    private string Label(int v) =>
        IsPinned(v) ? $"{_model.Names[v]} = {(int)dynamics.Analysis.Pins[v]}" : marks.LabelOf(_model.Names[v]);

    private void Add(string line) => _svg.Append(line).Append('\n');
}
