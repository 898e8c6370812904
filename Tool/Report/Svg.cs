using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>Turns a layout, whose y axis points up, into SVG.</summary>
internal static class Svg
{
    /// <summary>The attributes that size a picture.</summary>
    public static string View(Rectangle bounds) =>
        $"width=\"{Number(1.25 * bounds.Width)}\" "
        + $"viewBox=\"{Number(bounds.Left)} {Number(-bounds.Top)} {Number(bounds.Width)} {Number(bounds.Height)}\"";

    /// <summary>Users' text, centred on a point.</summary>
    public static string Label(Point center, string text) =>
        $"<text x=\"{Number(center.X)}\" y=\"{Number(4.2 - center.Y)}\">{Text(text)}</text>";

    /// <summary>The data of a path.</summary>
    public static string Line(ICurve curve) => $"M{At(curve.Start)}{Path(curve)}";

    public static string At(Point point) => $"{Number(point.X)} {Number(-point.Y)}";

    public static string Box(Rectangle box) =>
        $"x=\"{Number(box.Left)}\" y=\"{Number(-box.Top)}\" width=\"{Number(box.Width)}\" height=\"{Number(box.Height)}\"";

    private static string Path(ICurve curve) => curve switch
    {
        Curve parts => string.Concat(parts.Segments.Select(Path)),
        CubicBezierSegment bend => $"C{At(bend.B(1))} {At(bend.B(2))} {At(bend.B(3))}",
        LineSegment line => "L" + At(line.End),
        _ => string.Concat(
            Enumerable.Range(1, 16).Select(i => "L" + At(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * i / 16)]))),
    };
}
