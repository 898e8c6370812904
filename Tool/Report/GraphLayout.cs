using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.DataStructures;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Miscellaneous;
using Microsoft.Msagl.Routing;

namespace BnGen.Tool;

/// <summary>An edge of the influence graph, between two different variables.</summary>
internal sealed record Influence(int Regulator, int Target, Effect Effect);

/// <summary>
/// Places an influence graph: each block by itself, then the blocks as a hierarchy, then the edges around the nodes.
/// </summary>
internal sealed class GraphLayout
{
    public const double NodeHeight = 24;

    private const int LargestLayered = 24;
    private const int MostRouted = 700;
    private const double BlockPadding = 20;

    private readonly CancelToken _cancel = new();

    /// <param name="widths">The width of each variable's box.</param>
    /// <param name="edges">The edges.</param>
    /// <param name="blocks">The variables of each block.</param>
    /// <param name="cancellation">Stops the layout.</param>
    public GraphLayout(double[] widths, List<Influence> edges, List<int[]> blocks, CancellationToken cancellation)
    {
        using CancellationTokenRegistration stop = cancellation.Register(() => _cancel.Canceled = true);
        Boxes = new Rectangle[widths.Length];
        var blockOf = new int[widths.Length];
        foreach (var (number, block) in blocks.Index())
            Array.ForEach(block, v => blockOf[v] = number);
        Rectangle[][] inner = [.. blocks.Select(block => Arrange(
            Array.ConvertAll(block, v => new Size(widths[v], NodeHeight)),
            edges.Where(edge => blockOf[edge.Regulator] == blockOf[block[0]] && blockOf[edge.Target] == blockOf[block[0]])
                .Select(edge => (Array.IndexOf(block, edge.Regulator), Array.IndexOf(block, edge.Target))),
            layered: block.Length <= LargestLayered))];
        Rectangle[] hulls = Array.ConvertAll(inner, boxes => Hull(boxes, boxes.Length > 1 ? BlockPadding : 0));
        Frames = Arrange(
            Array.ConvertAll(hulls, hull => hull.Size),
            edges.Select(edge => (blockOf[edge.Regulator], blockOf[edge.Target])).Where(edge => edge.Item1 != edge.Item2),
            layered: true);
        foreach (var (number, block) in blocks.Index())
        {
            for (int i = 0; i < block.Length; i++)
                Boxes[block[i]] = Rectangle.Translate(inner[number][i], Frames[number].Center - hulls[number].Center);
        }

        Curves = Route(edges);
        Bounds = Hull([.. Frames, .. Curves.Select(curve => curve.BoundingBox)], 16);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Each variable's box. The y axis points up.</summary>
    public Rectangle[] Boxes { get; }

    /// <summary>Each block's box.</summary>
    public Rectangle[] Frames { get; }

    /// <summary>Each edge's line, which stops short of its target to leave room for its head.</summary>
    public ICurve[] Curves { get; }

    public Rectangle Bounds { get; }

    private static Rectangle Hull(Rectangle[] boxes, double padding)
    {
        var hull = new Rectangle(boxes);
        hull.Pad(padding);
        return hull;
    }

    private static GeometryGraph GraphOf(IEnumerable<Rectangle> boxes, IEnumerable<(int From, int To)> edges)
    {
        var graph = new GeometryGraph();
        foreach (Rectangle box in boxes)
            graph.Nodes.Add(new Node(CurveFactory.CreateRectangleWithRoundedCorners(box.Width, box.Height, 6, 6, box.Center)));
        foreach (var (from, to) in edges)
            graph.Edges.Add(new Edge(graph.Nodes[from], graph.Nodes[to]));
        return graph;
    }

    // Tries both directions of a hierarchy and a layout by distances, and takes the one that a page shows largest.
    private Rectangle[] Arrange(Size[] sizes, IEnumerable<(int, int)> edges, bool layered)
    {
        if (sizes.Length == 1)
            return [new Rectangle(sizes[0], new Point())];
        (int, int)[] distinct = [.. edges.Distinct()];
        List<Rectangle[]> layouts = layered ? [Place(Layers(0)), Place(Layers(Math.PI / 2))] : [];
        if (layouts.Count == 0 || layouts.Min(Extent) > 3000)
            layouts.Add(Place(
                new MdsLayoutSettings { ScaleX = 90, ScaleY = 70, NodeSeparation = 16, IterationsWithMajorization = 60 }));
        return layouts.MinBy(Extent)!;

        // A small graph should fit a page whole. A large one is kept legible by running down it.
        static double Extent(Rectangle[] boxes) =>
            Math.Max(Hull(boxes, 0).Width, (boxes.Length <= LargestLayered ? 0.9 : 0.6) * Hull(boxes, 0).Height);

        static SugiyamaLayoutSettings Layers(double angle) =>
            new() { NodeSeparation = 22, LayerSeparation = 40, Transformation = PlaneTransformation.Rotation(angle) };

        Rectangle[] Place(LayoutAlgorithmSettings settings)
        {
            GeometryGraph graph = GraphOf(sizes.Select(size => new Rectangle(size, new Point())), distinct);
            settings.EdgeRoutingSettings.EdgeRoutingMode = EdgeRoutingMode.StraightLine;
            LayoutHelpers.CalculateLayout(graph, settings, _cancel);
            return [.. graph.Nodes.Select((node, i) => new Rectangle(sizes[i], node.Center))];
        }
    }

    private ICurve[] Route(List<Influence> edges)
    {
        GeometryGraph graph = GraphOf(Boxes, []);
        List<Edge> lines = edges.ConvertAll(edge => new Edge(graph.Nodes[edge.Regulator], graph.Nodes[edge.Target]));
        foreach (Edge line in lines)
        {
            line.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = 7 };
            graph.Edges.Add(line);
        }

        graph.UpdateBoundingBox();
        if (lines.Count is > 0 and <= MostRouted)
            new SplineRouter(graph, 4, 8, Math.PI / 6).Run(_cancel);
        foreach (Edge line in lines.Where(line => line.Curve is null))
            StraightLineEdges.RouteEdge(line, 0);
        return [.. lines.Select(line => line.Curve)];
    }
}
