using BnGen.Simulation;

namespace BnGen.Tests;

public class SimulationTests
{
    [Fact]
    public void Synchronous_runs_follow_the_rules_alone_and_in_a_population()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            RandomNetwork random = RandomNetwork.Tangled(seed, 1 + (13 * seed));
            Dictionary<string, bool> pins = random.Pins(seed);
            var simulator = random.Load().CreateSimulator(
                new AnalysisOptions { Update = UpdateMode.Synchronous, Pins = pins, VectorBits = 64 << (seed % 4) });
            var source = new Random(seed);
            NetworkState[] states = [.. Enumerable.Range(0, 531).Select(_ => NetworkState.Parse(random.RandomState(source)))],
            after = new NetworkState[531];
            var population = simulator.CreatePopulation(states.Length);
            population.CopyFrom(states);
            population[3] = states[3] = states[4];
            population.Run(seed % 3);
            population.Run(1);
            population.CopyTo(after);
            foreach (var (i, state) in states.Index())
            {
                string expected = Enumerable.Range(0, (seed % 3) + 1)
                    .Aggregate(Pin(state.ToString()), (now, _) => Pin(random.Step(now)));
                Assert.Equal([expected, expected, expected],
                    new[] { after[i], population[i], simulator.Run(state, (seed % 3) + 1) }.Select(end => end.ToString()));
            }

            string Pin(string state) =>
                string.Concat(state.Select((digit, v) => pins.TryGetValue($"v{v}", out bool on) ? (on ? '1' : '0') : digit));
        }
    }

    [Fact]
    public void A_seed_gives_one_run_whatever_the_width_the_threads_and_the_calls()
    {
        var network = RandomNetwork.Tangled(2, 21).Load();
        NetworkState[] expected = Run(7, 64, population => population.Run(30));
        foreach (int width in new[] { 128, 256, 512 })
        {
            Assert.Equal(expected, Run(7, width, population => population.RunParallel(30)));
            Assert.Equal(expected, Run(7, width, population => Array.ForEach([10, 20], population.Run)));
        }

        Assert.NotEqual(expected, Run(8, 64, population => population.Run(30)));

        NetworkState[] Run(ulong seed, int width, Action<Population<NetworkState>> run)
        {
            var population = network.CreateSimulator(new AnalysisOptions { VectorBits = width, Threads = 3 })
                .CreatePopulation(2000, seed);
            run(population);
            return States(population);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Asynchronous_runs_have_the_distribution_of_the_Markov_chain(int seed)
    {
        const int Members = 40_000, Steps = 6;
        RandomNetwork random = RandomNetwork.Tangled(seed, 6);
        var truth = new BruteForce(random, new AnalysisOptions { Pins = new Dictionary<string, bool> { ["v2"] = true } });
        Dictionary<int, double> exact = MarkovChain.Evolve(truth, [truth.States[0]], Steps);
        var network = random.Load();
        var simulator = network.CreateSimulator(truth.Options);
        var population = simulator.CreatePopulation(Members, seed: 3);
        population.Run(Steps);
        foreach (NetworkState[] ends in new[] { States(population), [.. Enumerable.Range(0, Members).Select(run => simulator.Run(network.CreateState(), Steps, (ulong)run))] })
        {
            var counts = ends.CountBy(BruteForce.Number).ToDictionary();
            Assert.All(truth.States, state => MarkovChain.AssertBinomial(counts.GetValueOrDefault(state), Members, exact[state]));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(32)]
    [InlineData(64)]
    [InlineData(256)]
    [InlineData(512)]
    public void Members_are_independent_within_a_word_and_across_words_and_tiles(int apart)
    {
        // After one step exactly one variable is on: the one that the member chose.
        var population = Network.Parse("a, 1\nb, 1\nc, 1").CreateSimulator().CreatePopulation(1 << 16, seed: 1);
        population.Run(1);
        int[] choices = Array.ConvertAll(States(population), state => state.ToString().IndexOf('1'));
        var pairs = Enumerable.Range(0, choices.Length).Where(i => (i & apart) == 0)
            .CountBy(i => (choices[i], choices[i + apart])).ToList();
        Assert.Equal(9, pairs.Count);
        Assert.All(pairs, pair => MarkovChain.AssertBinomial(pair.Value, choices.Length / 2, 1.0 / 9));
    }

    [Fact]
    public void Estimated_fates_cover_those_of_the_Markov_chain_as_often_as_they_claim()
    {
        int covered = 0, intervals = 0;
        for (int seed = 0; seed < 150; seed++)
        {
            RandomNetwork random = RandomNetwork.Any(seed, 6);
            var truth = new BruteForce(random, new AnalysisOptions());
            var landscape = random.Load().Analyze();
            int start = truth.States.MaxBy(state => truth.Weak.Count(basin => basin.Contains(state)));
            Dictionary<int, double> exact = MarkovChain.Evolve(truth, [start], 1500);
            foreach (var fate in landscape.EstimateFates(
                Agreement.State(landscape.Network, truth, start), runs: 2000, seed: (ulong)seed))
            {
                double chance = truth.Attractors[fate.Attractor.Index].Sum(state => exact[state]);
                MarkovChain.AssertBinomial(fate.Runs, 2000, chance);
                intervals += chance is > 0.01 and < 0.99 ? 1 : 0;
                covered += chance is > 0.01 and < 0.99 && fate.Lower <= chance && chance <= fate.Upper ? 1 : 0;
            }
        }

        Assert.InRange(intervals, 100, int.MaxValue);
        Assert.InRange((double)covered / intervals, 0.88, 0.995);
    }

    [Fact]
    public void A_synchronous_fate_is_certain_and_a_run_that_is_cut_short_is_an_error()
    {
        var network = Network.Parse(Models.WorkedExample);
        var fates = network.Analyze(new AnalysisOptions { Update = UpdateMode.Synchronous })
            .EstimateFates(NetworkState.Parse("0001"));
        Assert.Equal(["1010:1"], fates.Where(fate => fate.Upper > 0).Select(fate => $"{fate.Attractor}:{fate.Lower}"));
        Assert.Equal(Limit.Steps, Assert.Throws<LimitExceededException>(
            () => network.Analyze().EstimateFates(NetworkState.Parse("0001"), maxSteps: 1)).Limit);
    }

    [Fact]
    public void A_cell_that_keeps_its_stream_runs_tick_by_tick_as_in_one_call()
    {
        var network = Network.Parse(Models.Lines(20, i => $"x{i}, !x{i}"));
        var simulator = network.CreateSimulator();
        NetworkState cell = network.CreateState();
        var random = new RandomSource(7);
        for (int tick = 0; tick < 101; tick++)
            cell = simulator.Run(cell, 1, ref random);
        Assert.Equal(simulator.Run(network.CreateState(), 101, seed: 7), cell);
        Assert.InRange(network.ActiveIn(cell).Count, 3, 17);
    }

    [Fact]
    public void Threads_can_set_members_that_share_a_word()
    {
        var network = Network.Parse(Models.Lines(8, i => $"x{i}, x{i}"));
        var population = network.CreateSimulator().CreatePopulation(64);
        NetworkState[] states = [network.CreateState(), network.CreateState(network.Variables)];
        int lost = 0;
        Thread[] threads = [.. Enumerable.Range(0, 4).Select(member => new Thread(() =>
        {
            for (int round = 0; round < 100_000; round++)
            {
                population[member] = states[round % 2];
                if (population[member] != states[round % 2])
                    Interlocked.Increment(ref lost);
            }
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.Equal(0, lost);
    }

    [Fact]
    public void The_interval_is_Wilsons()
    {
        Assert.Equal(1.959964, Wilson.Quantile(0.95), 5);
        Assert.Equal(0.2366, Wilson.Lower(5, 10, 1.959964), 4);
    }

    private static NetworkState[] States(Population<NetworkState> population)
    {
        var states = new NetworkState[population.Count];
        population.CopyTo(states);
        return states;
    }
}
