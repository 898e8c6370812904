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
    private readonly Cube _pins;
    private readonly int _count;
    private readonly Vector<ulong>[] _held;
    private readonly Vector<ulong>[] _free;
    private readonly Vector<ulong>[] _moving;
    private readonly Vector<ulong>[] _random;
    private Vector<ulong>[] _cubes;
    private Vector<ulong>[] _spare;
    private SplitMix _offsets = new(1);

    public CubeLanes(ICubeKernel kernel, int variables, Cube pins)
    {
        _kernel = kernel;
        _pins = pins;
        _count = variables;
        _held = new Vector<ulong>[2 * variables];
        _cubes = new Vector<ulong>[2 * variables];
        _spare = new Vector<ulong>[2 * variables];
        _free = new Vector<ulong>[variables];
        _moving = new Vector<ulong>[variables];
        _random = new Vector<ulong>[variables + RandomRows];
        foreach (ref ulong word in MemoryMarshal.Cast<Vector<ulong>, ulong>(_random.AsSpan()))
            word = _offsets.Next();
    }

    /// <summary>The number of lanes.</summary>
    public static int Count => 64 * Vector<ulong>.Count;

    /// <summary>For each literal, the lanes in which its variable may have its value.</summary>
    public ReadOnlySpan<Vector<ulong>> Cubes => _cubes;

    /// <summary>Gives each of some holds so many lanes side by side, a power of two up to 64, and returns the lanes in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<ulong> Hold(HoldList holds, int first, int count, int copies)
    {
        Array.Clear(_held);
        Span<ulong> held = MemoryMarshal.Cast<Vector<ulong>, ulong>(_held.AsSpan());
        int perWord = 64 / copies;
        for (int word = 0, done = 0; done < count; word++, done += perWord)
            holds.Mark(first + done, Math.Min(perWord, count - done), copies, held[word..]);

        for (int v = 0; v < _count; v++)
        {
            if (Bits.Get(_pins.Mask, v))
                _held[(2 * v) + Bits.Value(_pins.Values, v)] = Vector<ulong>.AllBitsSet;
            _free[v] = ~(_held[2 * v] | _held[(2 * v) + 1]);
        }

        Span<ulong> used = stackalloc ulong[Vector<ulong>.Count];
        for (int word = 0, lanes = count * copies; word < used.Length; word++, lanes -= 64)
            used[word] = lanes >= 64 ? ulong.MaxValue : (1ul << Math.Max(0, lanes)) - 1;
        return new Vector<ulong>(used);
    }

    /// <summary>Puts one cube in every lane, with the lane's hold applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(Cube cube)
    {
        for (int v = 0; v < _count; v++)
        {
            Truth value = cube[v];
            _cubes[2 * v] = value == Truth.True ? _held[2 * v] : _held[2 * v] | _free[v];
            _cubes[(2 * v) + 1] = value == Truth.False ? _held[(2 * v) + 1] : _held[(2 * v) + 1] | _free[v];
        }
    }

    /// <summary>Starts each word of lanes from the same 64 states, sliced, with each lane's hold applied.</summary>
    public void Start(ulong[] sliced)
    {
        for (int v = 0; v < _count; v++)
            Set(v, new Vector<ulong>(sliced[v]));
    }

    /// <summary>Starts each lane from a random state. A quarter of them are mostly off, and a quarter mostly on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartAnywhere()
    {
        ReadOnlySpan<Vector<ulong>> even = RandomRow(), first = RandomRow(), second = RandomRow();
        Vector<ulong> skewed = RandomRow()[0], upwards = RandomRow()[0];
        for (int v = 0; v < _count; v++)
            Set(v, Vector.ConditionalSelect(skewed, upwards ^ (even[v] & first[v] & second[v]), even[v]));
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
        for (int sweep = 0; sweep < lagging + sweeps; sweep++)
        {
            ReadOnlySpan<Vector<ulong>> chosen = RandomRow();
            for (int v = 0; v < _count; v++)
                _moving[v] = _free[v] & chosen[v];
            for (int v = 0; v < _count && sweep < lagging; v++)
                _moving[v] &= ~(lags[v] & (lagsToo[v] | ~fewLag));
            _kernel.Update(_cubes, _cubes, _moving, default);
            if (sweep >= lagging && (_kernel.Update(_cubes, _cubes, _free, default) & lanes) == default)
                return true;
        }

        return false;
    }

    /// <summary>Takes one synchronous step.</summary>
    public void Step()
    {
        _kernel.Update(_cubes, _spare, _free, default);
        (_cubes, _spare) = (_spare, _cubes);
    }

    /// <summary>The lanes whose cubes are those of an earlier copy of <see cref="Cubes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<ulong> SameAs(ReadOnlySpan<Vector<ulong>> earlier)
    {
        Vector<ulong> different = default;
        for (int literal = 0; literal < _cubes.Length; literal++)
            different |= _cubes[literal] ^ earlier[literal];
        return ~different;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Repeat(Vector<ulong> lanes, Vector<ulong> growing)
    {
        while (lanes != default)
            lanes &= _kernel.Update(_cubes, _cubes, _free, growing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int variable, Vector<ulong> on)
    {
        _cubes[2 * variable] = _held[2 * variable] | (_free[variable] & ~on);
        _cubes[(2 * variable) + 1] = _held[(2 * variable) + 1] | (_free[variable] & on);
    }

    // Random bits for each variable. They only choose where to look, so a window on a fixed table is random enough.
    private ReadOnlySpan<Vector<ulong>> RandomRow() => _random.AsSpan(_offsets.Next(RandomRows), _count);
}
