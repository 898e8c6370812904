using System.ComponentModel;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.CompilerServices;

/// <summary>What every generated state type does alike.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class PackedStates
{
    /// <summary>A 0 or a 1 for each variable.</summary>
    public static string Format(ReadOnlySpan<ulong> words, int length) => string.Create(length, words, (text, bits) =>
    {
        for (int v = 0; v < text.Length; v++)
            text[v] = (char)('0' + Bits.Value(bits, v));
    });

    /// <summary>Reads exactly <paramref name="length"/> zeros and ones.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, Span<ulong> words, int length)
    {
        words.Clear();
        if (text.Length != length || text.ContainsAnyExcept('0', '1'))
            return false;
        for (int v = 0; v < length; v++)
            Bits.Set(words, v, text[v] == '1');
        return true;
    }

    /// <summary>The error for a text that <see cref="TryParse"/> refuses.</summary>
    public static FormatException NotAState(ReadOnlySpan<char> text, int length) =>
        new($"{Wording.Quote(text.ToString())} is not a state. Write a 0 or a 1 for each of the {length} variables.");

    /// <summary>Returns a variable's number, having checked that a state of this length has it.</summary>
    public static int Index(int variable, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)variable, (uint)length, nameof(variable));
        return variable;
    }

    /// <summary>A hash of all the words.</summary>
    public static int Hash(ReadOnlySpan<ulong> words) => Bits.Hash(words);

    /// <summary>
    /// Writes the state with each of the variables in <paramref name="moves"/> flipped in turn, and counts them.
    /// </summary>
    public static int Neighbours<TState>(in TState state, in TState moves, Span<TState> destination)
        where TState : unmanaged, IPackedState<TState>
    {
        // The destination may hold the state itself.
        TState from = state;
        ReadOnlySpan<ulong> words = TState.Words(in moves);
        int count = (int)Bits.Count(words), at = 0;
        if (count > destination.Length)
            throw new ArgumentException($"There are {count} states, and room for {destination.Length}. "
                + "VariableCount is always enough.", nameof(destination));
        Span<ulong> output = MemoryMarshal.Cast<TState, ulong>(destination);
        for (int i = 0; i < words.Length; i++)
        {
            for (ulong word = words[i]; word != 0; word &= word - 1, at++)
            {
                destination[at] = from;
                output[(at * words.Length) + i] ^= word & (0 - word);
            }
        }

        return count;
    }
}
