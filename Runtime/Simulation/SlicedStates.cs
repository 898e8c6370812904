using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Simulation;

/// <summary>
/// A population's bits, in tiles that hold one vector for each variable. Each group of 64 members has a random stream
/// of its own, so how groups are put into vectors and shared among threads changes nothing.
/// </summary>
internal abstract class SlicedStates
{
    private readonly int _width;
    private readonly int _variables;
    private readonly ulong[] _rows;

    protected SlicedStates(int variables, int members, int width, AnalysisOptions options)
    {
        _variables = variables;
        _width = width;
        _rows = new ulong[64 * Bits.Words(variables)];
        Tiles = (int)((members + (64L * width) - 1) / (64 * width));
        long words = (long)Tiles * width * variables;
        new Meter(options.Limits, null).Require(words > Array.MaxLength - 64 ? long.MaxValue : 8 * words);
        Data = new AlignedWords((int)words);
        Workers = Math.Clamp(Tiles, 1, options.Threads);
    }

    /// <summary>The most threads that may run it.</summary>
    public int Workers { get; }

    protected int Tiles { get; }

    protected AlignedWords Data { get; }

    public static SlicedStates Create(
        CompiledNetwork network, Subsystem free, AnalysisOptions options, int members, ulong seed) => options.VectorBits switch
        {
            64 => new Sliced<ulong, Lanes64>(network, free, options, members, seed),
            128 => new Sliced<Vector128<ulong>, Lanes128>(network, free, options, members, seed),
            256 => new Sliced<Vector256<ulong>, Lanes256>(network, free, options, members, seed),
            _ => new Sliced<Vector512<ulong>, Lanes512>(network, free, options, members, seed),
        };

    /// <summary>One variable of a group of 64 members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong Word(int group, int variable) =>
        ref Data.As<ulong>()[((group & -_width) * _variables) + (variable * _width) + (group & (_width - 1))];

    public void Read(int member, Span<ulong> state)
    {
        state.Clear();
        for (int v = 0; v < _variables; v++)
            state[v >> 6] |= (Word(member >> 6, v) >> member & 1) << v;
    }

    /// <summary>Sets some of a member's variables. It shares its words with 63 others, which other threads may be setting.</summary>
    public void Write(int member, ReadOnlySpan<ulong> state, int[] variables)
    {
        ulong own = 1ul << member;
        foreach (int v in variables)
        {
            ref ulong word = ref Word(member >> 6, v);
            bool isOn = (word & own) != 0, shouldBeOn = Bits.Get(state, v);
            if (shouldBeOn && !isOn)
                Interlocked.Or(ref word, own);
            else if (isOn && !shouldBeOn)
                Interlocked.And(ref word, ~own);
        }
    }

    public void Fill(ReadOnlySpan<ulong> state)
    {
        for (int group = 0; group < Tiles * _width; group++)
        {
            for (int v = 0; v < _variables; v++)
                Word(group, v) = (ulong)-Bits.Value(state, v);
        }
    }

    /// <summary>Gives the members these states' values of some variables.</summary>
    public void CopyFrom<TState>(ReadOnlySpan<TState> states, int[] variables)
        where TState : struct, IPackedState<TState>
    {
        for (int group = 0; group < Bits.Words(states.Length); group++)
        {
            for (int i = 0; i < Math.Min(64, states.Length - (64 * group)); i++)
            {
                ReadOnlySpan<ulong> words = TState.Words(in states[(64 * group) + i]);
                for (int word = 0; word < words.Length; word++)
                    _rows[(64 * word) + i] = words[word];
            }

            TransposeRows();
            foreach (int v in variables)
                Word(group, v) = _rows[v];
        }
    }

    public void CopyTo<TState>(Span<TState> states)
        where TState : struct, IPackedState<TState>
    {
        Span<ulong> words = stackalloc ulong[Bits.Words(_variables)];
        for (int group = 0; group < Bits.Words(states.Length); group++)
        {
            for (int v = 0; v < _variables; v++)
                _rows[v] = Word(group, v);
            _rows.AsSpan(_variables).Clear();
            TransposeRows();
            for (int i = 0; i < Math.Min(64, states.Length - (64 * group)); i++)
            {
                for (int word = 0; word < words.Length; word++)
                    words[word] = _rows[(64 * word) + i];
                states[(64 * group) + i] = TState.FromWords(words, _variables);
            }
        }
    }

    /// <summary>Steps one worker's share of the tiles.</summary>
    public abstract void Run(int steps, int worker, int workers);

    private void TransposeRows()
    {
        for (int start = 0; start < _rows.Length; start += 64)
            Bits.Transpose(_rows.AsSpan(start));
    }

    private sealed class Sliced<TVector, TLanes> : SlicedStates
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        private readonly NetworkKernel _kernel;
        private readonly int[] _free;
        private readonly int[] _pinned;
        private readonly bool _isSynchronous;
        private readonly int _choiceBits;
        private readonly SplitMix[] _streams;
        private readonly AlignedWords[] _scratch;

        public Sliced(CompiledNetwork network, Subsystem free, AnalysisOptions options, int members, ulong seed)
            : base(network.Count, members, Unsafe.SizeOf<TVector>() / 8, options)
        {
            _kernel = network.Kernel;
            _free = free.Variables;
            _isSynchronous = options.Update == UpdateMode.Synchronous;
            _pinned = [.. Enumerable.Range(0, network.Count).Except(_free)];
            _choiceBits = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)_free.Length));
            _streams = [.. Enumerable.Range(0, Tiles * _width).Select(group => SplitMix.Stream(seed, (ulong)group))];
            _scratch = [.. Enumerable.Range(0, Workers)
                .Select(_ => new AlignedWords(_width * (_variables + _choiceBits + (1 << _choiceBits))))];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Run(int steps, int worker, int workers)
        {
            Span<TVector> scratch = _scratch[worker].As<TVector>(), y = scratch[.._variables];
            int first = (int)((long)Tiles * worker / workers), end = (int)((long)Tiles * (worker + 1) / workers);
            for (int tile = first; tile < end && _free.Length > 0; tile++)
            {
                Span<TVector> x = Data.As<TVector>().Slice(tile * _variables, _variables);
                if (_isSynchronous)
                    RunSynchronously(x, y, steps);
                for (int step = 0; step < steps && !_isSynchronous; step++)
                    StepAsynchronously(tile, x, y, scratch.Slice(_variables, _choiceBits), scratch[(_variables + _choiceBits)..]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void RunSynchronously(Span<TVector> x, Span<TVector> y, int steps)
        {
            for (int step = 0; step < steps; step++)
            {
                Span<TVector> from = step % 2 == 0 ? x : y, to = step % 2 == 0 ? y : x;
                TLanes.Slice(_kernel, from, to);
                foreach (int v in _pinned)
                    to[v] = from[v];
            }

            if (steps % 2 == 1)
                y.CopyTo(x);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void StepAsynchronously(int tile, Span<TVector> x, Span<TVector> y, Span<TVector> choice, Span<TVector> chosen)
        {
            for (int word = 0; word < _width; word++)
                Draw(ref _streams[(tile * _width) + word], MemoryMarshal.Cast<TVector, ulong>(choice), word);

            // Each bit of the choices splits the members in two, until there is a mask for each variable.
            chosen[0] = TLanes.Broadcast(ulong.MaxValue);
            for (int bit = 0; bit < choice.Length; bit++)
            {
                for (int i = 0; i < 1 << bit; i++)
                    chosen[i] = TLanes.Xor(chosen[i], chosen[i + (1 << bit)] = TLanes.And(chosen[i], choice[bit]));
            }

            TLanes.Slice(_kernel, x, y);
            int[] free = _free;
            for (int i = 0; i < free.Length; i++)
                x[free[i]] = TLanes.Xor(x[free[i]], TLanes.And(chosen[i], TLanes.Xor(x[free[i]], y[free[i]])));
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
                    ref ulong plane = ref choice[(bit * _width) + word];
                    plane ^= (plane ^ random.Next()) & again;
                    above = (last >> bit & 1) == 0 ? above | plane : above & plane;
                }

                again = above;
            }

            stream = random;
        }
    }
}
