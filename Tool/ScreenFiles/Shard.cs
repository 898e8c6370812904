namespace BnGen.Tool;

/// <summary>One of some consecutive stretches of a screen's rows, whose lengths differ by at most one.</summary>
/// <param name="Number">Its place, from 1.</param>
/// <param name="Total">How many there are.</param>
internal sealed record Shard(int Number, int Total)
{
    public static readonly Shard Whole = new(1, 1);

    public static Shard Parse(string text)
    {
        if (text.Split('/').Select(Read).ToArray() is [int number, int total] && number >= 1 && number <= total)
            return new Shard(number, total);
        throw new ArgumentException($"A shard is I/N with I from 1 to N, such as 2/8, and not {Wording.Quote(text)}.");
    }

    public long FirstOf(long rows) => Boundary(rows, Number - 1);

    public long CountOf(long rows) => Boundary(rows, Number) - FirstOf(rows);

    public override string ToString() => $"{Number}/{Total}";

    private static int? Read(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private long Boundary(long rows, int shardsBefore) => (long)((Int128)rows * shardsBefore / Total);
}
