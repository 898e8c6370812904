namespace BnGen.Tool;

/// <summary>A family of sets, and those that are listed: the smallest first, then in the order of the variables.</summary>
internal sealed record SetList(BigInteger Count, List<IReadOnlyList<string>> Listed)
{
    public static SetList None { get; } = new(0, []);

    public static SetList Of(VariableSets sets, int most, Dynamics<NetworkState> dynamics, CancellationToken token)
    {
        var memory = new OutputMemory(dynamics);
        var listed = new List<IReadOnlyList<string>>();
        foreach (IReadOnlyList<string> set in sets.Take(most))
        {
            token.ThrowIfCancellationRequested();
            memory.Keep(objects: 2, contentBytes: set.Count * IntPtr.Size);
            listed.Add(set);
        }

        listed.Sort((a, b) => Compare(a, b, dynamics.Network));
        return new SetList(sets.Count, listed);
    }

    private static int Compare(IReadOnlyList<string> a, IReadOnlyList<string> b, Network network)
    {
        int order = a.Count - b.Count;
        for (int i = 0; i < a.Count && order == 0; i++)
            order = network.IndexOf(a[i]) - network.IndexOf(b[i]);
        return order;
    }
}
