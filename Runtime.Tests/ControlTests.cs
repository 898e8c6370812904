using BnGen.Basins;
using BnGen.Control;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Tests;

public class ControlTests
{
    [Theory]
    [InlineData(UpdateMode.Asynchronous, Engine.Automatic, true)]
    [InlineData(UpdateMode.Asynchronous, Engine.Symbolic, true)]
    [InlineData(UpdateMode.Asynchronous, Engine.Symbolic, false)]
    [InlineData(UpdateMode.Asynchronous, Engine.Symbolic, true, true)]
    [InlineData(UpdateMode.Asynchronous, Engine.Automatic, true, true, 1000)]
    [InlineData(UpdateMode.Asynchronous, Engine.Automatic, false, false, 2)]
    [InlineData(UpdateMode.Synchronous, Engine.Automatic, true)]
    [InlineData(UpdateMode.Synchronous, Engine.Symbolic, true)]
    public void Every_problem_and_option_agrees_with_brute_force(
        UpdateMode update, Engine engine, bool blockWise, bool alwaysReclaims = false, int? statesWithoutBasins = null)
    {
        for (int seed = 0; seed < 160; seed++)
        {
            RandomNetwork network = RandomNetwork.Any(seed, 3 + (seed % 5));
            var truth = new BruteForce(network,
                new AnalysisOptions { Update = update, Engine = engine, BlockWise = blockWise, Pins = network.Pins(seed) });
            var tuning = new Tuning { AlwaysReclaims = alwaysReclaims };
            if (statesWithoutBasins is int states)
                tuning = tuning with { Patience = 0, MostStatesSearched = states };
            var landscape = network.Load().Analyze(truth.Options with { Tuning = tuning });
            var random = new Random(seed);
            for (int round = 0; round < 4 && truth.Attractors.Count <= 12; round++)
            {
                var options = RandomControl.Options(random, network.Count, Agreement.Modes[round % 2], isRestricted: round >= 2);
                var trial = new Trial(landscape, truth, options, random);
                trial.CheckFullAndAllPairs();
                trial.CheckTargets();
                trial.CheckMatrix();
            }
        }
    }

    [Fact]
    public void The_symbolic_witness_is_a_trajectory_into_the_target()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            RandomNetwork network = RandomNetwork.Tangled(seed, 7);
            var truth = new BruteForce(network, new AnalysisOptions { BlockWise = false });
            Decomposition decomposition = network.Load().Analyze(truth.Options).Decomposition;
            Analysis analysis = decomposition.Analysis;
            Component component = decomposition.Components[0];
            Region basin = component.Basins.Of([0], ControlMode.Existential);
            Region goal = component.Attractors[0].States;
            var witness = new Witness(analysis, component.System, [goal], basin, goal.Cube);
            foreach (int start in truth.Weak[0].Take(20))
            {
                int state = start;
                foreach (int variable in analysis.Diagrams.Run(workspace => witness.Search(workspace, [(ulong)start])))
                {
                    Assert.Contains(state ^ (1 << variable), truth.Successors[state]);
                    state ^= 1 << variable;
                }

                Assert.Contains(state, truth.Attractors[0]);
            }
        }
    }

    private sealed class Trial(Landscape<NetworkState> landscape, BruteForce truth, ControlOptions options, Random random)
    {
        private readonly BruteControl _brute = new(truth, options);
        private readonly List<HashSet<int>> _basins = [.. truth.Attractors.Select((_, i) => truth.Basin(options.Mode, i))];
        private readonly IReadOnlyList<Attractor<NetworkState>> _attractors = landscape.Attractors;

        public void CheckFullAndAllPairs()
        {
            Check(landscape.FullControl(options), truth.Attractors, _basins);
            int[] chosen = [.. Enumerable.Range(0, 3).Select(_ => random.Next(_attractors.Count)).Distinct()];
            Check(landscape.AllPairsControl(chosen.Select(i => _attractors[i]), options),
                [.. chosen.Select(i => truth.Attractors[i])], [.. chosen.Select(i => _basins[i])]);
        }

        public void CheckTargets()
        {
            int from = random.Next(_attractors.Count), to = random.Next(_attractors.Count),
                state = truth.States[random.Next(truth.States.Length)];
            NetworkState start = Agreement.State(landscape.Network, truth, state);
            Check(landscape.TargetControl(_attractors[from], _attractors[to], options), [truth.Attractors[from]], [_basins[to]]);
            Check(landscape.TargetControl(start, _attractors[to], options), [[state]], [_basins[to]]);

            string pattern = truth.Pattern(to);
            int[] markers = [.. Enumerable.Range(0, pattern.Length).Where(v => pattern[v] != '*' && random.Next(3) == 0)];
            if (markers.Length == 0)
                return;
            var phenotype = landscape.Phenotype(string.Join(',', markers.Select(v => $"v{v}={pattern[v]}")));
            int[] members = [.. Enumerable.Range(0, _attractors.Count)
                .Where(i => markers.All(v => truth.Pattern(i)[v] == pattern[v]))];
            Assert.Equal(members, phenotype.Attractors.Select(attractor => attractor.Index));
            Assert.Equal(truth.Basin(options.Mode, members).Count, phenotype.Basin(options.Mode).Count);
            Check(landscape.TargetControl(start, phenotype, options), [[state]], [truth.Basin(options.Mode, members)]);
            Check(landscape.AllPairsControl(_attractors, [phenotype, _attractors[from]], options), truth.Attractors,
                [truth.Basin(options.Mode, members), _basins[from]]);
        }

        public void CheckMatrix()
        {
            int?[][] distances = landscape.Distances(options);
            for (int i = 0; i < _attractors.Count; i++)
            {
                for (int j = 0; j < _attractors.Count; j++)
                {
                    List<int> entry = _brute.Toggles(truth.Attractors[i], _basins[j]);
                    Assert.Equal(entry.Min(set => (int?)_brute.Cost(set)), distances[i][j]);
                    VariableSets sets = landscape.ToggleSets(_attractors[i], _attractors[j], options);
                    Assert.Equal(entry.Count, sets.Count);
                    Assert.True(entry.SequenceEqual(sets.Select(BruteForce.Mask).Order()));
                }
            }
        }

        private void Check(Control<NetworkState> control, List<HashSet<int>> sources, List<HashSet<int>> basins)
        {
            List<int> controls = _brute.Controls(sources, basins);
            Agreement.CheckControl(control, _brute, controls);
            foreach (BlockMinimum block in control.Exists ? control.LocalMinima().Blocks : [])
            {
                List<int> cheapest = _brute.LocalMinima(BruteForce.Mask(block.Variables), sources, basins);
                Assert.Equal(_brute.Cost(cheapest[0]), block.Cost);
                Assert.Equal(cheapest, block.Sets.Select(BruteForce.Mask).Order());
            }

            if (control.Unserved is { } pair)
                Assert.Empty(_brute.Toggles(SourceOf(pair, sources), BasinOf(pair)));

            int proposed = random.Next() & truth.Free;
            ControlPair<NetworkState>? failed = control.FindUnserved(truth.Names(proposed));
            Assert.Equal(controls.Contains(proposed), failed is null);
            if (failed is not null)
                Assert.DoesNotContain(_brute.Toggles(SourceOf(failed, sources), BasinOf(failed)), set => (set & ~proposed) == 0);
            if (control.Exists)
                CheckInterventions(control, controls[random.Next(controls.Count)], sources);
        }

        private void CheckInterventions(Control<NetworkState> control, int set, List<HashSet<int>> sources)
        {
            foreach (var move in control.Interventions(truth.Names(set)).Take(8))
            {
                int before = BruteForce.Number(move.Before), toggles = BruteForce.Mask(move.Toggles),
                    state = BruteForce.Number(move.After);
                List<int> entry = _brute.Toggles(SourceOf(move.Pair, sources), BasinOf(move.Pair));
                Assert.Contains(before, SourceOf(move.Pair, sources));
                Assert.True(_brute.Works(before, toggles, BasinOf(move.Pair)) && entry.Contains(toggles) && (toggles & ~set) == 0
                    && state == (before ^ toggles));
                Assert.Equal(entry.Where(other => (other & ~set) == 0).Min(_brute.Cost), move.Cost);
                foreach (var step in landscape.Trajectory(move.After, move.Pair.Target))
                {
                    Assert.Contains(BruteForce.Number(step.State), truth.Successors[state]);
                    Assert.True(step.Variable is not int v || BruteForce.Number(step.State) == (state ^ (1 << v)));
                    state = BruteForce.Number(step.State);
                }

                Assert.Contains(MembersOf(move.Pair), i => truth.Attractors[i].Contains(state));
            }
        }

        private HashSet<int> SourceOf(ControlPair<NetworkState> pair, List<HashSet<int>> sources) =>
            pair.Source is null ? sources[0] : truth.Attractors[pair.Source.Index];

        private HashSet<int> BasinOf(ControlPair<NetworkState> pair) => truth.Basin(options.Mode, MembersOf(pair));

        private static int[] MembersOf(ControlPair<NetworkState> pair) =>
            pair.Target is Phenotype<NetworkState> phenotype
                ? [.. phenotype.Attractors.Select(attractor => attractor.Index)]
                : [((Attractor<NetworkState>)pair.Target).Index];
    }
}
