using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Tests;

/// <summary>The diagram kernel against truth tables of six variables, one bit a row.</summary>
public sealed class DiagramTests : IDisposable
{
    private readonly Meter _meter = new(new AnalysisLimits(), null);
    private readonly DiagramStore _store;
    private readonly Random _random = new(1);

    public DiagramTests() => _store = new DiagramStore(_meter);

    public void Dispose() => _store.Dispose();

    [Fact]
    public void The_algebra_agrees_with_truth_tables_while_the_store_grows_and_is_reclaimed()
    {
        for (int round = 0; round < 3000; round++)
        {
            var (a, b, c, level) = (Table(), Table(), Table(), _random.Next(6));
            var (x, y, z, chain) = (Build(a), Build(b), Build(c), _store.Chain([level]));
            Assert.Equal(Build(a & b), _store.And(x, y));
            Assert.Equal(Build(a | b), _store.Or(x, y));
            Assert.Equal(Build(a ^ b), _store.Xor(x, y));
            Assert.Equal(Build(a & ~b), _store.Except(x, y));
            Assert.Equal(Build(a | (b & c)), _store.OrAnd(x, y, z));
            Assert.Equal(Build((a & b) | (~a & c)), _store.Choose(x, y, z));
            Assert.Equal((a & b) != 0, _store.Meets(x, y));
            Assert.Equal(Build(a | Flip(a, level)), _store.Exists(x, chain));
            Assert.Equal(Build((a & b) | Flip(a & b, level)), _store.AndExists(x, y, chain));
            Assert.Equal(Build(Enumerable.Range(0, 6).Where(other => other != level)
                .Aggregate(a, (set, other) => set | Flip(set, other))), _store.Project(x, chain));
            Assert.Equal(Build(a | (b & Flip(a, level))), new Saturation(_store).Fire(x, y, level));
            if (round % 100 == 99)
                ReclaimAround(a);
        }
    }

    [Fact]
    public void Saturation_reaches_the_least_fixpoint_even_when_it_reclaims_on_the_way()
    {
        var saturation = new Saturation(_store);
        for (int round = 0; round < 500; round++)
        {
            ulong[] guards = [.. Enumerable.Range(0, 6).Select(_ => Table())];
            ulong start = 1ul << _random.Next(64), closed = start;
            for (int pass = 0; pass < 64; pass++)
                closed = Enumerable.Range(0, 6).Aggregate(closed, (set, level) => set | (guards[level] & Flip(set, level)));
            _store.ReclaimAt = 0;
            int result = saturation.Close(
                Build(start), [.. guards.Select((guard, level) => new Transition(level, _store.Keep(Build(guard))))]);
            Assert.Equal(Build(closed), result);
        }
    }

    [Fact]
    public void A_finished_diagram_counts_lists_and_knows_its_constants()
    {
        int[] places = [];
        for (int round = 0; round < 500; round++)
        {
            ulong table = Table() & Table();
            int[] rows = [.. Enumerable.Range(0, 64).Where(row => (table >> row & 1) != 0)];
            Diagram diagram = Workspace.Freeze(_store, Build(table), level => level, ref places, _meter);
            Assert.Equal(rows.Length, diagram.Count << (6 - diagram.Variables.Length));
            Assert.Equal(rows, Assignments.Of([diagram], [0, 1, 2, 3, 4, 5], [0]).Select(state => (int)state[0]).Order());
            if (rows.Length > 0)
                Assert.Equal(
                    63 & ~rows.Aggregate(0, (varying, row) => varying | (row ^ rows[0])), (int)diagram.Constants(1).Mask[0]);
        }
    }

    [Fact]
    public void A_layer_defines_its_own_operations_and_the_collector_knows_their_nodes()
    {
        Operation[] onNumbers = [.. Enumerable.Range(0, 50).Select(i => _store.Define($"number {i}", Third.Number))];
        Operation onNodes = _store.Define("nodes", Third.Node);
        int kept = _store.Keep(_store.Variable(0)), dropped = _store.Variable(1);
        _store.Remember(onNumbers[49], kept, kept, dropped, 1);
        _store.Remember(onNodes, kept, kept, dropped, 1);
        Assert.True(_store.TryRecall(_store.Define("nodes", Third.Node), kept, kept, dropped, out _));

        _store.ReclaimAt = 0;
        _store.Reclaim();
        Assert.False(_store.TryRecall(onNodes, kept, kept, dropped, out _));
        Assert.Equal([onNumbers[49]], onNumbers.Where(operation => _store.TryRecall(operation, kept, kept, dropped, out _)));
    }

    [Fact]
    public void A_store_gives_its_memory_back()
    {
        Assert.True(_meter.FreeBytes < _meter.Limits.Memory);
        _store.Dispose();
        Assert.Equal(_meter.Limits.Memory, _meter.FreeBytes);
    }

    [Fact]
    public void Transposing_swaps_rows_and_columns()
    {
        ulong[] rows = [.. Enumerable.Range(0, 64).Select(_ => (ulong)_random.NextInt64() << 1 ^ Table())], columns = [.. rows];
        Bits.Transpose(columns);
        Assert.All(Enumerable.Range(0, 64 * 64),
            i => Assert.Equal(rows[i / 64] >> (i % 64) & 1, columns[i % 64] >> (i / 64) & 1));
    }

    private static ulong Flip(ulong table, int level) =>
        Enumerable.Range(0, 64).Aggregate(0ul, (flipped, row) => flipped | ((table >> (row ^ (1 << level)) & 1) << row));

    private void ReclaimAround(ulong table)
    {
        using DiagramStore.Root root = _store.Protect(Build(table));
        _store.ReclaimAt = 0;
        _store.Reclaim();
        Assert.InRange(_store.NodeCount, 2, 40);
        Assert.Equal(Build(table), root.Node);
    }

    private ulong Table()
    {
        var formula = Formula.Random(_random, [0, 1, 2, 3, 4, 5], _random.Next(1, 9));
        return Enumerable.Range(0, 64)
            .Aggregate(0ul, (table, row) => table | ((formula.Evaluate(v => (row >> v & 1) != 0) ? 1ul : 0) << row));
    }

    private int Build(ulong table, int level = 0, int row = 0) =>
        level == 6 ? (int)(table >> row & 1) : _store.Make(
            level, Build(table, level + 1, row), Build(table, level + 1, row | (1 << level)));
}
