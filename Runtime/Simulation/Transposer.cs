using System.Runtime.CompilerServices;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Simulation;

/// <summary>Moves a population's members between their sliced form and packed states, 64 at a time, on the stack.</summary>
internal static class Transposer
{
    /// <summary>Writes the packed states of a group's 64 places, one after another.</summary>
    [SkipLocalsInit]
    public static void Unslice(SlicedStates sliced, int group, Span<ulong> states)
    {
        int words = Bits.Words(sliced.Variables);
        Span<ulong> square = stackalloc ulong[64];
        for (int word = 0; word < words; word++)
        {
            for (int bit = 0, v = 64 * word; bit < 64; bit++, v++)
                square[bit] = v < sliced.Variables ? sliced.Word(group, v) : 0;
            Bits.Transpose(square);
            for (int member = 0; member < 64; member++)
                states[(member * words) + word] = square[member];
        }
    }

    [SkipLocalsInit]
    public static void CopyTo<TState>(SlicedStates sliced, Span<TState> states)
        where TState : struct, IPackedState<TState>
    {
        int words = Bits.Words(sliced.Variables);
        Span<ulong> packed = stackalloc ulong[64 * words];
        for (int member = 0; member < sliced.Count; member++)
        {
            if (member % 64 == 0)
                Unslice(sliced, member / 64, packed);
            states[member] = TState.FromWords(packed.Slice(member % 64 * words, words), sliced.Variables);
        }
    }

    /// <summary>Gives the members these states' values of the variables in a mask.</summary>
    public static void CopyFrom<TState>(SlicedStates sliced, ReadOnlySpan<TState> states, ulong[] mask)
        where TState : struct, IPackedState<TState>
    {
        Span<ulong> square = stackalloc ulong[64];
        for (int group = 0; group < sliced.Groups; group++)
        {
            ReadOnlySpan<TState> members = states.Slice(64 * group, Math.Min(64, states.Length - (64 * group)));
            for (int word = 0; word < mask.Length; word++)
            {
                for (int i = 0; i < members.Length; i++)
                    square[i] = TState.Words(in members[i])[word];
                Bits.Transpose(square);
                for (ulong left = mask[word]; left != 0; left &= left - 1)
                {
                    int bit = BitOperations.TrailingZeroCount(left);
                    sliced.Assign(group, (64 * word) + bit, square[bit]);
                }
            }
        }
    }
}
