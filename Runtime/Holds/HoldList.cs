using BnGen.Core;

namespace BnGen.Holds;

/// <summary>
/// Holds in one flat array, so that trying one allocates nothing. A hold is a row of literals, each twice a variable plus its
/// value, and is padded with <see cref="None"/>.
/// </summary>
internal sealed class HoldList(int width)
{
    public const int None = -1;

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

    /// <summary>The rows of some holds, one after another.</summary>
    public ReadOnlySpan<int> Rows(int first, int count) => _literals.AsSpan(first * width, count * width);

    /// <summary>Adds a hold, and returns its row to be filled.</summary>
    public Span<int> Add()
    {
        int start = Count++ * width;
        if (start + width > _literals.Length)
            Array.Resize(ref _literals, Math.Max(64 * width, 2 * _literals.Length));
        return _literals.AsSpan(start, width);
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
}
