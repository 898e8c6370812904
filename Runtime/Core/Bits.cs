using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace BnGen.Core;

/// <summary>States and sets of variables, packed as bit <c>v % 64</c> of word <c>v / 64</c>.</summary>
internal static class Bits
{
    public static IEqualityComparer<ulong[]> Equality { get; } = new WordEquality();

    public static int Words(int count) => (count + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Value(ReadOnlySpan<ulong> words, int bit) => (int)(words[bit >> 6] >> bit) & 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Get(ReadOnlySpan<ulong> words, int bit) => Value(words, bit) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Set(Span<ulong> words, int bit, bool value) =>
        words[bit >> 6] = (words[bit >> 6] & ~(1ul << bit)) | ((value ? 1ul : 0) << bit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(Span<ulong> words, int bit) => words[bit >> 6] ^= 1ul << bit;

    public static ulong[] Copy(ReadOnlySpan<ulong> words) => words.ToArray();

    public static ulong[] Of(int words, ReadOnlySpan<int> bits)
    {
        var result = new ulong[words];
        foreach (int bit in bits)
            result[bit >> 6] |= 1ul << bit;
        return result;
    }

    /// <summary>The bits that are set, ascending.</summary>
    public static int[] Members(ReadOnlySpan<ulong> words)
    {
        var members = new int[Count(words)];
        for (int i = 0, count = 0; i < words.Length; i++)
        {
            for (ulong word = words[i]; word != 0; word &= word - 1)
                members[count++] = (i << 6) + BitOperations.TrailingZeroCount(word);
        }

        return members;
    }

    public static long Count(ReadOnlySpan<ulong> words)
    {
        long count = 0;
        foreach (ulong word in words)
            count += BitOperations.PopCount(word);
        return count;
    }

    /// <summary>The bits of one set that are not in another.</summary>
    public static ulong[] Complement(ulong[] set) => Array.ConvertAll(set, word => ~word);

    public static ulong[] Except(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> other)
    {
        ulong[] rest = Copy(set);
        for (int i = 0; i < rest.Length; i++)
            rest[i] &= ~other[i];
        return rest;
    }

    /// <summary>Up to 64 values as the bits of a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pack(ReadOnlySpan<bool> values)
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
        ulong word = 0;
        int at = 0;
        for (; at + 16 <= bytes.Length; at += 16)
            word |= (ulong)Vector128.GreaterThan(Vector128.Create(bytes[at..]), default).ExtractMostSignificantBits() << at;
        for (; at < bytes.Length; at++)
            word |= (values[at] ? 1ul : 0) << at;
        return word;
    }

    public static void Unpack(ulong word, Span<bool> values)
    {
        for (int i = 0; i < values.Length; i++)
            values[i] = (word >> i & 1) != 0;
    }

    /// <summary>Overwrites the bits of <paramref name="target"/> that are in a mask.</summary>
    public static void Assign(Span<ulong> target, ReadOnlySpan<ulong> mask, ReadOnlySpan<ulong> values)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] = (target[i] & ~mask[i]) | (values[i] & mask[i]);
    }

    /// <summary>Orders states as their patterns sort: by the first variable on which they differ.</summary>
    public static int Compare(ReadOnlySpan<ulong> a, ReadOnlySpan<ulong> b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i] != b[i])
                return (a[i] >> BitOperations.TrailingZeroCount(a[i] ^ b[i]) & 1) == 0 ? -1 : 1;
        }

        return 0;
    }

    /// <summary>Transposes 64 words of 64 bits in place: between 64 states and their 64 sliced variables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(Span<ulong> square)
    {
        square = square[..64];
        for (int bit = 5; bit >= 0; bit--)
        {
            int width = 1 << bit;
            ulong mask = ~Lanes.Pattern(bit);
            for (int i = 0; i < 64; i = (i + width + 1) & ~width)
            {
                ulong swapped = ((square[i] >> width) ^ square[i + width]) & mask;
                square[i] ^= swapped << width;
                square[i + width] ^= swapped;
            }
        }
    }

    public static int Hash(ReadOnlySpan<ulong> words)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(words));
        return hash.ToHashCode();
    }

    private sealed class WordEquality : IEqualityComparer<ulong[]>, IAlternateEqualityComparer<ReadOnlySpan<ulong>, ulong[]>
    {
        public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(ulong[] obj) => Hash(obj);

        public bool Equals(ReadOnlySpan<ulong> alternate, ulong[] other) => alternate.SequenceEqual(other);

        public int GetHashCode(ReadOnlySpan<ulong> alternate) => Hash(alternate);

        public ulong[] Create(ReadOnlySpan<ulong> alternate) => alternate.ToArray();
    }
}
