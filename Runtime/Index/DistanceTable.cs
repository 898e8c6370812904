using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using BnGen.Diagrams;
using Move = BnGen.Index.DistanceAutomaton.Move;

namespace BnGen.Index;

/// <summary>
/// A <see cref="DistanceAutomaton"/> that reads a <i>stage</i> of several levels with one look-up, so that a small basin is a
/// single table. Each profile at the top of a stage has a row, with an entry for all values of the stage's variables. An entry
/// has the gain in its low byte and the start of the next row above that, which the unchecked reads rely on.
/// </summary>
internal sealed class DistanceTable
{
    /// <summary>A stage grows while its entries are no more than this, which keeps a query in the nearest caches.</summary>
    private const int MostEntries = 2048;

    private readonly Stage[] _stages;
    private readonly uint[] _entries;

    private DistanceTable(Stage[] stages, uint[] entries)
    {
        _stages = stages;
        _entries = entries;
    }

    /// <summary>The table, or null if it would be too large.</summary>
    public static DistanceTable? For(Diagram diagram, TableBudget budget)
    {
        if (DistanceAutomaton.Of(diagram, budget) is not { } levels)
            return null;
        List<Range> ranks = Cut(diagram.Variables, levels);
        Stage[] stages = [.. ranks.Select(range => Stage.Of(diagram.Variables[range]))];
        int[] sizes = [.. ranks.Select((range, i) => (levels[range.Start].Length / 2) << stages[i].Count)];
        if (!budget.TryTake(((long)sizeof(uint) * sizes.Sum()) + (Unsafe.SizeOf<Stage>() * stages.Length)))
            return null;

        var entries = new uint[sizes.Sum()];
        for (int i = 0, start = 0; i < stages.Length; start += sizes[i++])
        {
            bool isLast = i == stages.Length - 1;
            int[] bits = Array.ConvertAll(diagram.Variables[ranks[i]], stages[i].BitOf);
            var filler = new Filler(levels[ranks[i]], bits, start + sizes[i], isLast ? 0 : stages[i + 1].Count);
            filler.Fill(entries.AsSpan(start, sizes[i]));
        }

        return new DistanceTable(stages, entries);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Distance(ReadOnlySpan<ulong> state)
    {
        ref uint entries = ref MemoryMarshal.GetArrayDataReference(_entries);
        uint entry = 0, sum = 0;
        foreach (ref readonly Stage stage in _stages.AsSpan())
        {
            entry = Unsafe.Add(ref entries, (entry >> 8) + stage.Read(state));
            sum += entry;
        }

        return (byte)sum;
    }

    // Each stage is as long as its size allows, and reads at most two words of a state.
    private static List<Range> Cut(int[] variables, Move[][] levels)
    {
        var ranks = new List<Range>();
        for (int first = 0, end; first < levels.Length; first = end)
        {
            HashSet<int> words = [variables[first] >> 6];
            for (end = first + 1; end < levels.Length; end++)
            {
                words.Add(variables[end] >> 6);
                if (words.Count > 2 || levels[first].Length << (end - first) > MostEntries)
                    break;
            }

            ranks.Add(first..end);
        }

        return ranks;
    }

    /// <summary>The variables of a stage, as masks on two words of a state. The second mask may be empty.</summary>
    private readonly record struct Stage(ulong Mask, ulong OtherMask, int Word, int OtherWord)
    {
        public int Count => BitOperations.PopCount(Mask) + BitOperations.PopCount(OtherMask);

        public static Stage Of(int[] variables)
        {
            int word = variables.Min() >> 6, otherWord = variables.Max() >> 6;
            return new Stage(MaskOn(word), otherWord == word ? 0 : MaskOn(otherWord), word, otherWord);

            ulong MaskOn(int word) => variables.Where(v => v >> 6 == word).Aggregate(0ul, (mask, v) => mask | (1ul << v));
        }

        /// <summary>The variables' values, packed from the lowest variable up.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public uint Read(ReadOnlySpan<ulong> state) => state.Length == 1
            ? Extract(state[0], Mask)
            : Extract(state[Word], Mask) | (Extract(state[OtherWord], OtherMask) << BitOperations.PopCount(Mask));

        /// <summary>Where <see cref="Read"/> puts a variable.</summary>
        public int BitOf(int variable)
        {
            ulong lower = (1ul << variable) - 1;
            return variable >> 6 == Word
                ? BitOperations.PopCount(Mask & lower)
                : BitOperations.PopCount(Mask) + BitOperations.PopCount(OtherMask & lower);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static uint Extract(ulong word, ulong mask)
        {
            if (Bmi2.X64.IsSupported)
                return (uint)Bmi2.X64.ParallelBitExtract(word, mask);
            uint packed = 0;
            for (int bit = 0; mask != 0; mask &= mask - 1)
                packed |= (uint)(word >> BitOperations.TrailingZeroCount(mask) & 1) << bit++;
            return packed;
        }
    }

    /// <summary>Fills a stage's rows, given each level's bit in a column's number, and where the next stage's rows lie.</summary>
    private readonly struct Filler(Move[][] levels, int[] bits, int nextStart, int nextBits)
    {
        public void Fill(Span<uint> rows)
        {
            for (int profile = 0; profile < levels[0].Length / 2; profile++)
                Fill(rows[(profile << bits.Length)..], level: 0, profile, gain: 0);
        }

        private void Fill(Span<uint> columns, int level, int profile, int gain)
        {
            if (level == levels.Length)
            {
                columns[0] = (uint)(((nextStart + (profile << nextBits)) << 8) | gain);
                return;
            }

            for (int value = 0; value < 2; value++)
            {
                Move move = levels[level][(2 * profile) + value];
                Fill(columns[(value << bits[level])..], level + 1, move.Profile, gain + move.Gain);
            }
        }
    }
}
