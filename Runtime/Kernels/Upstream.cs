using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>Cuts a subsystem down to sets of variables that are closed under ancestors, and so evolve on their own.</summary>
internal static class Upstream
{
    /// <summary>Those of some variables that the subsystem has, with all that act on them, directly or not.</summary>
    public static Subsystem Of(CompiledNetwork network, Subsystem system, IEnumerable<int> variables)
    {
        var inside = new ulong[network.Words];
        List<int> work = [.. variables.Where(v => Bits.Get(system.Mask, v))];
        while (work.Count > 0)
        {
            int v = work[^1];
            work.RemoveAt(work.Count - 1);
            if (Bits.Get(inside, v))
                continue;
            Bits.Flip(inside, v);
            network.Rules.Evaluate(v, system.Context, system.Mask, regulators: work);
        }

        return new Subsystem(Bits.Members(inside), system.Context);
    }

    /// <summary>
    /// The feedback loops, inputs included, with their ancestors. The other variables only follow, so the attractors of this
    /// core are one for one those of the subsystem, and their basins are the same with the followers free.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="system">The subsystem.</param>
    /// <param name="followers">The other variables, each after its regulators.</param>
    public static Subsystem Core(CompiledNetwork network, Subsystem system, out int[] followers)
    {
        int[][] graph = network.Rules.Influence(system.Variables, system.Context, system.Mask);
        bool[] isCore = CorePlaces(graph);
        IEnumerable<int> inOrder = Graph.StronglyConnected(graph).Select(block => block[0]);
        followers = [.. inOrder.Where(place => !isCore[place]).Select(place => system.Variables[place])];
        return new Subsystem([.. system.Variables.Where((_, place) => isCore[place])], system.Context);
    }

    /// <summary>The core that is left once constants are propagated. It keeps the attractors, but not the basins.</summary>
    public static Subsystem SettledCore(CompiledNetwork network, Subsystem system) =>
        Core(network, Percolation.Run(network, system), out _);

    /// <summary>Which vertices of an influence graph lie on a loop or act on one.</summary>
    public static bool[] CorePlaces(int[][] graph)
    {
        var isCore = new bool[graph.Length];
        List<int[]> blocks = Graph.StronglyConnected(graph);
        for (int i = blocks.Count - 1; i >= 0; i--)
        {
            int[] block = blocks[i];
            if (block.Length == 1 && !isCore[block[0]] && !graph[block[0]].Contains(block[0]))
                continue;
            foreach (int place in block)
                Array.ForEach(graph[place], regulator => isCore[regulator] = true);
        }

        return isCore;
    }

    /// <summary>The groups of a subsystem's variables that share no rule.</summary>
    public static List<Subsystem> Independent(CompiledNetwork network, Subsystem system)
    {
        List<int[]> groups = Graph.Independent(network.Rules.Influence(system.Variables, system.Context, system.Mask));
        return groups.ConvertAll(
            group => new Subsystem(Array.ConvertAll(group, place => system.Variables[place]), system.Context));
    }
}
