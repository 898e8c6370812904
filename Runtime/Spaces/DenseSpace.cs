using BnGen.Core;
using BnGen.Dense;
using BnGen.Diagrams;

namespace BnGen.Spaces;

/// <summary>Sets with one bit a state, closed by sweeps of the network's sliced kernels.</summary>
internal sealed class DenseSpace : StateSpace
{
    private readonly DenseLayout _layout;
    private readonly Meter _meter;
    private readonly DenseSweep _sweep;
    private readonly Func<Factor, Diagram> _asDiagram;
    private readonly int _words;

    public DenseSpace(DenseLayout layout, Meter meter, Func<Factor, Diagram> asDiagram)
        : base(layout.System)
    {
        _layout = layout;
        _meter = meter;
        _asDiagram = asDiagram;
        _words = BitSet.WordsFor(layout.Variables.Length);
        meter.Require(WorkingBytes(layout.Variables.Length));
        _sweep = DenseSweep.Create(layout, meter);
    }

    /// <summary>The memory for the few sets that an algorithm holds at once.</summary>
    public static long WorkingBytes(int variables) => 4 * 8L * BitSet.WordsFor(variables);

    public override WorkingSet Empty() => new Set(this);

    public override WorkingSet Of(Region region)
    {
        Set set = Of(region.Cube);
        try
        {
            foreach (Factor factor in region.Factors)
                Intersect(set.Words, factor);
            return set;
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    public override WorkingSet Forward(ulong[] state) => Closed(Of(new Cube(System.Mask, state)), _sweep.Forward);

    public override WorkingSet Backward(Cube goal, int[] support) => Closed(Of(goal), _sweep.Backward);

    public override void CloseBackward(WorkingSet set) => _sweep.Backward(((Set)set).Words);

    private static Set Closed(Set set, Action<ulong[]> close)
    {
        try
        {
            close(set.Words);
            return set;
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    private Set Of(Cube cube)
    {
        var set = new Set(this);
        Fill(set.Words, BitSet.IndexOf(_layout.Variables, cube.Mask), BitSet.IndexOf(_layout.Variables, cube.Values));
        return set;
    }

    private void Intersect(ulong[] words, Factor factor)
    {
        if (factor is BitSet same && same.Variables.AsSpan().SequenceEqual(_layout.Variables))
        {
            for (int i = 0; i < words.Length; i++)
                words[i] &= same.Words[i];
            return;
        }

        Diagram diagram = _asDiagram(factor);
        long[] bits = Array.ConvertAll(diagram.Variables, v => 1L << Array.IndexOf(_layout.Variables, v));
        int paths = 0;
        ClearOutside(diagram.Root, 0, 0);

        void ClearOutside(int at, long mask, long values)
        {
            if (at == 0)
                Fill(words, mask, values, on: false);
            if ((++paths & 0xFFFF) == 0)
                _meter.Check();
            if (at <= 1)
                return;
            var (rank, low, high) = diagram.Nodes[at];
            ClearOutside(low, mask | bits[rank], values);
            ClearOutside(high, mask | bits[rank], values | bits[rank]);
        }
    }

    // Sets or clears the states whose index has these values in the bits of a mask.
    private static void Fill(ulong[] words, long mask, long values, bool on = true)
    {
        ulong inWord = ulong.MaxValue;
        for (int bit = 0; bit < 6; bit++)
        {
            if ((mask >> bit & 1) != 0)
                inWord &= (values >> bit & 1) != 0 ? Lanes.Pattern(bit) : ~Lanes.Pattern(bit);
        }

        long free = ~(mask >> 6) & (words.Length - 1), subset = 0;
        do
        {
            ref ulong word = ref words[subset | (values >> 6)];
            word = on ? word | inWord : word & ~inWord;
            subset = (subset - free) & free;
        }
        while (subset != 0);
    }

    private sealed class Set : WorkingSet
    {
        private readonly DenseSpace _space;

        public Set(DenseSpace space)
        {
            _space = space;
            space._meter.Check();
            space._meter.Reserve(8L * space._words);
            Words = new ulong[space._words];
        }

        public ulong[] Words { get; }

        public override void Add(WorkingSet other) => AddIntersection(other, other);

        public override void AddIntersection(WorkingSet a, WorkingSet b)
        {
            ulong[] words = Words, first = ((Set)a).Words, second = ((Set)b).Words;
            for (int i = 0; i < words.Length; i++)
                words[i] |= first[i] & second[i];
        }

        public override void Remove(WorkingSet other)
        {
            ulong[] words = Words, removed = ((Set)other).Words;
            for (int i = 0; i < words.Length; i++)
                words[i] &= ~removed[i];
        }

        public override bool Contains(ulong[] state) => Freeze().Contains(state);

        public override bool TryPick(Span<ulong> state, ref SplitMix random)
        {
            int start = random.Next(Words.Length), found = Words.AsSpan(start).IndexOfAnyExcept(0ul);
            found = found >= 0 ? start + found : Words.AsSpan(0, start).IndexOfAnyExcept(0ul);
            if (found >= 0)
                BitSet.WriteState(
                    _space._layout.Variables, ((long)found << 6) + BitOperations.TrailingZeroCount(Words[found]), state);
            return found >= 0;
        }

        public override Factor Freeze() => new BitSet(_space._layout.Variables, Words);

        public override void Dispose() => _space._meter.Release(8L * Words.Length);
    }
}
