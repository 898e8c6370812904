using BnGen.Core;

namespace BnGen.Tests;

public class PopulationTests
{
    private static readonly AnalysisOptions Synchronous = new() { Update = UpdateMode.Synchronous };

    [Theory]
    [InlineData(64, 5)]
    [InlineData(256, 70)]
    [InlineData(512, 9)]
    public void Any_sequence_of_changes_does_what_it_would_to_a_list_of_cells(int width, int count)
    {
        var network = RandomNetwork.Tangled(width, count);
        var pins = new Dictionary<string, bool> { ["v0"] = true };
        var population = network.Load().CreateSimulator(Synchronous with { VectorBits = width, Pins = pins }).CreatePopulation(1);
        List<Cell> cells = [new(['1', .. new string('0', count - 1)], [0])];
        var random = new Random(count);
        for (int change = 0; cells.Count < width + 200; change++)
        {
            int v = random.Next(1, count), member = random.Next(cells.Count);
            bool value = random.Next(2) == 0;
            bool[] chosen = random.GetItems([false, true], cells.Count);
            var mask = new ulong[(cells.Count + 63) / 64];
            for (int i = 0; i < chosen.Length; i++)
                mask[i / 64] |= (chosen[i] ? 1ul : 0) << i;
            string state = network.RandomState(random);
            Action[] changes =
            [
                () => Both(() => population.Run(1), (cell, _) => cell.Take(network.Step(new string(cell.Values)))),
                () => Both(() => population.Set(v, value), (cell, _) => cell.Set(v, value)),
                () => Both(() => population.Set(v, chosen), (cell, i) => cell.Set(v, chosen[i])),
                () => Both(() => population.Set(v, mask), (cell, i) => cell.Set(v, chosen[i])),
                () => Both(() => population.Hold(v, value), (cell, _) => cell.Hold(v, value)),
                () => Both(() => population.Hold(v, value, mask), (cell, i) => cell.Hold(v, value, chosen[i])),
                () => Both(() => population.Hold(v, value, member), (cell, i) => cell.Hold(v, value, i == member)),
                () => Both(() => population.Release(v), (cell, _) => cell.Held.Remove(v)),
                () => Both(() => population.Release(v, mask), (cell, i) => cell.Held.Remove(chosen[i] ? v : -1)),
                () => Both(() => population.Release(v, member), (cell, i) => cell.Held.Remove(i == member ? v : -1)),
                () => Both(() => population.Fill(NetworkState.Parse(state)), (cell, _) => cell.Take(state)),
                () => Born(population.Add(NetworkState.Parse(state)), new(['1', .. state[1..]], [0])),
                () => Born(population.Divide(member), new([.. cells[member].Values], [.. cells[member].Held])),
                () => Born(population.Divide(member), new([.. cells[member].Values], [.. cells[member].Held])),
                () => Remove(member),
            ];
            changes[random.Next(changes.Length)]();
            if (change % 10 == 0)
                Compare(v);
        }

        void Both(Action sliced, Action<Cell, int> plain)
        {
            sliced();
            foreach (var (i, cell) in cells.Index())
                plain(cell, i);
        }

        void Born(int number, Cell cell)
        {
            Assert.Equal(cells.Count, number);
            cells.Add(cell);
        }

        void Remove(int member)
        {
            if (cells.Count == 1)
                return;
            population.RemoveAt(member);
            cells[member] = cells[^1];
            cells.RemoveAt(cells.Count - 1);
        }

        void Compare(int v)
        {
            var states = new NetworkState[cells.Count];
            var values = new bool[cells.Count];
            var mask = new ulong[(cells.Count + 63) / 64];
            population.CopyTo(states);
            population.Get(v, values);
            population.Get(v, mask);
            Assert.Equal(cells.Select(cell => new string(cell.Values)), states.Select(state => state.ToString()));
            Assert.Equal(cells.Select(cell => cell.Values[v] == '1'), values);
            Assert.Equal(cells.Select(cell => cell.Held.Contains(v)), cells.Select((_, i) => population.IsHeld(v, i)));
            Assert.Equal(values.Index().Where(on => on.Item).Select(on => on.Index), Bits.Members(mask));
            Assert.Equal(values.Count(on => on), population.CountOn(v));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    public void An_index_answers_for_a_population_as_for_its_states(int tail)
    {
        var network = Network.Parse(Models.Lines(tail, i => $"t{i}, GATA1") + Models.MyeloidRules);
        var (random, states) = (new Random(1), new NetworkState[1111]);
        foreach (ref NetworkState state in states.AsSpan())
            state = network.CreateState(network.Variables.Where(_ => random.Next(2) == 0));
        var population = network.CreateSimulator().CreatePopulation(states.Length);
        population.CopyFrom(states);
        var index = network.Analyze().CreateIndex();
        var phenotype = index.Landscape.Dynamics.Phenotype("PU1=1");
        var phenotypes = index.Landscape.Dynamics.CreateIndex([phenotype]);
        var (numbers, answers, target) = (new int[states.Length], new bool[states.Length], index.Attractors[2]);

        Check(() => index.Distances(population, target, numbers), numbers, state => index.Distance(state, target));
        Check(() => index.CommittedTo(population, numbers), numbers, state => index.CommittedTo(state)?.Index ?? -1);
        Check(() => index.CanReach(population, target, answers), answers, state => index.CanReach(state, target));
        Check(() => phenotypes.Distances(population, phenotype, numbers), numbers, cell => phenotypes.Distance(cell, phenotype));
        Check(() => phenotypes.CanReach(population, phenotype, answers), answers, phenotype.WeakBasin.Contains);
        Check(() => phenotypes.IsCommittedTo(population, phenotype, answers), answers, phenotype.StrongBasin.Contains);
        var pins = new Dictionary<string, bool> { ["PU1"] = true };
        var pinned = network.Analyze(new AnalysisOptions { Pins = pins }).CreateIndex();
        Assert.Contains("pinned", Assert.Throws<ArgumentException>(() => pinned.CommittedTo(population, numbers)).Message);

        void Check<T>(Action query, T[] written, Func<NetworkState, T> alone)
        {
            Assert.Equal(0, Agreement.Allocated(query));
            Assert.Equal(states.Select(alone), written);
        }
    }

    [Theory]
    [InlineData(Schedule.OneAtATime)]
    [InlineData(Schedule.RandomOrder)]
    [InlineData(Schedule.ContinuousTime)]
    public void A_tick_allocates_nothing(Schedule schedule)
    {
        var network = Network.Parse(Models.Myeloid);
        var population = network.CreateSimulator(null, new() { Schedule = schedule, Noise = 0.01 }).CreatePopulation(1000);
        population.EnsureCapacity(5000);
        var (values, mask, state) = (new bool[5000], new ulong[100], network.CreateState());
        using var cancellation = new CancellationTokenSource();
        Assert.Equal(0, Agreement.Allocated(() =>
        {
            population.Get(0, values);
            population.Set(1, values);
            population.Get(2, mask);
            population.Hold(3, true, mask);
            population.Run(2, cancellation.Token);
            population.Release(3);
            for (int mother = 0; mother < 500; mother++)
                population.Divide(mother);
            population.RemoveAt(population.Add(state));
        }));
    }

    [Fact]
    public void A_time_course_starts_now_and_a_cancelled_run_leaves_the_members_in_step()
    {
        var network = Network.Parse("a, !a\nb, a");
        var simulator = network.CreateSimulator(Synchronous);
        var population = simulator.CreatePopulation(100_000);
        Assert.Equal([[0, 0], [0, 1], [1, 0]], population.TimeCourse(["b", "a"]).Take(3));

        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.ThrowsAny<OperationCanceledException>(() => population.Run(int.MaxValue, cancellation.Token));
        Assert.Equal(0, population.CountOn(0) % population.Count);
        Assert.ThrowsAny<OperationCanceledException>(
            () => simulator.Run(network.CreateState(), long.MaxValue, new Random(1), cancellation.Token));
    }

    [Fact]
    public void A_pinned_variable_cannot_be_set_or_held()
    {
        var population = Network.Parse("a, i").CreateSimulator(new AnalysisOptions { Inputs = true }).CreatePopulation(3);
        Assert.Contains("'i' is pinned", Assert.Throws<ArgumentException>(() => population.Set(1, false)).Message);
        Assert.Throws<ArgumentException>(() => population.Hold(1, false));
        Assert.Throws<ArgumentOutOfRangeException>(() => population.Hold(0, false, member: 3));
        Assert.Throws<ArgumentOutOfRangeException>(() => population.CountOn(2));
    }

    private sealed record Cell(char[] Values, HashSet<int> Held)
    {
        public void Set(int variable, bool value) =>
            Values[variable] = Held.Contains(variable) ? Values[variable] : value ? '1' : '0';

        public void Take(string state)
        {
            for (int v = 0; v < state.Length; v++)
                Set(v, state[v] == '1');
        }

        public void Hold(int variable, bool value, bool isChosen = true)
        {
            if (!isChosen)
                return;
            Held.Add(variable);
            Values[variable] = value ? '1' : '0';
        }
    }
}
