using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Holds;

/// <summary>
/// A cube of states in each bit of a vector, each under a hold of its own. Three-valued logic may leave a variable unknown that
/// is not, but never the other way round, so a cube always holds every state that it stands for.
/// </summary>
internal sealed class CubeLanes
{
    private const int RandomRows = 256;

    private readonly ICubeKernel _kernel;
    private readonly int[] _pins;
    private readonly int _count;
    private readonly Vector<ulong>[] _random;

    // The spans below are parts of one block, since an aligned one is slow to allocate. A step exchanges the last two.
    private readonly AlignedWords _block;
    private int _cubesPart = 4;
    private int _sparePart = 6;
    private SplitMix _offsets = new(1);

    public CubeLanes(ICubeKernel kernel, int variables, Cube pins)
    {
        _kernel = kernel;
        _pins = HoldList.LiteralsOf(pins);
        _count = variables;
        _block = new AlignedWords(8 * variables * Vector<ulong>.Count);
        _random = new Vector<ulong>[variables + RandomRows];
        foreach (ref ulong word in MemoryMarshal.Cast<Vector<ulong>, ulong>(_random.AsSpan()))
            word = _offsets.Next();
    }

    /// <summary>The number of lanes.</summary>
    public static int Count => 64 * Vector<ulong>.Count;

    /// <summary>For each literal, the lanes in which its variable may have its value.</summary>
    public ReadOnlySpan<Vector<ulong>> Cubes => Current;

    private Span<Vector<ulong>> Held => Part(0, perVariable: 2);

    private Span<Vector<ulong>> Free => Part(2, perVariable: 1);

    private Span<Vector<ulong>> Moving => Part(3, perVariable: 1);

    private Span<Vector<ulong>> Current => Part(_cubesPart, perVariable: 2);

    private Span<Vector<ulong>> Spare => Part(_sparePart, perVariable: 2);

    /// <summary>Gives each hold so many lanes side by side, a power of two up to 64, and returns the lanes in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<ulong> Hold(HoldList holds, int first, int count, int copies)
    {
        Span<Vector<ulong>> held = Held, free = Free;
        Span<ulong> words = MemoryMarshal.Cast<Vector<ulong>, ulong>(held);
        words.Clear();
        int perWord = 64 / copies;
        for (int word = 0, done = 0; done < count; word++, done += perWord)
            holds.Mark(first + done, Math.Min(perWord, count - done), copies, words[word..]);

        foreach (int literal in _pins)
            held[literal] = Vector<ulong>.AllBitsSet;
        for (int v = 0; v < free.Length; v++)
            free[v] = ~(held[2 * v] | held[(2 * v) + 1]);

        Span<ulong> used = stackalloc ulong[Vector<ulong>.Count];
        for (int word = 0, lanes = count * copies; word < used.Length; word++, lanes -= 64)
            used[word] = lanes >= 64 ? ulong.MaxValue : (1ul << Math.Max(0, lanes)) - 1;
        return new Vector<ulong>(used);
    }

    /// <summary>Puts one cube in every lane, with the lane's hold applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Cube cube)
    {
        Span<Vector<ulong>> cubes = Current, held = Held;

        // A variable may have any value that it is not held against. One that the cube fixes has the other only where held so.
        for (int literal = 0; literal < cubes.Length; literal += 2)
        {
            cubes[literal] = ~held[literal + 1];
            cubes[literal + 1] = ~held[literal];
        }

        for (int word = 0; word < cube.Mask.Length; word++)
        {
            for (ulong left = cube.Mask[word]; left != 0; left &= left - 1)
            {
                int v = (64 * word) + BitOperations.TrailingZeroCount(left);
                int opposite = HoldList.Literal(v, !Bits.Get(cube.Values, v));
                cubes[opposite] = held[opposite];
            }
        }
    }

    /// <summary>Starts each word of lanes from the same 64 states, sliced, with each lane's hold applied.</summary>
    public void Start(ulong[] sliced)
    {
        Span<Vector<ulong>> cubes = Current, held = Held;
        for (int v = 0; v < _count; v++)
            Set(cubes, held, v, new Vector<ulong>(sliced[v]));
    }

    /// <summary>Starts each lane from a random state. A quarter of them are mostly off, and a quarter mostly on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartAnywhere()
    {
        ReadOnlySpan<Vector<ulong>> even = RandomRow(), first = RandomRow(), second = RandomRow();
        Vector<ulong> skewed = RandomRow()[0], upwards = RandomRow()[0];
        Span<Vector<ulong>> cubes = Current, held = Held;
        for (int v = 0; v < _count; v++)
            Set(cubes, held, v, Vector.ConditionalSelect(skewed, upwards ^ (even[v] & first[v] & second[v]), even[v]));
    }

    /// <summary>Grows the cubes of some lanes until no trajectory leaves them.</summary>
    public void Enclose(Vector<ulong> lanes) => Repeat(lanes, growing: Vector<ulong>.AllBitsSet);

    /// <summary>Shrinks cubes that cannot be left by propagating their constants, which keeps every attractor in them.</summary>
    public void Propagate(Vector<ulong> lanes) => Repeat(lanes, growing: default);

    /// <summary>
    /// Takes each state of each cube along one random asynchronous trajectory, and says whether some lanes have all come to
    /// rest. Rare fates need some variable to lag behind, so at first a random share of the variables does not move.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Walk(Vector<ulong> lanes, int lagging, int sweeps)
    {
        ReadOnlySpan<Vector<ulong>> lags = RandomRow(), lagsToo = RandomRow();
        Vector<ulong> fewLag = RandomRow()[0];
        Span<Vector<ulong>> cubes = Current, free = Free, moving = Moving;
        for (int sweep = 0; sweep < lagging + sweeps; sweep++)
        {
            ReadOnlySpan<Vector<ulong>> chosen = RandomRow();
            for (int v = 0; v < _count; v++)
                moving[v] = free[v] & chosen[v];
            for (int v = 0; v < _count && sweep < lagging; v++)
                moving[v] &= ~(lags[v] & (lagsToo[v] | ~fewLag));
            _kernel.Update(cubes, cubes, moving, default);
            if (sweep >= lagging && (_kernel.Update(cubes, cubes, free, default) & lanes) == default)
                return true;
        }

        return false;
    }

    /// <summary>Takes one synchronous step.</summary>
    public void Step()
    {
        _kernel.Update(Current, Spare, Free, default);
        (_cubesPart, _sparePart) = (_sparePart, _cubesPart);
    }

    /// <summary>The lanes whose cubes are those of an earlier copy of <see cref="Cubes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<ulong> SameAs(ReadOnlySpan<Vector<ulong>> earlier)
    {
        Vector<ulong> different = default;
        ReadOnlySpan<Vector<ulong>> cubes = Cubes;
        for (int literal = 0; literal < cubes.Length; literal++)
            different |= cubes[literal] ^ earlier[literal];
        return ~different;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Repeat(Vector<ulong> lanes, Vector<ulong> growing)
    {
        Span<Vector<ulong>> cubes = Current, free = Free;
        while (lanes != default)
            lanes &= _kernel.Update(cubes, cubes, free, growing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(Span<Vector<ulong>> cubes, ReadOnlySpan<Vector<ulong>> held, int variable, Vector<ulong> on)
    {
        Vector<ulong> value = (on & ~held[2 * variable]) | held[(2 * variable) + 1];
        cubes[2 * variable] = ~value;
        cubes[(2 * variable) + 1] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<ulong>> Part(int start, int perVariable) =>
        _block.As<Vector<ulong>>().Slice(start * _count, perVariable * _count);

    // Random bits for each variable. They only choose where to look, so a window on a fixed table is random enough.
    private ReadOnlySpan<Vector<ulong>> RandomRow() => _random.AsSpan(_offsets.Next(RandomRows), _count);
}
