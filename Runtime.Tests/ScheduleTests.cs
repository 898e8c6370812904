namespace BnGen.Tests;

/// <summary>Each way of keeping time, for a cell and for a population, against the exact chances of a small network.</summary>
public class ScheduleTests
{
    private const int Count = 4, States = 1 << Count, Members = 30_000, Steps = 3;

    private static readonly Dictionary<string, double> Up = new() { ["v0"] = 5, ["v1"] = 0.2, ["v3"] = 0 };
    private static readonly Dictionary<string, double> Down = new() { ["v0"] = 0.5, ["v2"] = 3 };

    public static TheoryData<UpdateMode, Schedule, double, double> Timings => new()
    {
        { UpdateMode.Asynchronous, Schedule.OneAtATime, 0.1, 1 },
        { UpdateMode.Synchronous, Schedule.OneAtATime, 0.05, 1 },
        { UpdateMode.Asynchronous, Schedule.RandomOrder, 0, 1 },
        { UpdateMode.Asynchronous, Schedule.RandomOrder, 0.02, 1 },
        { UpdateMode.Asynchronous, Schedule.ContinuousTime, 0, 0.2 },
        { UpdateMode.Asynchronous, Schedule.ContinuousTime, 0.3, 3 },
    };

    [Theory]
    [MemberData(nameof(Timings))]
    public void Runs_have_the_exact_distribution(UpdateMode update, Schedule schedule, double noise, double timeStep)
    {
        SimulationOptions simulation = Options(schedule, noise, timeStep);
        for (int seed = 0; seed < 4; seed++)
        {
            var network = RandomNetwork.Tangled(seed, Count);
            var simulator = network.Load().CreateSimulator(new AnalysisOptions { Update = update }, simulation);
            var population = simulator.CreatePopulation(2 * Members, (ulong)seed);
            for (int member = Members; member < 2 * Members; member++)
                population.Hold(variable: 1, true, member);
            population.Run(Steps);
            var random = new Random(seed);
            NetworkState start = NetworkState.Parse("0000");

            var free = new Chain(network, update, simulation, Held: 0);
            Check(free.After(0), Enumerable.Range(0, Members).Select(member => population[member]));
            Check(free.After(0), Enumerable.Range(0, Members).Select(_ => simulator.Run(start, Steps, random)));
            Chain held = free with { Held = 0b10 };
            Check(held.After(0b10), Enumerable.Range(Members, Members).Select(member => population[member]));
        }

        static void Check(double[] chances, IEnumerable<NetworkState> ends)
        {
            var counts = ends.CountBy(BruteForce.Number).ToDictionary();
            for (int state = 0; state < States; state++)
                MarkovChain.AssertBinomial(counts.GetValueOrDefault(state), Members, chances[state]);
        }
    }

    [Theory]
    [MemberData(nameof(Timings))]
    public void A_seed_gives_one_run_whatever_the_width_and_the_calls_as_members_come_and_go(
        UpdateMode update, Schedule schedule, double noise, double timeStep)
    {
        var network = RandomNetwork.Tangled(2, 9).Load();
        string[] expected = Run(64, population => population.Run(4));
        Assert.Equal(expected, Run(512, population => population.RunParallel(4)));
        Assert.Equal(expected, Run(256, population => Array.ForEach([1, 3], population.Run)));

        string[] Run(int width, Action<Population<NetworkState>> run)
        {
            var options = new AnalysisOptions { Update = update, VectorBits = width, Threads = 3 };
            var population = network.CreateSimulator(options, Options(schedule, noise, timeStep)).CreatePopulation(70, seed: 5);
            for (int generation = 0; generation < 4; generation++)
            {
                run(population);
                for (int mother = population.Count - 1; mother >= 0; mother--)
                    population.Divide(mother);
                population.RemoveAt(generation);
            }

            return [.. Enumerable.Range(0, population.Count).Select(member => population[member].ToString())];
        }
    }

    [Fact]
    public void Options_that_would_have_no_effect_or_no_meaning_are_refused()
    {
        var network = RandomNetwork.Tangled(1, Count).Load();
        SimulationOptions timed = Options(Schedule.ContinuousTime, 0, 1);
        SimulationOptions[] wrong =
        [
            timed with { Schedule = Schedule.RandomOrder },
            timed with { TimeStep = 0 },
            timed with { TimeStep = 1e12 },
            timed with { Noise = double.NaN },
            timed with { RatesUp = new Dictionary<string, double> { ["v0"] = -1 } },
            timed with { RatesDown = new Dictionary<string, double> { ["nobody"] = 1 } },
            new() { Noise = 1.5 },
        ];
        Assert.All(wrong, simulation => Assert.ThrowsAny<ArgumentException>(() => network.CreateSimulator(null, simulation)));
        Assert.Throws<ArgumentException>(() => network.CreateSimulator(new() { Update = UpdateMode.Synchronous }, timed));
    }

    private static SimulationOptions Options(Schedule schedule, double noise, double timeStep) =>
        schedule == Schedule.ContinuousTime
            ? new() { Schedule = schedule, Noise = noise, TimeStep = timeStep, RatesUp = Up, RatesDown = Down }
            : new() { Schedule = schedule, Noise = noise };

    /// <summary>The chances of the states, from the definitions. Continuous time is integrated in very short steps.</summary>
    private sealed record Chain(RandomNetwork Network, UpdateMode Update, SimulationOptions Simulation, int Held)
    {
        private static IEnumerable<int> Variables => Enumerable.Range(0, Count);

        public double[] After(int start)
        {
            var chances = new double[States];
            chances[start] = 1;
            const int Slices = 1500;
            bool isContinuous = Simulation.Schedule == Schedule.ContinuousTime;
            for (int step = 0; step < (isContinuous ? Steps * Slices : Steps); step++)
            {
                chances = Spread(chances, isContinuous ? state => InTime(state, Simulation.TimeStep / Slices) : Step);
                foreach (int v in Variables.Where(v => !isContinuous && IsNoisy(v)))
                    chances = Spread(chances, state => [(state ^ (1 << v), Simulation.Noise), (state, 1 - Simulation.Noise)]);
            }

            return chances;
        }

        private static double[] Spread(double[] chances, Func<int, IEnumerable<(int State, double Chance)>> moves)
        {
            var next = new double[States];
            foreach (int state in Enumerable.Range(0, States).Where(state => chances[state] > 0))
            {
                foreach (var (to, chance) in moves(state))
                    next[to] += chances[state] * chance;
            }

            return next;
        }

        private static IEnumerable<int[]> Orders(int[] variables) => variables.Length == 0
            ? [[]]
            : variables.SelectMany(first => Orders([.. variables.Except([first])]), (first, rest) => (int[])[first, .. rest]);

        private bool IsNoisy(int v) =>
            (Held >> v & 1) == 0 && Enumerable.Range(0, States).Any(state => Updated(state, v) != state);

        private int Updated(int state, int v) => (Held >> v & 1) != 0
            ? state
            : (state & ~(1 << v)) | (Network.Rules[v].Evaluate(u => (state >> u & 1) != 0) ? 1 << v : 0);

        private IEnumerable<(int, double)> Step(int state) =>
            Update == UpdateMode.Synchronous ? [(Variables.Sum(v => Updated(state, v) & (1 << v)), 1)]
            : Simulation.Schedule == Schedule.OneAtATime ? Variables.Select(v => (Updated(state, v), 1.0 / Count))
            : Orders([.. Variables]).Select(order => (order.Aggregate(state, Updated), 1.0 / 24));

        private IEnumerable<(int, double)> InTime(int state, double time)
        {
            double stays = 1;
            foreach (int v in Variables)
            {
                double rate = Updated(state, v) == state ? 0 : ((state >> v & 1) == 0 ? Up : Down).GetValueOrDefault($"v{v}", 1);
                double chance = time * (rate + (IsNoisy(v) ? Simulation.Noise : 0));
                stays -= chance;
                yield return (state ^ (1 << v), chance);
            }

            yield return (state, stays);
        }
    }
}
