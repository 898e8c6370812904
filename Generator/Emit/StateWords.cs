namespace BnGen.Generator;

/// <summary>The fields of a generated state: variable <c>v</c> is bit <c>v % 64</c> of word <c>v / 64</c>.</summary>
internal sealed class StateWords(NetworkModel model)
{
    public int Count { get; } = Math.Max(1, (model.Count + 63) / 64);

    public IEnumerable<int> All => Enumerable.Range(0, Count);

    public string Each(string separator, Func<int, string> piece) => string.Join(separator, All.Select(piece));

    /// <summary>The expression for the state in which just these variables are on.</summary>
    public string Literal(IEnumerable<int> active)
    {
        var words = new ulong[Count];
        foreach (int v in active)
            words[v / 64] |= 1ul << v;
        return $"new State {{ {Each(", ", w => $"_word{w} = 0x{words[w]:X}")} }}";
    }
}
