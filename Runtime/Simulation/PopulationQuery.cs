using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Index;

namespace BnGen.Simulation;

/// <summary>A query of an index about many states, which writes an answer for each.</summary>
internal interface IBatchQuery<TAnswer>
{
    void Ask<TState>(ReadOnlySpan<TState> states, Span<TAnswer> answers)
        where TState : struct, IPackedState<TState>;
}

/// <summary>Asks an index about a population where it lies. It turns a few hundred members at a time on the stack.</summary>
internal static class PopulationQuery
{
    private const int MostWordsOnStack = 4096;

    [SkipLocalsInit]
    public static unsafe void Run<TQuery, TAnswer>(SlicedStates sliced, TQuery query, Span<TAnswer> answers)
        where TQuery : struct, IBatchQuery<TAnswer>
    {
        int words = Bits.Words(sliced.Variables);
        int groups = Math.Clamp(MostWordsOnStack / (64 * words), 1, IndexedBasin.Stretch / 64);
        ulong* start = stackalloc ulong[64 * groups * words];
        var packed = new Span<ulong>(start, 64 * groups * words);
        Span<Borrowed> borrowed = stackalloc Borrowed[words == 1 ? 0 : 64 * groups];
        for (int i = 0; i < borrowed.Length; i++)
            borrowed[i] = new Borrowed((nint)(start + (i * words)), words);

        for (int first = 0; first < sliced.Groups; first += groups)
        {
            int count = Math.Min(64 * groups, sliced.Count - (64 * first));
            for (int group = 0; group < Bits.Words(count); group++)
                Transposer.Unslice(sliced, first + group, packed[(64 * group * words)..]);
            if (words == 1)
                query.Ask<OneWord>(MemoryMarshal.Cast<ulong, OneWord>(packed)[..count], answers.Slice(64 * first, count));
            else
                query.Ask<Borrowed>(borrowed[..count], answers.Slice(64 * first, count));
        }
    }

    internal readonly struct Distances(IndexedBasin basin) : IBatchQuery<int>
    {
        public void Ask<TState>(ReadOnlySpan<TState> states, Span<int> answers)
            where TState : struct, IPackedState<TState> => basin.Distances(states, answers);
    }

    internal readonly struct Membership(IndexedBasin basin) : IBatchQuery<bool>
    {
        public void Ask<TState>(ReadOnlySpan<TState> states, Span<bool> answers)
            where TState : struct, IPackedState<TState> => basin.Contains(states, answers);
    }

    internal readonly struct Commitment(AttractorTable table) : IBatchQuery<int>
    {
        public void Ask<TState>(ReadOnlySpan<TState> states, Span<int> answers)
            where TState : struct, IPackedState<TState> => table.CommittedTo(states, answers);
    }

    /// <summary>A state of up to 64 variables, which the index loads a vector at a time.</summary>
    private readonly record struct OneWord : IPackedState<OneWord>
    {
        private readonly ulong _word;

        private OneWord(ulong word) => _word = word;

        public static int Length(in OneWord state) => 64;

        public static ReadOnlySpan<ulong> Words(ref readonly OneWord state) => new(in state._word);

        public static OneWord FromWords(ReadOnlySpan<ulong> words, int length) => new(words[0]);
    }

    /// <summary>A view of a longer state on the stack. These queries only read states, and make none.</summary>
    private readonly record struct Borrowed(nint Start, int Count) : IPackedState<Borrowed>
    {
        public static int Length(in Borrowed state) => 64 * state.Count;

        public static unsafe ReadOnlySpan<ulong> Words(ref readonly Borrowed state) => new((ulong*)state.Start, state.Count);

        public static Borrowed FromWords(ReadOnlySpan<ulong> words, int length) => throw new NotSupportedException();
    }
}
