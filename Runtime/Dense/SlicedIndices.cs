using System.Runtime.CompilerServices;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Dense;

/// <summary>Turns the sliced bits of a chunk's indices into the indices, by transposing each square of 32 by 32 bits.</summary>
internal static class SlicedIndices
{
    /// <summary>One vector for each bit of an index.</summary>
    public const int Rows = 32;

    /// <summary>Where a lane of a word has its index among the 32-bit results, in a vector of so many words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int PlaceOf(int word, int lane, int words)
    {
        int half = (lane >> 5) ^ (BitConverter.IsLittleEndian ? 0 : 1);
        int row = lane & (Rows - 1);
        return (2 * ((row * words) + word)) + half;
    }

    /// <summary>Each bit of a row's number changes places with that bit of a column's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Transpose<TVector, TLanes>(ReadOnlySpan<TVector> rows, Span<TVector> indices)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        rows = rows[..Rows];
        indices = indices[..Rows];
        for (int row = 0; row < Rows / 2; row++)
        {
            TVector a = rows[row], b = rows[row + (Rows / 2)];
            Exchange<TVector, TLanes>(ref a, ref b, 4);
            indices[row] = a;
            indices[row + (Rows / 2)] = b;
        }

        ExchangeMiddleBits<TVector, TLanes>(indices);
        ExchangeLowBits<TVector, TLanes>(indices);
    }

    // The passes are methods of their own because the JIT would not inline the exchanges of all three into one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ExchangeMiddleBits<TVector, TLanes>(Span<TVector> rows)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        for (int half = 0; half < Rows; half += Rows / 2)
        {
            for (int row = half; row < half + 4; row++)
                ExchangeTwo<TVector, TLanes>(rows, row, 2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void ExchangeLowBits<TVector, TLanes>(Span<TVector> rows)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        for (int row = 0; row < Rows; row += 4)
            ExchangeTwo<TVector, TLanes>(rows, row, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ExchangeTwo<TVector, TLanes>(Span<TVector> rows, int first, int bit)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        rows = rows.Slice(first, (3 << bit) + 1);
        TVector a = rows[0], b = rows[1 << bit], c = rows[2 << bit], d = rows[3 << bit];
        Exchange<TVector, TLanes>(ref a, ref b, bit);
        Exchange<TVector, TLanes>(ref c, ref d, bit);
        Exchange<TVector, TLanes>(ref a, ref c, bit + 1);
        Exchange<TVector, TLanes>(ref b, ref d, bit + 1);
        rows[0] = a;
        rows[1 << bit] = b;
        rows[2 << bit] = c;
        rows[3 << bit] = d;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Exchange<TVector, TLanes>(ref TVector a, ref TVector b, int bit)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        TVector swapped = TLanes.And(TLanes.Xor(TLanes.ShiftRight(a, 1 << bit), b), TLanes.Broadcast(~Lanes.Pattern(bit)));
        a = TLanes.Xor(a, TLanes.ShiftLeft(swapped, 1 << bit));
        b = TLanes.Xor(b, swapped);
    }
}
