using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;

namespace BnGen.Tests;

/// <summary>The race between variable orders, on work whose steps and bytes the test chooses.</summary>
public class RaceTests
{
    private const long Limit = 10 << 20;

    private static readonly CompiledNetwork Two = Network.Parse(Models.Switch).Compiled;

    [Fact]
    public void A_rival_order_wins_where_the_first_is_exponential()
    {
        // The pairs agree. With all the a's above all the b's that takes 2^22 nodes, and with pairs side by side a few.
        const int Pairs = 22;
        CompiledNetwork network = Network.Parse(Models.Lines(Pairs, i => $"a{i}, b{i}") + Models.Lines(Pairs, i => $"b{i}, a{i}"))
            .Compiled;
        var meter = new Meter(new AnalysisLimits(), null);
        var whole = Subsystem.Outside(Cube.Everything(1), network.Count);
        int[] bad = [.. Enumerable.Range(0, network.Count)];
        var orders = new VariableOrders(network, whole, meter) { Current = bad };

        Diagram fixedPoints = new Workbench(network, orders, meter, new Tuning { HeadStart = 5000 }).Run(workspace =>
            workspace.Freeze(bad.Aggregate(1, (rest, v) => workspace.Store.Except(rest, workspace.Guard(whole, v)))));

        Assert.NotEqual(bad, orders.Current);
        Assert.Equal(1 << Pairs, fixedPoints.Count);
        Assert.InRange(fixedPoints.Nodes.Length, 1, 10_000);
    }

    // Each side takes its memory a quarter of the way in. Sleeping decides who really gets there first.
    [Theory]
    [InlineData(400_000, 3, 100_000, 3, "rival")]
    [InlineData(100_000, 3, 400_000, 3, "leader")]
    [InlineData(400_000, 3, 100_000, 7, "leader")]
    [InlineData(400_000, 7, 300_000, 4, "leader")]
    [InlineData(400_000, 7, 20_000, 4, "rival")]
    [InlineData(400_000, 11, 300_000, 7, "rival")]
    [InlineData(400_000, 11, 300_000, 11, "neither")]
    public void Near_the_memory_limit_the_outcome_does_not_depend_on_who_is_quicker(
        int leaderSteps, int leaderMegabytes, int rivalSteps, int rivalMegabytes, string expected)
    {
        foreach (string slow in new[] { "leader", "rival" })
        {
            var meter = new Meter(new AnalysisLimits { Memory = Limit }, null);
            var first = new Workspace(Two, [0, 1], meter);
            var race = new OrderRace<string>(Work, _ => new Workspace(Two, [1, 0], meter), headStart: 50_000);
            Assert.Equal(expected, Outcome(race, first));
            Assert.Equal(Limit, meter.FreeBytes);

            string Work(Workspace workspace)
            {
                var (name, steps, megabytes) =
                    workspace == first ? ("leader", leaderSteps, leaderMegabytes) : ("rival", rivalSteps, rivalMegabytes);
                Step(workspace, steps / 4);
                Thread.Sleep(name == slow ? 30 : 0);
                meter.Reserve(megabytes << 20);
                try
                {
                    Step(workspace, steps - (steps / 4));
                    return name;
                }
                finally
                {
                    meter.Release(megabytes << 20);
                }
            }
        }
    }

    private static void Step(Workspace workspace, int steps)
    {
        for (int i = 0; i < steps; i++)
            workspace.Store.Step();
    }

    private static string Outcome(OrderRace<string> race, Workspace first)
    {
        try
        {
            string name = race.Run(first, out Workspace winner);
            winner.Dispose();
            return name;
        }
        catch (LimitExceededException)
        {
            return "neither";
        }
    }
}
