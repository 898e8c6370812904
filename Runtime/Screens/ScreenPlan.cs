using BnGen.Holds;

namespace BnGen.Screens;

/// <summary>The holds of a screen, numbered from the empty one, so that any stretch of them can be had by itself.</summary>
internal abstract class ScreenPlan
{
    public abstract long Count { get; }

    /// <summary>The literals that may stand in a hold of two variables.</summary>
    public abstract IEnumerable<int> Paired { get; }

    public virtual string? NameOf(long row) => null;

    /// <summary>Some rows, in lists of at most a given length. A list is valid until the next is asked for.</summary>
    public abstract IEnumerable<HoldList> Chunks(long first, long count, int length);
}

/// <summary>Every hold up to a size: the smaller first, and then in the order of their variables and values.</summary>
internal sealed class PlanBySize(HoldChoices choices) : ScreenPlan
{
    private readonly long[][] _ways = choices.Ways();

    public override long Count => _ways.Sum(ways => ways[0]);

    public override IEnumerable<int> Paired => choices.MostVariables >= 2 ? choices.Literals : [];

    public override IEnumerable<HoldList> Chunks(long first, long count, int length)
    {
        for (int size = 0; size < _ways.Length && count > 0; size++)
        {
            long left = Math.Min(count, _ways[size][0] - first);
            if (left <= 0)
            {
                first = -left;
                continue;
            }

            var holds = new HoldEnumerator(choices, size);
            var chunk = new HoldList(size);
            holds.Skip(first, _ways);
            first = 0;
            count -= left;
            for (; left > 0; left -= chunk.Count)
            {
                holds.Fill(chunk, (int)Math.Min(length, left));
                yield return chunk;
            }
        }
    }
}

/// <summary>The empty hold, and then a user's own.</summary>
internal sealed class PlanOfTreatments(string[] names, int[][] holds) : ScreenPlan
{
    public override long Count => holds.Length + 1;

    public override IEnumerable<int> Paired => holds.Where(hold => hold.Length == 2).SelectMany(hold => hold).Distinct();

    public override string? NameOf(long row) => row == 0 ? null : names[row - 1];

    public override IEnumerable<HoldList> Chunks(long first, long count, int length) =>
        holds.Prepend([]).Skip((int)first).Take((int)count).Chunk(length).Select(HoldList.Of);
}
