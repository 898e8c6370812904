using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;

namespace BnGen.Holds;

/// <summary>
/// Holds in one flat array, so that trying one allocates nothing. A hold is a row of literals, each twice a variable plus its
/// value, and is padded with <see cref="None"/>.
/// </summary>
internal sealed class HoldList(int width)
{
    public const int None = -1;

    // There is always room for a vector after the last row, which the unchecked reads and writes rely on.
    private int[] _literals = [];

    /// <summary>The most variables in a hold.</summary>
    public int Width => width;

    public int Count { get; private set; }

    public long Bytes => 4L * _literals.Length;

    public ReadOnlySpan<int> this[int hold] => _literals.AsSpan(hold * width, width);

    public static HoldList Of(params int[][] holds)
    {
        var list = new HoldList(holds.Select(hold => hold.Length).DefaultIfEmpty().Max());
        foreach (int[] hold in holds)
        {
            Span<int> row = list.Add();
            row.Fill(None);
            hold.CopyTo(row);
        }

        return list;
    }

    /// <summary>A cube's literals, ascending.</summary>
    public static int[] LiteralsOf(Cube cube) =>
        Array.ConvertAll(Bits.Members(cube.Mask), v => Literal(v, Bits.Get(cube.Values, v)));

    public static int Literal(int variable, bool value) => (2 * variable) + (value ? 1 : 0);

    /// <summary>A row's literals, ascending.</summary>
    public static int[] Sorted(ReadOnlySpan<int> row)
    {
        int[] literals = row.TrimEnd(None).ToArray();
        Array.Sort(literals);
        return literals;
    }

    /// <summary>Orders sorted holds: the smaller first, and then by their variables and values.</summary>
    public static int Compare(int[] a, int[] b) => a.Length != b.Length ? a.Length - b.Length : a.AsSpan().SequenceCompareTo(b);

    public static Cube CubeOf(ReadOnlySpan<int> row, int words)
    {
        ulong[] mask = new ulong[words], values = new ulong[words];
        foreach (int literal in row.TrimEnd(None))
        {
            Bits.Set(mask, literal >> 1, true);
            Bits.Set(values, literal >> 1, (literal & 1) == 1);
        }

        return new Cube(mask, values);
    }

    /// <summary>Adds a hold, and returns its row to be filled.</summary>
    public Span<int> Add() => Grow(1)[..width];

    /// <summary>Adds a copy of the last hold for each of some literals, with that literal in one column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddVariants(int column, ReadOnlySpan<int> literals)
    {
        int original = (Count - 1) * width;
        Span<int> rows = Grow(literals.Length);
        if (width > Vector<int>.Count)
        {
            for (int i = 0; i < literals.Length; i++)
            {
                _literals.AsSpan(original, width).CopyTo(rows[(i * width)..]);
                rows[(i * width) + column] = literals[i];
            }

            return;
        }

        // What a vector writes beyond its row is overwritten by the next, or is spare.
        var row = new Vector<int>(_literals, original);
        Vector<int> varied = Vector.Equals(Vector<int>.Indices, new Vector<int>(column));
        ref int next = ref MemoryMarshal.GetReference(rows);
        foreach (int literal in literals)
        {
            Vector.ConditionalSelect(varied, new Vector<int>(literal), row).StoreUnsafe(ref next);
            next = ref Unsafe.Add(ref next, width);
        }
    }

    /// <summary>
    /// Gives each of some holds so many bits of a word, side by side, and sets those in the word of each of its literals. Holds
    /// come in runs that differ only in the last column, and a run's other literals are set once.
    /// </summary>
    /// <param name="first">The first hold.</param>
    /// <param name="count">As many as fit in a word, at most.</param>
    /// <param name="copies">The bits for each.</param>
    /// <param name="words">The word of literal <c>i</c> is at <c>i * Vector&lt;ulong&gt;.Count</c>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mark(int first, int count, int copies, Span<ulong> words)
    {
        int stride = width, last = width - 1;
        ReadOnlySpan<int> rows = _literals.AsSpan(first * stride, count * stride);
        ref int start = ref MemoryMarshal.GetReference(rows);
        Vector<int> shared = Vector.LessThan(Vector<int>.Indices, new Vector<int>(last));
        int runsEnd = last <= Vector<int>.Count ? rows.Length - stride : 0;
        ulong own = ulong.MaxValue >> (64 - copies), run = 0;
        for (int at = 0; at < rows.Length; at += stride, own <<= copies)
        {
            Set(words, rows[at + last], own);
            run |= own;
            if (at < runsEnd && AreAlike(ref Unsafe.Add(ref start, at), stride, shared))
                continue;
            foreach (int literal in rows.Slice(at, last))
                Set(words, literal, run);
            run = 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static bool AreAlike(ref int row, int next, Vector<int> columns) =>
            ((Vector.LoadUnsafe(ref row) ^ Vector.LoadUnsafe(ref row, (nuint)next)) & columns) == Vector<int>.Zero;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Set(Span<ulong> words, int literal, ulong bits)
        {
            if (literal != None)
                words[literal * Vector<ulong>.Count] |= bits;
        }
    }

    public void Add(ReadOnlySpan<int> row) => row.CopyTo(Add());

    public void AddAll(HoldList other)
    {
        for (int hold = 0; hold < other.Count; hold++)
            Add(other[hold]);
    }

    public void Move(int from, int to) => this[from].CopyTo(_literals.AsSpan(to * width));

    public void Truncate(int count) => Count = count;

    public void Clear() => Count = 0;

    // Returns the new rows, and the room after them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> Grow(int holds)
    {
        int start = Count * width;
        Count += holds;
        int needed = (Count * width) + Vector<int>.Count;
        if (needed > _literals.Length)
            Array.Resize(ref _literals, Math.Max(64 * width, 2 * needed));
        return _literals.AsSpan(start);
    }
}
