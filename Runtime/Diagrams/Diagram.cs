using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>
/// A finished decision diagram in one array: the two terminals, then inner nodes after their children, the root last.
/// </summary>
/// <param name="variables">The variables that it tests, from the top down.</param>
/// <param name="nodes">The nodes. The empty set has only the first terminal.</param>
internal sealed class Diagram(int[] variables, Diagram.Node[] nodes) : Factor
{
    private object? _count;

    public static Diagram Empty { get; } = new([], [default]);

    public static Diagram Full { get; } = new([], [default, default]);

    public override int[] Variables => variables;

    public Node[] Nodes => nodes;

    public int Root => nodes.Length - 1;

    public override BigInteger Count => (BigInteger)(_count ??= variables.Length < 64 ? CountInWords() : CountInBigIntegers());

    public override long Bytes => 96 + (12L * nodes.Length) + (4L * variables.Length);

    public override bool Contains(ReadOnlySpan<ulong> state)
    {
        int at = Root;
        while (at > 1)
            at = Bits.Get(state, variables[nodes[at].Rank]) ? nodes[at].High : nodes[at].Low;
        return at == 1;
    }

    public override int Build(Workspace workspace) => Build(workspace.Store, workspace.LevelOf);

    public int Build(DiagramStore store, Func<int, int> levelOf)
    {
        int[] levels = Array.ConvertAll(variables, v => levelOf(v));
        var made = new int[Math.Max(2, nodes.Length)];
        made[1] = 1;
        for (int i = 2; i < nodes.Length; i++)
            made[i] = store.Branch(levels[nodes[i].Rank], made[nodes[i].Low], made[nodes[i].High]);
        return made[Root];
    }

    /// <summary>The variables that have the same value in all its states. It must not be empty.</summary>
    public Cube Constants(int words)
    {
        var seen = new byte[variables.Length];
        var skips = new int[variables.Length + 1];
        for (int i = 2; i < nodes.Length; i++)
        {
            Edge(nodes[i].Rank, nodes[i].Low, 1);
            Edge(nodes[i].Rank, nodes[i].High, 2);
        }

        ulong[] mask = new ulong[words], values = new ulong[words];
        for (int rank = 0, skipping = 0; rank < seen.Length; rank++)
        {
            skipping += skips[rank];
            Bits.Set(mask, variables[rank], skipping == 0 && seen[rank] != 3);
            Bits.Set(values, variables[rank], seen[rank] == 2);
        }

        return new Cube(mask, values);

        void Edge(int rank, int child, byte side)
        {
            if (child == 0)
                return;
            seen[rank] |= side;
            skips[rank + 1]++;
            skips[nodes[child].Rank]--;
        }
    }

    /// <summary>The same set with its <see cref="Constants"/> freed.</summary>
    public Diagram Without(Cube constants)
    {
        int[] kept = Array.FindAll(variables, v => constants[v] == Truth.Unknown);
        if (kept.Length == variables.Length)
            return this;
        int[] ranks = Array.ConvertAll(variables, v => Array.IndexOf(kept, v)), places = new int[nodes.Length];
        places[1] = 1;
        List<Node> copy = [new(kept.Length, 0, 0), new(kept.Length, 0, 0)];
        for (int i = 2; i < nodes.Length; i++)
        {
            var (rank, low, high) = nodes[i];
            places[i] = ranks[rank] < 0 ? places[Math.Max(low, high)] : copy.Count;
            if (ranks[rank] >= 0)
                copy.Add(new Node(ranks[rank], places[low], places[high]));
        }

        return new Diagram(kept, [.. copy]);
    }

    // A node's count is over all the variables, as if it were the root, which makes it the mean of its children's.
    private BigInteger CountInWords()
    {
        var counts = new ulong[Math.Max(2, nodes.Length)];
        counts[1] = 1ul << variables.Length;
        for (int i = 2; i < nodes.Length; i++)
            counts[i] = (counts[nodes[i].Low] + counts[nodes[i].High]) >> 1;
        return counts[Root];
    }

    private BigInteger CountInBigIntegers()
    {
        var counts = new BigInteger[nodes.Length];
        counts[1] = BigInteger.One;
        for (int i = 2; i < nodes.Length; i++)
        {
            var (rank, low, high) = nodes[i];
            counts[i] = (counts[low] << (nodes[low].Rank - rank - 1)) + (counts[high] << (nodes[high].Rank - rank - 1));
        }

        return counts[Root];
    }

    /// <summary>A test of the variable with this rank in <see cref="Variables"/>. Terminals rank after them all.</summary>
    internal readonly record struct Node(int Rank, int Low, int High);
}
