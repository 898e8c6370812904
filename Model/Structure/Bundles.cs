namespace BnGen.Model;

/// <summary>
/// Groups variables that regulate each other and have mostly the same neighbours. The levels of a Booleanised species
/// are like that: they belong together in a diagram, and moves of single variables could never shift them as one.
/// </summary>
internal static class Bundles
{
    private const int FewestShared = 5;

    /// <summary>The groups, each ascending. Most have one variable.</summary>
    public static List<int[]> Of(int[][] regulators)
    {
        int[][] targets = Graph.Reverse(regulators, regulators.Length);
        var marks = new int[regulators.Length];
        var neighbours = new int[regulators.Length][];
        var partners = new int[regulators.Length][];
        for (int v = 0; v < regulators.Length; v++)
        {
            var own = new List<int>();
            foreach (int neighbour in (int[])[v, .. regulators[v], .. targets[v]])
            {
                if (marks[neighbour] != v + 1)
                    own.Add(neighbour);
                marks[neighbour] = v + 1;
            }

            neighbours[v] = [.. own];
            partners[v] = Array.FindAll(regulators[v], u => u < v && RegulatesInTurn(v, u) && ShareMostNeighbours(u, v));
        }

        return Graph.Independent(partners);

        bool RegulatesInTurn(int v, int u) => Array.BinarySearch(targets[v], u) >= 0;

        // The marks are those of v's neighbours. "Most" is at least half of all that either has.
        bool ShareMostNeighbours(int u, int v)
        {
            int shared = Array.FindAll(neighbours[u], neighbour => marks[neighbour] == v + 1).Length;
            int either = neighbours[u].Length + neighbours[v].Length - shared;
            return shared >= FewestShared && 2 * shared >= either;
        }
    }
}
