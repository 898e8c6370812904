using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BnGen.Core;

/// <summary>What holds for bit-sliced vectors of any width.</summary>
internal static class Lanes
{
    /// <summary>The widest vector that the hardware has, in bits.</summary>
    public static int Widest =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector128.IsHardwareAccelerated ? 128
        : 64;

    /// <summary>The places in a word whose index has one of its six bits set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Pattern(int bit) =>
        bit == 0 ? 0xAAAAAAAAAAAAAAAA
        : bit == 1 ? 0xCCCCCCCCCCCCCCCC
        : bit == 2 ? 0xF0F0F0F0F0F0F0F0
        : bit == 3 ? 0xFF00FF00FF00FF00
        : bit == 4 ? 0xFFFF0000FFFF0000
        : 0xFFFFFFFF00000000;
}
