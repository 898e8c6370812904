using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Dense;

/// <summary>A finished set with one bit a state. Under six variables, the bits repeat to fill one word.</summary>
/// <param name="variables">The variable of each bit of a state's index, from the lowest.</param>
/// <param name="words">The bits.</param>
internal sealed class BitSet(int[] variables, ulong[] words) : Factor
{
    private long _count = -1;

    public override int[] Variables => variables;

    public ulong[] Words => words;

    public override BigInteger Count => _count >= 0 ? _count : _count = Bits.Count(words) >> Math.Max(0, 6 - variables.Length);

    public override long Bytes => 96 + (8L * words.Length);

    public static int WordsFor(int variables) => 1 << Math.Max(0, variables - 6);

    public static long IndexOf(int[] variables, ReadOnlySpan<ulong> state)
    {
        long index = 0;
        for (int i = 0; i < variables.Length; i++)
            index |= (long)Bits.Value(state, variables[i]) << i;
        return index;
    }

    public static void WriteState(int[] variables, long index, Span<ulong> state)
    {
        for (int i = 0; i < variables.Length; i++)
            Bits.Set(state, variables[i], (index >> i & 1) != 0);
    }

    public override bool Contains(ReadOnlySpan<ulong> state)
    {
        long index = IndexOf(variables, state);
        return (words[index >> 6] >> (int)index & 1) != 0;
    }

    public override int Build(Workspace workspace)
    {
        DiagramStore store = workspace.Store;
        int[] levels = Array.ConvertAll(variables, workspace.LevelOf);
        var built = new Dictionary<ulong, int>();
        return Range(0, variables.Length);

        int Range(int start, int bits)
        {
            if (bits <= 6)
                return Word(words[start], bits);
            int half = 1 << (bits - 7);
            return words.AsSpan(start, half).SequenceEqual(words.AsSpan(start + half, half))
                ? Range(start, bits - 1)
                : store.Branch(levels[bits - 1], Range(start, bits - 1), Range(start + half, bits - 1));
        }

        // The word does not depend on the bits of the index from `bits` up.
        int Word(ulong word, int bits)
        {
            if (word is 0 or ulong.MaxValue)
                return (int)(word & 1);
            if (bits == 6 && built.TryGetValue(word, out int known))
                return known;
            ulong pattern = Lanes.Pattern(bits - 1), low = word & ~pattern, high = word & pattern;
            int width = 1 << (bits - 1);
            (low, high) = (low | (low << width), high | (high >> width));
            int node = low == high
                ? Word(low, bits - 1)
                : store.Branch(levels[bits - 1], Word(low, bits - 1), Word(high, bits - 1));
            if (bits == 6 && built.Count < 1 << 20)
                built.Add(word, node);
            return node;
        }
    }
}
