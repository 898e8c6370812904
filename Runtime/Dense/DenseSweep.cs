using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Dense;

/// <summary>Closes a bit set under asynchronous steps, in place.</summary>
internal abstract class DenseSweep
{
    public static DenseSweep Create(DenseLayout layout, Meter meter) => layout.LowBits switch
    {
        6 => new DenseSweep<ulong, Lanes64>(layout, meter),
        7 => new DenseSweep<Vector128<ulong>, Lanes128>(layout, meter),
        8 => new DenseSweep<Vector256<ulong>, Lanes256>(layout, meter),
        _ => new DenseSweep<Vector512<ulong>, Lanes512>(layout, meter),
    };

    public abstract void Backward(ulong[] words);

    public abstract void Forward(ulong[] words);
}

/// <summary>
/// Sweeps up and down until a sweep changes nothing. Bits are only ever set, and only for states that belong, so
/// threads may read each other's chunks at any moment: a stale read delays a bit to the next sweep and no more.
/// </summary>
internal sealed class DenseSweep<TVector, TLanes> : DenseSweep
    where TVector : unmanaged
    where TLanes : struct, ILanes<TVector>
{
    private const int TileBits = 6;

    private readonly DenseLayout _layout;
    private readonly Meter _meter;
    private readonly NetworkKernel _kernel;
    private readonly int[] _strides;
    private readonly AlignedWords[] _scratch;

    public DenseSweep(DenseLayout layout, Meter meter)
    {
        _layout = layout;
        _meter = meter;
        _kernel = layout.Network.Kernel;
        _strides = new int[layout.Network.Count];
        for (int bit = layout.LowBits; bit < layout.Variables.Length; bit++)
            _strides[layout.Variables[bit]] = 1 << (bit - layout.LowBits);
        _scratch = new AlignedWords[layout.Threads];
        for (int thread = 0; thread < _scratch.Length; thread++)
            _scratch[thread] = layout.Scratch(2);
    }

    public override void Backward(ulong[] words)
    {
        // The last sweep in which each tile changed. A tile can gain states only after it or a neighbour has.
        var changed = new int[Math.Max(1, _layout.Chunks >> TileBits)];
        for (int sweep = 0; sweep == 0 || changed.AsSpan().Contains(sweep - 1); sweep++)
        {
            int taken = 0;
            if (sweep == 0)
                MarkOccupied(words, changed);
            Workers.Run(_layout.Threads, thread => PullTiles(words, changed, sweep, thread, ref taken));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Forward(ulong[] words)
    {
        Span<TVector> set = MemoryMarshal.Cast<ulong, TVector>(words.AsSpan());
        Span<TVector> x = Start(0, out Span<TVector> moves);
        int[] variables = _layout.Variables;
        var pending = new ulong[Bits.Words(set.Length)];
        int startChunk = words.AsSpan().IndexOfAnyExcept(0ul) >> (_layout.LowBits - 6);
        Bits.Set(pending, startChunk, true);
        for (int at = 0, visits = 0, sweep = 0; pending.AsSpan().ContainsAnyExcept(0ul); sweep++)
        {
            int mirror = MirrorOf(sweep, set.Length);
            for (int i = 0; i < set.Length; i++)
            {
                int chunk = i ^ mirror;
                bool isWordIdle = pending[chunk >> 6] == 0;
                if (isWordIdle)
                    i |= 63;
                if (!Bits.Get(pending, chunk))
                    continue;
                if ((++visits & 0xFFF) == 0)
                    _meter.Check();
                Bits.Flip(pending, chunk);
                _layout.Move<TVector, TLanes>(x, at, chunk);
                at = chunk;
                TLanes.Slice(_kernel, x, moves);
                foreach (int v in variables)
                    moves[v] = TLanes.Xor(moves[v], x[v]);
                TVector here = CloseWithinChunk(set[chunk], moves, forward: true);
                set[chunk] = here;
                for (int bit = _layout.LowBits; bit < variables.Length; bit++)
                {
                    int next = chunk ^ _strides[variables[bit]];
                    TVector grown = TLanes.Or(set[next], TLanes.And(here, moves[variables[bit]]));
                    pending[next >> 6] |= (TLanes.AreEqual(grown, set[next]) ? 0 : 1ul) << next;
                    set[next] = grown;
                }
            }
        }
    }

    // Odd sweeps run downwards: an index is xored with this.
    private static int MirrorOf(int sweep, int chunks) => sweep % 2 == 0 ? 0 : chunks - 1;

    // A tile that has states counts as changed just before the first sweep, and an empty one as long before.
    private static void MarkOccupied(ulong[] words, int[] changed)
    {
        int size = words.Length / changed.Length;
        for (int tile = 0; tile < changed.Length; tile++)
            changed[tile] = words.AsSpan(tile * size, size).ContainsAnyExcept(0ul) ? -1 : -2;
    }

    private Span<TVector> Start(int thread, out Span<TVector> moves)
    {
        int count = _strides.Length;
        Span<TVector> both = _scratch[thread].As<TVector>();
        moves = both[count..];
        _layout.SliceFirstChunk(both[..count]);
        return both[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PullTiles(ulong[] words, int[] changed, int sweep, int thread, ref int taken)
    {
        Span<TVector> set = MemoryMarshal.Cast<ulong, TVector>(words.AsSpan());
        Span<TVector> x = Start(thread, out Span<TVector> moves);
        int size = set.Length / changed.Length;
        int mirror = MirrorOf(sweep, set.Length);
        int batch = Math.Clamp(changed.Length / 256, 1, 64);
        int at = 0;
        TVector full = TLanes.Broadcast(ulong.MaxValue);
        for (int first; (first = Interlocked.Add(ref taken, batch) - batch) < changed.Length;)
        {
            _meter.Check();
            for (int start = first * size; start < (first + batch) * size; start += size)
            {
                int tile = (start ^ mirror) >> TileBits;
                if (!MayGain(changed, tile, sweep))
                    continue;
                bool gained = false;
                for (int i = start; i < start + size; i++)
                {
                    int chunk = i ^ mirror;
                    TVector before = set[chunk];
                    if (TLanes.AreEqual(before, full))
                        continue;
                    _layout.Move<TVector, TLanes>(x, at, chunk);
                    at = chunk;
                    TVector after = TLanes.Or(before, TLanes.PreImage(_kernel, x, set, chunk, _strides, moves));

                    // After the first sweep a chunk is closed within itself until it gains a state from outside.
                    if (TLanes.AreEqual(after, sweep == 0 ? default : before))
                        continue;
                    if (!TLanes.AreEqual(after, full))
                        after = CloseWithinChunk(after, moves, forward: false);
                    gained |= !TLanes.AreEqual(after, before);
                    set[chunk] = after;
                }

                if (gained)
                    changed[tile] = sweep;
            }
        }
    }

    private static bool MayGain(int[] changed, int tile, int sweep)
    {
        int latest = changed[tile];
        for (int bit = 1; bit < changed.Length && latest < sweep - 1; bit <<= 1)
            latest = changed[tile ^ bit];
        return latest >= sweep - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector CloseWithinChunk(TVector set, ReadOnlySpan<TVector> moves, bool forward)
    {
        int[] variables = _layout.Variables;
        TVector m0 = Moves(variables, moves, 0, forward);
        TVector m1 = Moves(variables, moves, 1, forward);
        TVector m2 = Moves(variables, moves, 2, forward);
        TVector m3 = Moves(variables, moves, 3, forward);
        TVector m4 = Moves(variables, moves, 4, forward);
        TVector m5 = Moves(variables, moves, 5, forward);
        TVector m6 = Moves(variables, moves, 6, forward);
        TVector m7 = Moves(variables, moves, 7, forward);
        TVector m8 = Moves(variables, moves, 8, forward);
        for (TVector before = default; !TLanes.AreEqual(set, before);)
        {
            before = set;
            set = Pull(Pull(Pull(set, m0, 0), m1, 1), m2, 2);
            set = Pull(Pull(Pull(set, m3, 3), m4, 4), m5, 5);
            set = Pull(Pull(Pull(set, m6, 6), m7, 7), m8, 8);
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsWithinChunk(int bit) => 1 << bit < 8 * Unsafe.SizeOf<TVector>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Moves(int[] variables, ReadOnlySpan<TVector> moves, int bit, bool forward) =>
        !IsWithinChunk(bit) || bit >= variables.Length ? default
        : forward ? TLanes.Flip(moves[variables[bit]], bit)
        : moves[variables[bit]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Pull(TVector set, TVector moves, int bit) =>
        IsWithinChunk(bit) ? TLanes.Or(set, TLanes.And(moves, TLanes.Flip(set, bit))) : set;
}
