using System.Runtime.CompilerServices;

namespace BnGen.Diagrams;

/// <summary>
/// The cheapest paths from the nodes of a finished diagram to its true terminal, where each rank has a toll for its low
/// edge and one for its high edge. A rank that a path skips is free.
/// </summary>
internal sealed class ShortestPaths
{
    /// <summary>More than any path can cost, and small enough that two of it do not overflow.</summary>
    public const int Impossible = 1_050_000_000;

    private readonly Diagram.Node[] _nodes;
    private readonly int[] _lowTolls;
    private readonly int[] _highTolls;
    private readonly int[] _lengths;

    private ShortestPaths(Diagram.Node[] nodes, int[] lowTolls, int[] highTolls, int[] lengths)
    {
        _nodes = nodes;
        _lowTolls = lowTolls;
        _highTolls = highTolls;
        _lengths = lengths;
    }

    /// <summary>The cost of the cheapest path from the root, or <see cref="Impossible"/>.</summary>
    public int Length => _lengths[^1];

    /// <summary>Measures nodes that are laid out as those of a <see cref="Diagram"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ShortestPaths Measure(Diagram.Node[] nodes, int[] lowTolls, int[] highTolls)
    {
        var lengths = new int[nodes.Length];
        lengths[0] = Impossible;
        for (int i = 2; i < nodes.Length; i++)
        {
            var (rank, low, high) = nodes[i];
            int least = Math.Min(lengths[low] + lowTolls[rank], lengths[high] + highTolls[rank]);
            lengths[i] = Math.Min(least, Impossible);
        }

        return new ShortestPaths(nodes, lowTolls, highTolls, lengths);
    }

    /// <summary>Measures a family of sets, in which a path pays for the variables that it has on.</summary>
    public static ShortestPaths OfFamily(Diagram family, Func<int, int> costOf) =>
        Measure(family.Nodes, new int[family.Variables.Length], Array.ConvertAll(family.Variables, v => costOf(v)));

    /// <summary>Whether one of the cheapest paths from a node begins with this edge.</summary>
    public bool IsCheapest(int node, bool isHigh)
    {
        var (rank, low, high) = _nodes[node];
        return _lengths[node] == (isHigh ? _lengths[high] + _highTolls[rank] : _lengths[low] + _lowTolls[rank]);
    }

    /// <summary>The edges of one cheapest path, which must exist. It prefers the lower toll, and then the low edge.</summary>
    public List<Edge> Trace()
    {
        var path = new List<Edge>();
        for (int at = _nodes.Length - 1; at > 1;)
        {
            var (rank, low, high) = _nodes[at];
            bool prefersHigh = _highTolls[rank] < _lowTolls[rank];
            bool isHigh = IsCheapest(at, prefersHigh) ? prefersHigh : !prefersHigh;
            path.Add(new Edge(rank, isHigh));
            at = isHigh ? high : low;
        }

        return path;
    }

    internal readonly record struct Edge(int Rank, bool IsHigh);
}
