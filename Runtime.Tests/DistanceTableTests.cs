using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Index;

namespace BnGen.Tests;

public class DistanceTableTests
{
    // One stage, several, and stages that straddle the words of a state.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(8, 11)]
    [InlineData(40, 64)]
    [InlineData(40, 100)]
    [InlineData(100, 300)]
    public void A_table_and_the_narrow_query_give_the_distances_of_the_plain_shortest_path(int levels, int count)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            Diagram diagram = RandomDiagram(random, levels, count, width: 1 + (seed % 4));
            DistanceTable? table = DistanceTable.For(diagram, Budget(1 << 30));
            Assert.NotNull(table);
            var query = new BasinQuery(diagram);
            for (int trial = 0; trial < 300; trial++)
            {
                ulong[] state = Bits.Of(Bits.Words(count), [.. Enumerable.Range(0, count).Where(_ => random.Next(2) == 0)]);
                int expected = query.NodeByNode(state);
                Assert.Equal((expected, expected), (table.Distance(state), query.Distance(state)));
            }
        }
    }

    [Fact]
    public void Tables_keep_to_half_of_the_free_memory_and_diagrams_without_one_answer_alike()
    {
        const int Memory = 400_000;
        Diagram diagram = RandomDiagram(new Random(1), levels: 40, count: 64, width: 3);
        TableBudget budget = Budget(Memory);
        IndexedDiagram[] copies = [.. Enumerable.Range(0, 40).Select(_ => new IndexedDiagram(diagram, budget))];

        Assert.NotNull(copies[0].Table);
        Assert.Null(copies[^1].Table);
        Assert.InRange(budget.Bytes, Memory / 4, Memory / 2);
        ulong[] state = [0x0123456789ABCDEF];
        Assert.Equal(copies[^1].Distance(state), copies[0].Distance(state));
        Assert.Equal(0, Agreement.Allocated(() => copies[0].Distance(state)));
    }

    [Fact]
    public void A_diagram_too_deep_or_too_wide_has_no_table_and_the_full_set_is_no_distance_away()
    {
        Assert.Null(DistanceTable.For(RandomDiagram(new Random(1), levels: 255, count: 255, width: 1), Budget(1 << 30)));
        Assert.Null(DistanceTable.For(RandomDiagram(new Random(1), levels: 40, count: 40, width: 400), Budget(1 << 30)));
        Assert.Equal(0, DistanceTable.For(Diagram.Full, Budget(1 << 30))!.Distance([5]));
    }

    private static TableBudget Budget(long memory) => new(new Meter(new AnalysisLimits { Memory = memory }, null));

    // Each node has a child on the next level. Its other edge leaves the set, or goes down one level or two.
    private static Diagram RandomDiagram(Random random, int levels, int count, int width)
    {
        int[] variables = [.. Enumerable.Range(0, count)];
        random.Shuffle(variables);
        List<Diagram.Node> nodes = [new(levels, 0, 0), new(levels, 0, 0)];
        int[] next = [1], afterNext = [1];
        for (int rank = levels - 1; rank >= 0; rank--)
        {
            int[] own = [.. Enumerable.Range(nodes.Count, rank == 0 ? 1 : width)];
            foreach (int _ in own)
            {
                int[] others = random.Next(3) == 0 ? [0] : [.. next, .. afterNext];
                int child = next[random.Next(next.Length)], other = others[random.Next(others.Length)];
                nodes.Add(random.Next(2) == 0 ? new(rank, child, other) : new(rank, other, child));
            }

            afterNext = next;
            next = own;
        }

        return new Diagram(variables[..levels], [.. nodes]);
    }
}
