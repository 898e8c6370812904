using System.Runtime.CompilerServices;

namespace BnGen.Core;

/// <summary>The SplitMix64 generator (Steele, Lea and Flood). A stream depends only on its seed, on every machine.</summary>
internal struct SplitMix(ulong seed)
{
    private ulong _state = Mix(seed);

    /// <summary>One of the streams of a seed, so that work can be shared out without changing any number.</summary>
    public static SplitMix Stream(ulong seed, ulong stream) => new(Mix(seed) ^ Mix(~stream));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>A number from zero to below a bound. The bias is under <paramref name="bound"/> in 2^64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
