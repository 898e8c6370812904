namespace BnGen.Testing;

/// <summary>Exact chances under random asynchronous update, to hold simulations against.</summary>
internal static class MarkovChain
{
    public static void AssertBinomial(int count, int trials, double chance) =>
        Assert.InRange(Math.Abs(count - (trials * chance)), 0, (5 * Math.Sqrt(trials * Math.Abs(chance * (1 - chance))))
            + (chance > 0 ? 1 : 0));

    /// <summary>The distribution after so many steps from any of some states. A step updates one free variable.</summary>
    public static Dictionary<int, double> Evolve(BruteForce truth, int[] starts, int steps)
    {
        var now = new double[truth.States[^1] + 1];
        foreach (int start in starts)
            now[start] = 1.0 / starts.Length;
        for (int step = 0, free = int.PopCount(truth.Free); step < steps; step++)
        {
            var next = new double[now.Length];
            foreach (int state in truth.States)
            {
                next[state] += now[state] * (free - truth.Successors[state].Length) / free;
                foreach (int successor in truth.Successors[state])
                    next[successor] += now[state] / free;
            }

            now = next;
        }

        return truth.States.ToDictionary(state => state, state => now[state]);
    }
}
