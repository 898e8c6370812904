namespace BnGen.Index;

/// <summary>For the nodes on one side of a level, the most that one can be further than another from a state.</summary>
internal sealed class Handicaps(int width)
{
    private readonly int[] _bounds = new int[width * width];

    /// <summary>Those below the last level, where only the terminal is.</summary>
    public static Handicaps OfTerminal { get; } = new(1);

    public int Of(int node, int rival) => _bounds[(rival * width) + node];

    /// <summary>
    /// Those above a level, if these are below it. Whatever value the state has and whichever edge is the rival's best, the node
    /// may answer with any edge of its own, and is then behind by at most the edges' difference and their children's handicap.
    /// </summary>
    public Handicaps Above(DiagramLevel level)
    {
        var above = new Handicaps(level.Width);
        for (int rival = 0; rival < level.Width; rival++)
        {
            for (int node = 0; node < level.Width; node++)
            {
                int bound = Math.Max(Against(level, node, rival, side: 0), Against(level, node, rival, side: 1));
                above._bounds[(rival * level.Width) + node] = bound;
            }
        }

        return above;
    }

    // At worst the state agrees with the rival's edge. The node's edge on that side is then free too, and its other costs one.
    private int Against(DiagramLevel level, int node, int rival, int side)
    {
        int theirs = level.Child(rival, side);
        if (theirs == DiagramLevel.Nowhere)
            return int.MinValue;
        int same = level.Child(node, side), other = level.Child(node, 1 - side);
        return Math.Min(
            same == DiagramLevel.Nowhere ? int.MaxValue : Of(same, theirs),
            other == DiagramLevel.Nowhere ? int.MaxValue : Of(other, theirs) + 1);
    }
}
