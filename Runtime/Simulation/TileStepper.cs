using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Simulation;

/// <summary>Steps the tiles of a population on the sliced kernel, with one thread's scratch space.</summary>
internal abstract class TileStepper
{
    public static TileStepper Create(Motion motion, SlicedStates states) => states.Width switch
    {
        1 => new TileStepper<ulong, Lanes64>(motion, states),
        2 => new TileStepper<Vector128<ulong>, Lanes128>(motion, states),
        4 => new TileStepper<Vector256<ulong>, Lanes256>(motion, states),
        _ => new TileStepper<Vector512<ulong>, Lanes512>(motion, states),
    };

    /// <summary>Takes the tiles from <paramref name="first"/> to before <paramref name="end"/> so many steps on.</summary>
    public abstract void Run(int steps, int first, int end);
}

/// <summary>
/// Each evaluation of the rules lets every member update the one variable that it has drawn. A held variable's rule is replaced
/// by its value, so holds change no draw.
/// </summary>
internal sealed class TileStepper<TVector, TLanes> : TileStepper
    where TVector : unmanaged
    where TLanes : struct, ILanes<TVector>
{
    private readonly Motion _motion;
    private readonly SlicedStates _states;
    private readonly NetworkKernel _kernel;
    private readonly int[] _free;
    private readonly int[] _pinned;
    private readonly int _choiceBits;
    private readonly AlignedWords _rules;
    private readonly AlignedWords _choices;

    // For each variable, the members that have drawn it; in continuous time, for each variable and kind of change.
    private readonly AlignedWords _drawn;

    // For each member, its ticks in this stretch of time, or the variables that it has yet to update in this round.
    private readonly int[] _perMember;

    public TileStepper(Motion motion, SlicedStates states)
    {
        _motion = motion;
        _states = states;
        _kernel = motion.Network.Kernel;
        _free = motion.Free.Variables;
        _pinned = [.. Enumerable.Range(0, states.Variables).Except(_free)];
        _choiceBits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)_free.Length));
        _rules = new AlignedWords(Width * states.Variables);
        _choices = new AlignedWords(Width * _choiceBits);
        _drawn = new AlignedWords(Width * 3 * states.Variables);
        _perMember = new int[64 * Width * (motion.Schedule == Schedule.RandomOrder ? _free.Length : 1)];
    }

    private static int Width => Unsafe.SizeOf<TVector>() / sizeof(ulong);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(int steps, int first, int end)
    {
        int count = _states.Variables;
        for (int number = first; number < end && _free.Length > 0; number++)
        {
            var tile = new Tile(
                _states.Values.As<TVector>().Slice(number * count, count),
                _states.Holds.As<TVector>().Slice(number * count, count),
                _states.Streams.AsSpan(number * Width, Math.Min(Width, _states.Groups - (number * Width))));
            if (_motion is { Update: UpdateMode.Synchronous, Noise: null })
            {
                StepSynchronously(tile, steps);
                continue;
            }

            for (int step = 0; step < steps; step++)
                Step(tile);
        }
    }

    private void Step(Tile tile)
    {
        if (_motion.Update == UpdateMode.Synchronous)
            StepSynchronously(tile, 1);
        else if (_motion.Schedule == Schedule.OneAtATime)
            UpdateOne(tile);
        else if (_motion.Clock is { } clock)
            PassTime(tile, clock);
        else
            Round(tile);
        if (_motion.Noise is { } noise)
            Perturb(tile, noise);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evaluate(ReadOnlySpan<TVector> x, Span<TVector> y, ReadOnlySpan<TVector> held)
    {
        TLanes.Slice(_kernel, x, y);
        foreach (int v in _states.HeldVariables)
            y[v] = TLanes.Xor(y[v], TLanes.And(held[v], TLanes.Xor(x[v], y[v])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepSynchronously(Tile tile, int steps)
    {
        Span<TVector> x = tile.X, y = _rules.As<TVector>();
        for (int pair = 0; pair < steps / 2; pair++)
        {
            StepInto(x, y, tile.Held);
            StepInto(y, x, tile.Held);
        }

        if (steps % 2 == 0)
            return;
        if (_states.HeldVariables.Length < x.Length / 4)
        {
            StepInto(x, y, tile.Held);
            y.CopyTo(x);
            return;
        }

        // With holds on many variables, it is quicker to apply them while copying back.
        TLanes.Slice(_kernel, x, y);
        foreach (int v in _pinned)
            y[v] = x[v];
        ReadOnlySpan<TVector> held = tile.Held[..x.Length];
        y = y[..x.Length];
        for (int v = 0; v < x.Length; v++)
            x[v] = TLanes.Xor(y[v], TLanes.And(held[v], TLanes.Xor(x[v], y[v])));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StepInto(ReadOnlySpan<TVector> from, Span<TVector> to, ReadOnlySpan<TVector> held)
    {
        Evaluate(from, to, held);
        foreach (int v in _pinned)
            to[v] = from[v];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateOne(Tile tile)
    {
        Span<TVector> choice = _choices.As<TVector>(), drawn = _drawn.As<TVector>();
        for (int word = 0; word < tile.Streams.Length; word++)
            Draw(ref tile.Streams[word], _choices.As<ulong>(), word);

        // Each bit of the choices splits the members in two, until there is a mask for each variable.
        drawn[0] = TLanes.Broadcast(ulong.MaxValue);
        for (int bit = 0; bit < choice.Length; bit++)
        {
            for (int i = 0; i < 1 << bit; i++)
            {
                TVector upper = TLanes.And(drawn[i], choice[bit]);
                drawn[i + (1 << bit)] = upper;
                drawn[i] = TLanes.Xor(drawn[i], upper);
            }
        }

        UpdateDrawn(tile, drawn);
    }

    // The masks are by a variable's place among the free ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateDrawn(Tile tile, ReadOnlySpan<TVector> drawn)
    {
        Span<TVector> x = tile.X, y = _rules.As<TVector>();
        Evaluate(x, y, tile.Held);
        int[] free = _free;
        for (int i = 0; i < free.Length; i++)
            x[free[i]] = TLanes.Xor(x[free[i]], TLanes.And(drawn[i], TLanes.Xor(x[free[i]], y[free[i]])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(Tile tile)
    {
        int count = _free.Length, members = 64 * tile.Streams.Length;
        for (int at = 0; at < members * count; at++)
            _perMember[at] = at % count;
        Span<ulong> drawn = _drawn.As<ulong>()[..(count * Width)];
        for (int left = count; left > 0; left--)
        {
            drawn.Clear();
            for (int member = 0; member < members; member++)
            {
                ref int place = ref _perMember[(member * count) + tile.Streams[member >> 6].Next(left)];
                drawn[(place * Width) + (member >> 6)] |= 1ul << member;
                place = _perMember[(member * count) + left - 1];
            }

            UpdateDrawn(tile, _drawn.As<TVector>());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassTime(Tile tile, EventClock clock)
    {
        Span<int> ticks = _perMember.AsSpan(0, 64 * tile.Streams.Length);
        Span<ulong> drawn = _drawn.As<ulong>();
        for (int stretch = 0; stretch < clock.Stretches; stretch++)
        {
            int most = 0;
            for (int member = 0; member < ticks.Length; member++)
            {
                ticks[member] = clock.Ticks(ref tile.Streams[member >> 6]);
                most = Math.Max(most, ticks[member]);
            }

            for (int tick = 0; tick < most; tick++)
            {
                drawn.Clear();
                for (int member = 0; member < ticks.Length; member++)
                {
                    if (tick >= ticks[member])
                        continue;
                    ref readonly Event next = ref clock.Next(ref tile.Streams[member >> 6]);
                    drawn[(((3 * next.Variable) + (int)next.Change) * Width) + (member >> 6)] |= 1ul << member;
                }

                ApplyEvents(tile, _drawn.As<TVector>());
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyEvents(Tile tile, ReadOnlySpan<TVector> drawn)
    {
        Span<TVector> x = tile.X, y = _rules.As<TVector>();
        Evaluate(x, y, tile.Held);
        foreach (int v in _free)
        {
            TVector rises = TLanes.And(drawn[(3 * v) + (int)Change.Rise], y[v]);
            TVector falls = TLanes.And(drawn[(3 * v) + (int)Change.Fall], x[v]);
            TVector moves = TLanes.And(TLanes.Or(rises, falls), TLanes.Xor(x[v], y[v]));
            TVector flips = drawn[(3 * v) + (int)Change.Flip];
            x[v] = TLanes.Xor(x[v], TLanes.Or(moves, TLanes.Xor(flips, TLanes.And(flips, tile.Held[v]))));
        }
    }

    private static void Perturb(Tile tile, Noise noise)
    {
        Span<ulong> x = MemoryMarshal.Cast<TVector, ulong>(tile.X);
        ReadOnlySpan<ulong> held = MemoryMarshal.Cast<TVector, ulong>(tile.Held);
        for (int word = 0; word < tile.Streams.Length; word++)
        {
            ref SplitMix random = ref tile.Streams[word];
            for (int bit = noise.Gap(ref random); bit < 64 * noise.Variables.Length; bit += 1 + noise.Gap(ref random))
            {
                int place = (noise.Variables[bit >> 6] * Width) + word;
                x[place] ^= (1ul << bit) & ~held[place];
            }
        }
    }

    // A number below the count of free variables for each of 64 members. Those who draw too high a one draw again.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Draw(ref SplitMix stream, Span<ulong> choice, int word)
    {
        SplitMix random = stream;
        int last = _free.Length - 1;
        for (ulong again = ulong.MaxValue; again != 0;)
        {
            ulong above = 0;
            for (int bit = 0; bit < _choiceBits; bit++)
            {
                ref ulong plane = ref choice[(bit * Width) + word];
                plane ^= (plane ^ random.Next()) & again;
                above = (last >> bit & 1) == 0 ? above | plane : above & plane;
            }

            again = above;
        }

        stream = random;
    }

    /// <summary>One vector of members: their variables, which of those are held, and the streams of the groups in use.</summary>
    private readonly ref struct Tile(Span<TVector> x, ReadOnlySpan<TVector> held, Span<SplitMix> streams)
    {
        public Span<TVector> X { get; } = x;

        public ReadOnlySpan<TVector> Held { get; } = held;

        public Span<SplitMix> Streams { get; } = streams;
    }
}
