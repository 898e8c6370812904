using BnGen.Diagrams;

namespace BnGen.Index;

/// <summary>
/// The edges across one level of a diagram, from the nodes that paths have reached above it to those that they reach below.
/// A node that the level does not test is both its own children. Nodes are numbered by their places on their side.
/// </summary>
internal sealed class DiagramLevel(int[] children, int widthBelow)
{
    /// <summary>The child of an edge that leaves the set.</summary>
    public const int Nowhere = -1;

    public int Width => children.Length / 2;

    public int WidthBelow => widthBelow;

    /// <summary>The levels from the top down, or null if one is wider than so many nodes.</summary>
    public static DiagramLevel[]? Of(Diagram diagram, int widest)
    {
        var levels = new DiagramLevel[diagram.Variables.Length];
        List<int> above = [diagram.Root];
        for (int rank = 0; rank < levels.Length; rank++)
        {
            var below = new List<int>();
            var children = new int[2 * above.Count];
            for (int place = 0; place < above.Count; place++)
            {
                Diagram.Node node = diagram.Nodes[above[place]];
                children[2 * place] = PlaceOf(node.Rank == rank ? node.Low : above[place], below);
                children[(2 * place) + 1] = PlaceOf(node.Rank == rank ? node.High : above[place], below);
            }

            if (below.Count > widest)
                return null;
            levels[rank] = new DiagramLevel(children, below.Count);
            above = below;
        }

        return levels;
    }

    public int Child(int node, int side) => children[(2 * node) + side];

    private static int PlaceOf(int node, List<int> places)
    {
        if (node == 0)
            return Nowhere;
        if (!places.Contains(node))
            places.Add(node);
        return places.IndexOf(node);
    }
}
