using System.Collections.Immutable;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Traps;

/// <summary>
/// Finds minimal trap spaces block by block. On a set closed under ancestors, a minimal trap space is a minimal one of that set,
/// since a smaller one there would shrink the whole. So each of the first block's is extended in turn, with its constants
/// propagated, which splits the later blocks further.
/// </summary>
internal sealed class MinimalTraps(CompiledNetwork network, Meter meter)
{
    private readonly ResidualRules _residuals = new(network, meter);
    private readonly Dictionary<ulong[], BigInteger> _counts = new(Bits.Equality);

    /// <summary>The minimal trap spaces of a subsystem, lazily. Each cube also has the context's values.</summary>
    public IEnumerable<Cube> List(Subsystem system)
    {
        var forks = new Stack<IEnumerator<Branch>>();
        forks.Push(Enumerable.Repeat(new Branch(Around(system), [system.Variables]), 1).GetEnumerator());
        while (forks.TryPeek(out IEnumerator<Branch>? fork))
        {
            meter.Check();
            if (!fork.MoveNext())
                forks.Pop();
            else if (fork.Current.Pending.IsEmpty)
                yield return fork.Current.Values;
            else
                forks.Push(Extend(fork.Current).GetEnumerator());
        }
    }

    /// <summary>Counts them. Groups that share no open variable multiply, and alike ones are counted once.</summary>
    public BigInteger Count(Subsystem system) => Count(system.Variables, Around(system));

    private static Cube Around(Subsystem system) => new(Bits.Complement(system.Mask), system.Context);

    private IEnumerable<Branch> Extend(Branch branch)
    {
        ImmutableStack<int[]> pending = branch.Pending.Pop(out int[] group);
        var (rest, values) = Propagate(group, branch.Values);
        List<int[]> blocks = Graph.StronglyConnected(Influence(rest, values));
        if (blocks.Count == 1)
            return TrapClauses.Minimal(network, rest, values, meter).Select(trap => new Branch(values.With(trap), pending));
        for (int i = blocks.Count - 1; i >= 0; i--)
            pending = pending.Push(Array.ConvertAll(blocks[i], place => rest[place]));
        return [new Branch(values, pending)];
    }

    private BigInteger Count(int[] variables, Cube around)
    {
        meter.Check();
        var (rest, values) = Propagate(variables, around);
        int[] core = WithoutFollowers(rest, values);
        BigInteger count = 1;
        foreach (int[] group in Graph.Independent(Influence(core, values)))
            count *= CountConnected(Array.ConvertAll(group, place => core[place]), values);
        return count;
    }

    private BigInteger CountConnected(int[] group, Cube around)
    {
        ulong[] key = _residuals.KeyOf(group, around.Values, Bits.Complement(around.Mask));
        if (_counts.TryGetValue(key, out BigInteger count))
            return count;
        int[] block = FirstBlock(group, around), later = [.. group.Except(block)];
        foreach (Cube trap in TrapClauses.Minimal(network, block, around, meter))
            count += later.Length == 0 ? 1 : Count(later, around.With(trap));

        // The counts only save work, so they make way when memory runs short.
        if (_counts.Count * (100L + (8 * network.Count)) > meter.FreeBytes / 2)
            _counts.Clear();
        _counts.Add(key, count);
        return count;
    }

    // Of the blocks that nothing in the group regulates, the one that acts on most, as its values will simplify most.
    private int[] FirstBlock(int[] group, Cube around)
    {
        int[][] graph = Influence(group, around), targets = Graph.Reverse(graph, group.Length);
        int[] block = Graph.StronglyConnected(graph)
            .Where(members => Graph.ControlNodes(members, graph).Length == 0)
            .MaxBy(members => members.Sum(place => targets[place].Length) / members.Length)!;
        return Array.ConvertAll(block, place => group[place]);
    }

    // A variable that is upstream of no feedback has one value, or none, in each trap space of the others.
    private int[] WithoutFollowers(int[] variables, Cube around)
    {
        bool[] isCore = Upstream.CorePlaces(Influence(variables, around));
        return [.. variables.Where((_, place) => isCore[place])];
    }

    private (int[] Open, Cube Values) Propagate(int[] variables, Cube around)
    {
        ulong[] state = Bits.Copy(around.Values), unknown = Bits.Complement(around.Mask);
        int[] open = Percolation.Run(network, variables, state, unknown);
        return (open, new Cube(Bits.Complement(unknown), state));
    }

    private int[][] Influence(int[] variables, Cube around) =>
        network.Rules.Influence(variables, around.Values, Bits.Complement(around.Mask));

    /// <param name="Values">What is fixed so far.</param>
    /// <param name="Pending">The groups of variables still to come. Any other variable without a value stays free.</param>
    private sealed record Branch(Cube Values, ImmutableStack<int[]> Pending);
}
