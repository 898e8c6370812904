namespace BnGen.Model;

/// <summary>Decompositions of an influence graph, given as each vertex's regulators.</summary>
internal static class Graph
{
    /// <summary>The strongly connected components, regulators before their targets, each ascending (Tarjan, on a loop).</summary>
    public static List<int[]> StronglyConnected(int[][] regulators)
    {
        int count = regulators.Length, clock = 0, open = 0;
        int[] entered = new int[count], lowest = new int[count], nextEdge = new int[count], path = new int[count],
        stack = new int[count];
        var components = new List<int[]>();
        for (int start = 0; start < count; start++)
        {
            if (entered[start] != 0)
                continue;
            path[0] = start;
            for (int depth = 0; depth >= 0;)
            {
                int v = path[depth];
                if (entered[v] == 0)
                    (entered[v], lowest[v], stack[open++]) = (++clock, clock, v);
                if (nextEdge[v] < regulators[v].Length)
                {
                    int u = regulators[v][nextEdge[v]];
                    if (entered[u] == 0)
                        path[++depth] = u;
                    else
                        (lowest[v], nextEdge[v]) = (Math.Min(lowest[v], lowest[u]), nextEdge[v] + 1);
                    continue;
                }

                depth--;
                if (lowest[v] != entered[v])
                    continue;
                int first = Array.LastIndexOf(stack, v, open - 1);
                var component = new int[open - first];
                Array.Copy(stack, first, component, 0, component.Length);
                open = first;
                foreach (int member in component)
                    lowest[member] = int.MaxValue;
                Array.Sort(component);
                components.Add(component);
            }
        }

        return components;
    }

    /// <summary>The groups of vertices that no edge joins, each ascending.</summary>
    public static List<int[]> Independent(int[][] regulators)
    {
        var leader = new int[regulators.Length];
        for (int v = 0; v < leader.Length; v++)
            leader[v] = v;
        for (int v = 0; v < leader.Length; v++)
        {
            foreach (int u in regulators[v])
            {
                var (a, b) = (Find(u), Find(v));
                leader[Math.Max(a, b)] = Math.Min(a, b);
            }
        }

        var members = new List<int>?[leader.Length];
        for (int v = 0; v < leader.Length; v++)
            (members[Find(v)] ??= []).Add(v);
        return [.. members.OfType<List<int>>().Select(group => group.ToArray())];

        int Find(int v)
        {
            while (leader[v] != v)
                v = leader[v] = leader[leader[v]];
            return v;
        }
    }

    /// <summary>For each number below a count, the lists that have it, ascending.</summary>
    public static int[][] Reverse(int[][] lists, int count)
    {
        var counts = new int[count];
        foreach (int[] list in lists)
        {
            foreach (int member in list)
                counts[member]++;
        }

        int[][] holders = Array.ConvertAll(counts, length => new int[length]);
        for (int i = lists.Length - 1; i >= 0; i--)
        {
            foreach (int member in lists[i])
                holders[member][--counts[member]] = i;
        }

        return holders;
    }

    /// <summary>The graph among some vertices, renumbered by their positions in that ascending list.</summary>
    public static int[][] Induced(int[] vertices, Func<int, int[]> regulators)
    {
        var graph = new int[vertices.Length][];
        var inside = new List<int>();
        for (int i = 0; i < vertices.Length; i++)
        {
            inside.Clear();
            foreach (int regulator in regulators(vertices[i]))
            {
                if (Array.BinarySearch(vertices, regulator) is >= 0 and var at)
                    inside.Add(at);
            }

            graph[i] = [.. inside];
        }

        return graph;
    }

    /// <summary>The regulators of a component that lie outside it: its control nodes, ascending.</summary>
    public static int[] ControlNodes(int[] component, int[][] regulators)
    {
        int[] outside = [.. component.SelectMany(v => regulators[v]).Distinct().Where(u => Array.BinarySearch(component, u) < 0)];
        Array.Sort(outside);
        return outside;
    }
}
