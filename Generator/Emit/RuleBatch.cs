namespace BnGen.Generator;

/// <summary>
/// Consecutive rules that are few enough for one method. The JIT stops optimising a method with thousands of locals
/// or operations, so a network is cut into batches, and a rule that would fill one gets methods of its own.
/// </summary>
internal sealed record RuleBatch(int First, int Count)
{
    /// <summary>The most gates and variables in one method.</summary>
    public const int MostNodes = 400;

    public IEnumerable<int> Variables => Enumerable.Range(First, Count);

    /// <summary>Cuts rules into batches, for code that is <paramref name="weight"/> times as long as their gates.</summary>
    public static List<RuleBatch> Split(List<int>[] cones, int weight = 1)
    {
        var batches = new List<RuleBatch>();
        for (int first = 0, end = 0; first < cones.Length; first = end)
        {
            int nodes = weight * Size(cones[end++]);
            while (end < cones.Length && (nodes += weight * Size(cones[end])) <= MostNodes + 3)
                end++;
            batches.Add(new RuleBatch(first, end - first));
        }

        return batches;
    }

    public static bool IsLong(List<int> cone) => cone.Count > MostNodes;

    // Storing a rule's value costs about as much as three gates.
    private static int Size(List<int> cone) => 3 + (IsLong(cone) ? 3 : cone.Count);
}
