using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Index;

/// <summary>
/// Answers queries on one basin. The distance from a state is the shortest path through the basin's diagram, where
/// an edge costs one if it disagrees with the state. Nodes follow their children, which the unchecked reads rely on.
/// </summary>
internal sealed class BasinQuery
{
    /// <summary>Further than any basin, and still so with one added.</summary>
    private const int Far = 1 << 24;

    private readonly Node[] _nodes;
    private readonly NarrowQuery? _narrow;

    public BasinQuery(Diagram diagram)
    {
        Diagram = diagram;
        _narrow = NarrowQuery.For(diagram);

        // From the bottom level up, so that neighbouring nodes do not wait for each other.
        int[] order = [.. Enumerable.Range(0, diagram.Nodes.Length).OrderByDescending(i => diagram.Nodes[i].Rank)];
        var places = new int[order.Length];
        _nodes = new Node[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            var (rank, low, high) = diagram.Nodes[order[i]];
            places[order[i]] = i;
            _nodes[i] = i < 2 ? default : new Node(places[low], places[high], diagram.Variables[rank], rank);
        }
    }

    public Diagram Diagram { get; }

    public ReadOnlySpan<Node> Nodes => _nodes;

    private bool FitsStack => _nodes.Length <= Scratch.MostOnStack / sizeof(int);

    public bool Contains(ReadOnlySpan<ulong> state)
    {
        int at = _nodes.Length - 1;
        while (at > 1)
            at = _nodes[at].Child(Bits.Value(state, _nodes[at].Variable));
        return at == 1;
    }

    public int Distance(ReadOnlySpan<ulong> state) => _narrow?.Distance(state) ?? NodeByNode(state);

    /// <summary>The distance by the plain shortest path, which serves any diagram.</summary>
    [SkipLocalsInit]
    public int NodeByNode(ReadOnlySpan<ulong> state) =>
        Measure(state, FitsStack ? stackalloc int[_nodes.Length] : Scratch.Take<int>(_nodes.Length));

    /// <summary>
    /// Sets the bits of one best toggle set: going down the diagram, a variable is kept whenever a best set can keep
    /// it.
    /// </summary>
    [SkipLocalsInit]
    public void AddBest(ReadOnlySpan<ulong> state, Span<ulong> toggles)
    {
        Span<int> distances = FitsStack ? stackalloc int[_nodes.Length] : Scratch.Take<int>(_nodes.Length);
        Measure(state, distances);
        Trace(state, distances, 1, toggles);
    }

    /// <summary>Follows a shortest path, given the nodes' distances at a stride.</summary>
    public void Trace<T>(ReadOnlySpan<ulong> state, ReadOnlySpan<T> distances, int stride, Span<ulong> toggles)
        where T : IBinaryInteger<T>
    {
        for (int at = _nodes.Length - 1; distances[at * stride] != T.Zero;)
        {
            ref readonly Node node = ref _nodes[at];
            int value = Bits.Value(state, node.Variable);
            int toggled = distances[node.Child(value) * stride] == distances[at * stride] ? 0 : 1;
            toggles[node.Variable >> 6] |= (ulong)toggled << node.Variable;
            at = node.Child(value ^ toggled);
        }
    }

    /// <summary>
    /// Every best toggle set, each added to a copy of <paramref name="toggles"/>, with that of <see cref="AddBest"/>
    /// first.
    /// </summary>
    public IEnumerable<ulong[]> AllBest(ulong[] state, ulong[] toggles)
    {
        var distances = new int[_nodes.Length];
        Measure(state, distances);
        var work = new Stack<(int At, ulong[] Toggles)>([(_nodes.Length - 1, toggles)]);
        while (work.TryPop(out var path))
        {
            if (distances[path.At] == 0)
            {
                yield return path.Toggles;
                continue;
            }

            Node node = _nodes[path.At];
            int value = Bits.Value(state, node.Variable);
            if (distances[node.Child(value ^ 1)] + 1 == distances[path.At])
            {
                ulong[] more = Bits.Copy(path.Toggles);
                Bits.Flip(more, node.Variable);
                work.Push((node.Child(value ^ 1), more));
            }

            if (distances[node.Child(value)] == distances[path.At])
                work.Push((node.Child(value), path.Toggles));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Measure(ReadOnlySpan<ulong> state, Span<int> distances)
    {
        Node[] nodes = _nodes;
        ref int first = ref MemoryMarshal.GetReference(distances[..nodes.Length]);
        first = Far;
        Unsafe.Add(ref first, 1) = 0;
        int distance = 0;
        for (int i = 2; i < nodes.Length; i++)
        {
            ref Node node = ref nodes[i];
            int on = Bits.Value(state, node.Variable);
            int viaHigh = Unsafe.Add(ref first, (uint)node.High) + (on ^ 1);
            int gain = Unsafe.Add(ref first, (uint)node.Low) + on - viaHigh;

            // A minimum without a branch, which random states would mispredict.
            Unsafe.Add(ref first, (uint)i) = distance = viaHigh + (gain & (gain >> 31));
        }

        return distance;
    }

    internal readonly record struct Node(int Low, int High, int Variable, int Rank)
    {
        public int Child(int value) => Low ^ ((Low ^ High) & -value);
    }
}
