using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>Finds a small set of variables that meets every negative cycle of a subsystem's influence graph.</summary>
internal static class NegativeFeedback
{
    public static List<int> Cut(CompiledNetwork network, Subsystem system, Meter meter)
    {
        int[] variables = system.Variables;
        int[][] graph = network.Rules.Influence(variables, system.Context, system.Mask);
        var cut = new List<int>();
        var work = new Stack<int[]>(Graph.StronglyConnected(graph));
        while (work.TryPop(out int[]? members))
        {
            meter.Check();
            int[][] inner = Graph.Induced(members, v => graph[v]);
            Effect EffectOf(int regulator, int target) =>
                network.Model.EffectOn(variables[members[target]], variables[members[regulator]]);
            if (IsBalanced(inner, EffectOf))
                continue;
            int chosen = Busiest(inner, EffectOf);
            cut.Add(variables[members[chosen]]);
            inner[chosen] = [];
            foreach (int[] part in Graph.StronglyConnected(inner))
            {
                if (part[0] != chosen)
                    work.Push(Array.ConvertAll(part, i => members[i]));
            }
        }

        return cut;
    }

    // A strongly connected graph has no negative cycle exactly when its vertices fall into two sides, with the
    // inhibitions between the sides and the activations within them (Harary).
    private static bool IsBalanced(int[][] graph, Func<int, int, Effect> effectOf)
    {
        var sides = new int[graph.Length];
        var reached = new List<int> { 0 };
        sides[0] = 1;
        for (int i = 0; i < reached.Count; i++)
        {
            int target = reached[i];
            foreach (int regulator in graph[target])
            {
                Effect effect = effectOf(regulator, target);
                int side = effect == Effect.Activates ? sides[target] : -sides[target];
                if (effect == Effect.Both || sides[regulator] == -side)
                    return false;
                if (sides[regulator] == 0)
                    reached.Add(regulator);
                sides[regulator] = side;
            }
        }

        return true;
    }

    private static int Busiest(int[][] graph, Func<int, int, Effect> effectOf)
    {
        int[] into = new int[graph.Length], outOf = new int[graph.Length];
        for (int target = 0; target < graph.Length; target++)
        {
            foreach (int regulator in graph[target])
            {
                bool inhibits = (effectOf(regulator, target) & Effect.Inhibits) != 0;
                if (regulator == target && inhibits)
                    return target;
                int weight = regulator == target ? 0 : inhibits ? 2 : 1;
                into[target] += weight;
                outOf[regulator] += weight;
            }
        }

        int best = 0;
        for (int v = 1; v < graph.Length; v++)
            best = (long)into[v] * outOf[v] > (long)into[best] * outOf[best] ? v : best;
        return best;
    }
}
