using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Index;

namespace BnGen;

public sealed partial class ControlIndex<TState>
{
    /// <summary>The states that are answered at a time where the answers need room on the stack.</summary>
    private const int Stretch = 512;

    /// <summary>Writes each state's <see cref="Distance"/>, working on many states at once.</summary>
    public void Distances(
        ReadOnlySpan<TState> states, Attractor<TState> target, Span<int> distances, ControlMode mode = ControlMode.Existential)
    {
        Part[][] parts = PartsOf(mode);
        int[] choices = ChoicesOf(target);
        Check(states, distances.Length, nameof(distances));
        if (choices.Length == 0)
            distances[..states.Length].Clear();
        for (int slot = 0; slot < choices.Length; slot++)
            Measure(parts[slot][choices[slot]], states, distances, add: slot > 0);
    }

    /// <summary>Writes for each state whether it can reach the target, working on many states at once.</summary>
    public void CanReach(ReadOnlySpan<TState> states, Attractor<TState> target, Span<bool> answers)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(answers.Length, states.Length, nameof(answers));
        Span<int> distances = stackalloc int[Stretch];
        for (int first = 0; first < states.Length; first += Stretch)
        {
            int count = Math.Min(Stretch, states.Length - first);
            Distances(states.Slice(first, count), target, distances);
            for (int i = 0; i < count; i++)
                answers[first + i] = distances[i] == 0;
        }
    }

    /// <summary>
    /// Writes the number of the attractor that each state is committed to, or -1, working on many states at once.
    /// </summary>
    public void CommittedTo(ReadOnlySpan<TState> states, Span<int> attractors)
    {
        Check(states, attractors.Length, nameof(attractors));
        Span<int> distances = stackalloc int[Stretch], choices = stackalloc int[Stretch];
        for (int first = 0; first < states.Length; first += Stretch)
        {
            Span<int> digits = attractors.Slice(first, Math.Min(Stretch, states.Length - first));
            digits.Clear();
            foreach (Part[] parts in _parts[(int)ControlMode.Absolute])
            {
                // Strong basins are disjoint, so at most one choice is added to the -1.
                choices.Fill(-1);
                for (int choice = 0; choice < parts.Length; choice++)
                {
                    Measure(parts[choice], states.Slice(first, digits.Length), distances, add: false);
                    for (int i = 0; i < digits.Length; i++)
                        choices[i] += (distances[i] - 1) >> 31 & (choice + 1);
                }

                for (int i = 0; i < digits.Length; i++)
                    digits[i] = (digits[i] | choices[i]) < 0 ? -1 : (digits[i] * parts.Length) + choices[i];
            }

            foreach (ref int number in digits)
                number = number < 0 ? -1 : _numbers[number];
        }
    }

    /// <summary>Writes each state's best toggle set, the same as for the state alone, working on many states at once.</summary>
    [SkipLocalsInit]
    public void BestToggles(
        ReadOnlySpan<TState> states, Attractor<TState> target, Span<TState> toggles, ControlMode mode = ControlMode.Existential)
    {
        Part[][] parts = PartsOf(mode);
        int[] choices = ChoicesOf(target);
        Check(states, toggles.Length, nameof(toggles));
        int words = _network.Compiled.Words, size = Math.Min(BatchQuery.GroupSize, Scratch.MostOnStack / (8 * words));
        Span<ulong> found = stackalloc ulong[size * words];
        for (int first = 0; first < states.Length; first += size)
        {
            ReadOnlySpan<TState> group = states.Slice(first, Math.Min(size, states.Length - first));
            found.Clear();
            for (int slot = 0; slot < choices.Length; slot++)
                AddBest(parts[slot][choices[slot]], group, found, words);
            for (int i = 0; i < group.Length; i++)
                toggles[first + i] = _network.StateOf(found.Slice(i * words, words));
        }
    }

    private static bool FitsStack(int vectors) => vectors <= Scratch.MostOnStack / Vector<byte>.Count;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Measure(Part part, ReadOnlySpan<TState> states, Span<int> distances, bool add)
    {
        int size = part.Batch?.ScratchSize ?? 0;
        Span<int> tail = stackalloc int[BatchQuery.GroupSize];
        Span<Vector<byte>> room = stackalloc Vector<byte>[FitsStack(size) ? size + 1 : 0];
        for (int first = 0; first < states.Length; first += BatchQuery.GroupSize)
        {
            ReadOnlySpan<TState> group = states.Slice(first, Math.Min(BatchQuery.GroupSize, states.Length - first));
            ReadOnlySpan<Vector<byte>> root = part.Batch is null
                ? default
                : part.Batch.Measure(group, FitsStack(size) ? Scratch.Align(room) : Scratch.Take<Vector<byte>>(size));
            if (!root.IsEmpty && group.Length == BatchQuery.GroupSize && !Vector.AnyWhereAllBitsSet(Vector.Max(root[0], root[1])))
            {
                BatchQuery.Widen(root, distances[first..], add);
                continue;
            }

            if (root.IsEmpty)
                tail.Fill(BatchQuery.Saturated);
            else
                BatchQuery.Widen(root, tail, add: false);
            for (int i = 0; i < group.Length; i++)
                distances[first + i] = (add ? distances[first + i] : 0)
                    + (tail[i] < BatchQuery.Saturated ? tail[i] : part.Single.Distance(TState.Words(in group[i])));
        }
    }

    [SkipLocalsInit]
    private static void AddBest(Part part, ReadOnlySpan<TState> group, Span<ulong> toggles, int words)
    {
        int size = part.Batch?.ScratchSize ?? 0;
        Span<Vector<byte>> scratch = FitsStack(size) ? stackalloc Vector<byte>[size] : Scratch.Take<Vector<byte>>(size);
        ReadOnlySpan<byte> root = part.Batch is null ? default : MemoryMarshal.AsBytes(part.Batch.Measure(group, scratch));
        Span<bool> isFar = stackalloc bool[group.Length];
        for (int i = 0; i < group.Length; i++)
        {
            int lane = BatchQuery.LaneOf(i);
            if (!(isFar[i] = root.IsEmpty || root[lane] == BatchQuery.Saturated))
                part.Single.Trace<byte>(TState.Words(in group[i]), MemoryMarshal.AsBytes(scratch)[lane..], BatchQuery.GroupSize,
                    toggles.Slice(i * words, words));
        }

        // Only now, since a single query may take over the thread's scratch space.
        for (int i = 0; i < group.Length; i++)
        {
            if (isFar[i])
                part.Single.AddBest(TState.Words(in group[i]), toggles.Slice(i * words, words));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(ReadOnlySpan<TState> states, int room, string parameter)
    {
        if (room < states.Length)
            throw new ArgumentException($"There are {states.Length} states, and room for {room} answers.", parameter);

        // A generated state always has the right length, and then only pins can be wrong.
        if (_pins is null && !RuntimeHelpers.IsReferenceOrContainsReferences<TState>())
            return;
        foreach (ref readonly TState state in states)
            WordsOf(in state);
    }
}
