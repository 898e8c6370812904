using BnGen.Core;

namespace BnGen;

/// <summary>
/// Random numbers that go on from one call to the next, and depend only on their seed. Keep it in a field or a variable and
/// pass it by <see langword="ref"/>: a copy repeats the same numbers.
/// </summary>
public struct RandomSource
{
    internal SplitMix Generator;

    /// <summary>The stream that a run with this seed uses.</summary>
    public RandomSource(ulong seed) => Generator = new SplitMix(seed);
}
