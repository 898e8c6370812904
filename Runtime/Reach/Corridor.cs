using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Reach;

/// <summary>
/// A bound on the states that lie on the way from a cube to a goal: which two literals may be true together there. A flip can
/// happen only if every two of its conditions can, and then its result can stand beside whatever can stand beside them all
/// (Haslum and Geffner's h²). That is followed forwards from the cube and backwards from the goal in turn, each within the
/// other's bound (Alcázar and Torralba). No true pair is ever lost, so if the bound closes there is no trajectory.
/// </summary>
internal sealed class Corridor
{
    private const ulong OffLiterals = 0x5555555555555555;

    private readonly int _literals;
    private readonly int _words;
    private readonly Meter _meter;

    // For each literal, a row of those that may be true with it. A finished table is never changed.
    private ulong[] _pairs;

    private Corridor(Flip[] flips, int literals, ulong[] pairs, Meter meter)
    {
        Flips = flips;
        _literals = literals;
        _words = Bits.Words(literals);
        _meter = meter;
        _pairs = pairs;
    }

    /// <summary>The flips that may be on the way.</summary>
    public Flip[] Flips { get; private set; }

    /// <summary>The bound from anywhere to a goal, which is given as its literals.</summary>
    public static Corridor Towards(ulong[] goal, Flip[] flips, int variables, Meter meter)
    {
        var pairs = new ulong[2 * variables * goal.Length];
        Array.Fill(pairs, ulong.MaxValue);
        var corridor = new Corridor(flips, 2 * variables, pairs, meter);
        corridor.Spread(goal, isForward: false);
        return corridor;
    }

    /// <summary>The part of this bound from a cube to its goal, or null if the cube cannot reach the goal.</summary>
    public Corridor? From(ulong[] start, ulong[] goal)
    {
        var corridor = new Corridor(Flips, _literals, _pairs, _meter);
        for (int pass = 0; ; pass++)
        {
            bool isForward = pass % 2 == 0;
            ulong[] before = corridor._pairs;
            corridor.Spread(isForward ? start : goal, isForward);
            if (!corridor.Admits(Bits.Copy(isForward ? goal : start)))
                return null;
            if (pass > 0 && before.AsSpan().SequenceEqual(corridor._pairs))
                return corridor;
        }
    }

    /// <summary>The literals that may be true together with one.</summary>
    public ReadOnlySpan<ulong> Beside(int literal) => _pairs.AsSpan(literal * _words, _words);

    /// <summary>Drops the literals of a cube that the bound rules out, and says whether some state may be left.</summary>
    public bool Admits(Span<ulong> cube)
    {
        for (int literal = 0; literal < _literals; literal++)
        {
            if (!Bits.Get(Beside(literal), literal))
                Bits.Set(cube, literal, false);
        }

        return Narrow(cube, _pairs, done: stackalloc ulong[_words]);
    }

    // A variable with one literal left must have it, so only what can stand beside that one stays.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Narrow(Span<ulong> cube, ulong[] pairs, Span<ulong> done)
    {
        for (int word = 0; word < cube.Length; word++)
        {
            ulong single = ((cube[word] ^ (cube[word] >> 1)) & OffLiterals) * 3;
            ulong fresh = cube[word] & single & ~done[word];
            if (fresh == 0)
                continue;
            for (done[word] |= fresh; fresh != 0; fresh &= fresh - 1)
                Intersect(cube, pairs, (64 * word) + BitOperations.TrailingZeroCount(fresh));
            word = -1;
        }

        return HasEveryVariable(cube);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(ulong[] from, bool isForward)
    {
        var reached = new ulong[_pairs.Length];
        ulong[] first = Bits.Copy(from);
        foreach (int literal in Admits(first) ? Bits.Members(first) : [])
        {
            for (int word = 0; word < _words; word++)
                reached[(literal * _words) + word] = first[word] & Beside(literal)[word];
            Bits.Set(reached.AsSpan(literal * _words), literal ^ 1, false);
        }

        // A flip is tried again only if the row of one of its conditions has grown since.
        int[] grownAt = new int[_literals], triedAt = new int[Flips.Length];
        var isUsed = new bool[Flips.Length];
        Array.Fill(grownAt, 1);
        Span<ulong> beside = stackalloc ulong[_words];
        for (int clock = 1, before = 0; clock != before;)
        {
            _meter.Check();
            before = clock;
            for (int i = 0; i < Flips.Length; i++)
            {
                Flip flip = Flips[i];
                int result = isForward ? flip.Result : flip.Result ^ 1, latest = grownAt[result ^ 1];
                foreach (int need in flip.Needs)
                    latest = Math.Max(latest, grownAt[need]);
                if (latest <= triedAt[i])
                    continue;
                triedAt[i] = clock;
                if (!CanHappen(result, flip.Needs, reached, beside))
                    continue;
                isUsed[i] = true;
                if (Record(result, beside, reached, grownAt, clock + 1))
                    clock++;
            }
        }

        _pairs = reached;
        Flips = [.. Flips.Where((_, i) => isUsed[i])];
    }

    // Gives the literals that may be true just after a flip.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanHappen(int result, int[] needs, ulong[] reached, Span<ulong> beside)
    {
        reached.AsSpan((result ^ 1) * _words, _words).CopyTo(beside);
        foreach (int need in needs)
        {
            if (!Bits.Get(beside, need))
                return false;
            Intersect(beside, reached, need);
        }

        if (!Bits.Get(beside, result ^ 1))
            return false;
        beside[result >> 6] ^= 3ul << (result & 62);
        Intersect(beside, _pairs, result);
        return HasEveryVariable(beside);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Record(int result, ReadOnlySpan<ulong> beside, ulong[] reached, int[] grownAt, int now)
    {
        for (int word = 0; word < beside.Length; word++)
        {
            ulong fresh = beside[word] & ~reached[(result * _words) + word];
            reached[(result * _words) + word] |= fresh;
            for (; fresh != 0; fresh &= fresh - 1)
            {
                int other = (64 * word) + BitOperations.TrailingZeroCount(fresh);
                reached[(other * _words) + (result >> 6)] |= 1ul << result;
                grownAt[other] = grownAt[result] = now;
            }
        }

        return grownAt[result] == now;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Intersect(Span<ulong> cube, ulong[] pairs, int literal)
    {
        ReadOnlySpan<ulong> row = pairs.AsSpan(literal * cube.Length, cube.Length);
        for (int word = 0; word < cube.Length; word++)
            cube[word] &= row[word];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasEveryVariable(ReadOnlySpan<ulong> cube)
    {
        int variables = 0;
        foreach (ulong word in cube)
            variables += BitOperations.PopCount((word | (word >> 1)) & OffLiterals);
        return 2 * variables == _literals;
    }
}
