using BnGen.Attractors;
using BnGen.Core;
using BnGen.Reach;

namespace BnGen.Tests;

/// <summary>The methods that do without sets of states.</summary>
public class ReachTests
{
    private static readonly AnalysisOptions Impatient = new() { Tuning = new Tuning { Patience = 0 } };

    [Fact]
    public void A_verdict_is_that_of_brute_force_and_each_kind_occurs()
    {
        var kinds = new HashSet<(bool Exists, bool WasSearched)>();
        for (int seed = 0; seed < 120; seed++)
        {
            RandomNetwork network = RandomNetwork.Tangled(seed, 8, leaves: 2 + (seed % 4));
            var truth = new BruteForce(network, new AnalysisOptions { Pins = network.Pins(seed) });
            var analysis = network.Load().Explore(truth.Options).Analysis;
            Reachability reach = Reachability.Of(analysis.Network, analysis.Whole, analysis.Meter)!;
            var random = new Random(seed);
            for (int round = 0; round < 40; round++)
            {
                int start = random.GetItems(truth.States, 1)[0], goal = random.GetItems(truth.States, 1)[0];
                var cube = new Cube([(ulong)(truth.Free & ~(round % 2 * (random.Next() & random.Next())))], [(ulong)start]);
                Verdict verdict = reach.Ask(cube, [(ulong)goal], mostStates: 1000);
                int[] starts = [.. truth.States.Where(state => cube.Contains([(ulong)state]))];
                Assert.Equal(Ahead(truth, starts).Contains(goal), verdict.Exists);
                kinds.Add((verdict.Exists!.Value, verdict.Visited > 0));
                if (verdict.Start is not [ulong found])
                    continue;
                Assert.Contains((int)found, starts);
                Assert.Contains(goal, Ahead(truth, [(int)found]));
            }
        }

        Assert.Superset(new HashSet<(bool, bool)> { (true, true), (false, true), (false, false) }, kinds);
    }

    [Fact]
    public void Larger_networks_have_the_same_control_with_and_without_basins()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var network = RandomNetwork.Tangled(seed, seed % 2 == 0 ? 24 : 40, leaves: 2).Load();
            Assert.Equal(Sets(network.Explore()), Sets(network.Explore(Impatient)));
        }

        static string[] Sets(Dynamics<NetworkState> dynamics) =>
            [.. dynamics.FullControl().Sets.Select(set => string.Join(' ', set))];
    }

    [Fact]
    public void Attractors_counted_through_trap_spaces_are_those_of_brute_force()
    {
        int proved = 0;
        for (int seed = 0; seed < 400; seed++)
        {
            RandomNetwork network = seed % 2 == 0 ? RandomNetwork.Tangled(seed, 6, leaves: 5) : RandomNetwork.Any(seed, 8);
            AnalysisOptions options = Impatient with { Engine = Engine.Symbolic, Pins = network.Pins(seed) };
            int count = new BruteForce(network, options).Attractors.Count;
            var dynamics = network.Load().Explore(options);
            Assert.Equal(count, dynamics.CountAttractors());
            Assert.Equal(count == 1, dynamics.FullControl().Size == 0);
            proved += new TrapCensus(dynamics.Analysis, dynamics.Analysis.Whole).Count() == count ? 1 : 0;
        }

        Assert.InRange(proved, 350, 400);
    }

    [Fact]
    public void An_attractor_outside_every_minimal_trap_space_is_not_missed()
    {
        // 11 is the one minimal trap space, and the other three states keep to themselves.
        var dynamics = Network.Parse("a, a & b | !a & !b\nb, a & b | !a & !b").Explore(Impatient);
        Assert.Equal((1, 2), (dynamics.CountTrapSpaces(), dynamics.CountAttractors()));
        Assert.Equal(1, dynamics.FullControl().Size);
    }

    private static HashSet<int> Ahead(BruteForce truth, int[] starts)
    {
        HashSet<int> reached = [.. starts];
        for (var work = new Stack<int>(starts); work.TryPop(out int state);)
        {
            foreach (int next in truth.Successors[state].Where(reached.Add))
                work.Push(next);
        }

        return reached;
    }
}
