using BnGen.Core;

namespace BnGen.Tests;

/// <summary>The questions that are answered for all settings at once, against brute force.</summary>
public class InputTests
{
    public static TheoryData<UpdateMode, Engine, bool> Methods => new()
    {
        { UpdateMode.Asynchronous, Engine.Automatic, false },
        { UpdateMode.Asynchronous, Engine.Symbolic, true },
        { UpdateMode.Asynchronous, Engine.Dense, false },
        { UpdateMode.Synchronous, Engine.Automatic, false },
        { UpdateMode.Synchronous, Engine.Symbolic, true },
    };

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_phenotype_has_its_basins_settings_controls_and_witnesses(UpdateMode update, Engine engine, bool alwaysReclaims)
    {
        foreach (Case test in Cases(update, engine, alwaysReclaims, seeds: 90))
        {
            var (markers, members) = test.RandomPhenotype();
            Phenotype<NetworkState> phenotype = test.Dynamics.Phenotype(markers);
            int[] others = [.. Enumerable.Range(0, test.Truth.Attractors.Count).Except(members)];
            test.CheckSettings(test.SettingsOf(members), phenotype.PossibleIn);
            test.CheckSettings([.. test.SettingsOf(members).Except(test.SettingsOf(others))], phenotype.CertainIn);
            foreach (ControlMode mode in Agreement.Modes)
            {
                HashSet<int> basin = test.Truth.Basin(mode, members);
                Assert.Equal(basin.Count, phenotype.Basin(mode).Count);
                Assert.Equal(basin.Order(), phenotype.Basin(mode).Select(BruteForce.Number).Order());
                test.CheckTargetControl(phenotype, members, test.RandomOptions(mode));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_patterns_on_markers_have_their_settings(UpdateMode update, Engine engine, bool alwaysReclaims)
    {
        foreach (Case test in Cases(update, engine, alwaysReclaims, seeds: 90))
        {
            int[] markers = test.RandomVariables(3);
            ILookup<string, int> expected = Enumerable.Range(0, test.Truth.Attractors.Count)
                .ToLookup(i => string.Concat(markers.Select(v => test.Truth.Pattern(i)[v])));
            var outcomes = test.Dynamics.Outcomes(markers.Select(v => $"v{v}"));
            Assert.Equal(
                expected.Select(group => group.Key).Order(StringComparer.Ordinal), outcomes.Select(found => found.Pattern));
            foreach (Outcome<NetworkState> outcome in outcomes)
            {
                int[] possible = test.SettingsOf(expected[outcome.Pattern]);
                int[] rivals = test.SettingsOf(expected.Where(group => group.Key != outcome.Pattern).SelectMany(group => group));
                test.CheckSettings(possible, outcome.PossibleIn);
                test.CheckSettings([.. possible.Except(rivals)], outcome.CertainIn);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Attractors_and_fixed_points_are_counted(UpdateMode update, Engine engine, bool alwaysReclaims)
    {
        foreach (Case test in Cases(update, engine, alwaysReclaims, seeds: 200))
        {
            Assert.Equal(test.Truth.Attractors.Count, test.Dynamics.CountAttractors());
            int[] expected = [.. test.Truth.Attractors.Where(states => states.Count == 1).Select(Enumerable.First).Order()];
            StateSet<NetworkState> fixedPoints = test.Dynamics.FixedPoints();
            Assert.Equal(expected.Length, fixedPoints.Count);
            Assert.Equal(expected, fixedPoints.Select(BruteForce.Number).Order());
            Assert.Equal(expected, test.Truth.States.Where(state => fixedPoints.Contains(test.State(state))));

            int start = test.RandomState();
            Assert.Equal(
                Enumerable.Range(0, test.Truth.Weak.Count).Where(i => test.Truth.Weak[i].Contains(start)),
                test.Dynamics.Analyze().AttractorsFrom(test.State(start)).Select(attractor => attractor.Index));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Control_among_all_settings_needs_no_list(UpdateMode update, Engine engine, bool alwaysReclaims)
    {
        foreach (Case test in Cases(update, engine, alwaysReclaims, seeds: 60, mostVariables: 4, mostInputs: 3))
        {
            foreach (ControlMode mode in Agreement.Modes)
            {
                ControlOptions options = test.RandomOptions(mode);
                int[] all = [.. Enumerable.Range(0, test.Truth.Attractors.Count)];
                test.CheckAmong(test.Dynamics.FullControl(options), all, options);

                var (first, second) = (test.RandomPhenotype(), test.RandomPhenotype());
                Phenotype<NetworkState>[] among =
                    [test.Dynamics.Phenotype(first.Markers), test.Dynamics.Phenotype(second.Markers)];
                if (first.Members.Union(second.Members).ToArray() is { Length: > 0 } chosen)
                    test.CheckAmong(test.Dynamics.AllPairsControl(among, options), chosen, options);
                else
                    Assert.Throws<ArgumentException>(() => test.Dynamics.AllPairsControl(among, options));
            }
        }
    }

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void A_hundred_inputs_need_no_list_of_attractors(UpdateMode update)
    {
        // The switch is bistable if any of the inputs is on, and otherwise p is off.
        string signal = string.Join(" | ", Enumerable.Range(0, 100).Select(i => $"i{i}"));
        var network = Network.Parse($"p, p & ({signal})\nout, p & !block");
        var dynamics = network.Explore(new AnalysisOptions { Update = update, Limits = new AnalysisLimits { Attractors = 1 } });
        BigInteger signalled = (BigInteger.One << 100) - 1;

        var phenotype = dynamics.Phenotype("out=1");
        Assert.Equal((signalled, 0), (phenotype.PossibleIn.Count, phenotype.CertainIn.Count));
        Assert.Equal($"!block & ({signal})", phenotype.PossibleIn.ToString());
        Assert.Equal(2 * signalled, phenotype.StrongBasin.Count);
        var control = dynamics.TargetControl(network.CreateState(), phenotype);
        Assert.Equal((2, 100), (control.Size, control.Count));
        var move = control.Interventions(control.Sets.First()).Single();
        Assert.Contains("out", network.ActiveIn(dynamics.Trajectory(move.After, phenotype)[^1].State));
        Assert.Equal(2 * ((2 * signalled) + 1), dynamics.CountAttractors());
        Assert.Equal(102, dynamics.FullControl().Size);
    }

    [Theory]
    [InlineData("k, 1\nm, k", "m=0")]
    [InlineData("m, !m", "m=0")]
    public void A_marker_that_never_holds_spares_the_basins_of_the_others(string rules, string marker)
    {
        var network = Network.Parse(RandomNetwork.Tangled(3, 300, leaves: 8).Bnet + rules);
        var dynamics = network.Explore(new AnalysisOptions { Limits = new AnalysisLimits { Memory = 1 << 20 } });
        Assert.Equal(0, dynamics.Phenotype($"v0=1,{marker}").WeakBasin.Count);
    }

    [Fact]
    public void A_condition_names_only_the_inputs_that_matter()
    {
        var dynamics = Network.Parse("grow, EGF & !TNF\ndie, TNF | FasL").Explore();
        Assert.Equal("EGF & !TNF", dynamics.Phenotype("grow=1").CertainIn.ToString());
        Assert.Equal(["EGF", "TNF"], dynamics.Phenotype("grow=1").CertainIn.Inputs);
        Assert.Equal(
            ["00 if !EGF & !TNF & !FasL", "01 if (!EGF & FasL) | TNF", "10 if EGF & !TNF & !FasL", "11 if EGF & !TNF & FasL"],
            dynamics.Outcomes(["grow", "die"]).Select(outcome => outcome.ToString()));
    }

    [Fact]
    public void A_condition_that_has_no_short_form_says_so()
    {
        string inputs = string.Join(", ", Enumerable.Range(0, 41).Select(i => $"i{i}"));
        SettingSet<NetworkState> majority = Network.Parse($"out, maj({inputs})").Explore().Phenotype("out=1").PossibleIn;
        Assert.Equal((BigInteger.One << 40, null), (majority.Count, majority.Condition));
        Assert.StartsWith("a condition too long to print, on i0, i1", majority.ToString());
    }

    [Fact]
    public void Settings_that_all_behave_differently_are_refused()
    {
        // Each setting pulls the latches towards its own values, so no two have the same basins.
        string all = string.Join(" & ", Enumerable.Range(0, 24).Select(i => $"(x{i} ^ i{i})"));
        var dynamics = Network.Parse(Models.Lines(24, i => $"x{i}, i{i}") + $"latch, latch | ({all})").Explore();
        LimitExceededException refusal = Assert.Throws<LimitExceededException>(() => dynamics.FullControl());
        Assert.Equal(Limit.Attractors, refusal.Limit);
        Assert.Contains("Pin some inputs", refusal.Message);
    }

    private static IEnumerable<Case> Cases(
        UpdateMode update, Engine engine, bool alwaysReclaims, int seeds, int mostVariables = 6, int mostInputs = 4)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var network = RandomNetwork.WithInputs(seed, 2 + (seed % (mostVariables - 1)), 1 + (seed / 7 % mostInputs));
            yield return new Case(network, new Random(seed), new AnalysisOptions
            {
                Update = update,
                Engine = engine,
                BlockWise = seed % 8 != 0,
                Pins = network.Pins(seed),
                Tuning = new Tuning { AlwaysReclaims = alwaysReclaims, MostInputsListed = seed % 6 == 0 ? 10 : -1 },
            });
        }
    }

    private sealed class Case(RandomNetwork network, Random random, AnalysisOptions options)
    {
        public BruteForce Truth { get; } = new(network, options);

        public Dynamics<NetworkState> Dynamics { get; } = network.Load().Explore(options);

        // The free variables whose rules are their own values, however they are spelt.
        private int Inputs => Truth.Free & Enumerable.Range(0, network.Count).Sum(v => Enumerable.Range(0, 1 << network.Count)
            .All(state => network.Rules[v].Evaluate(u => (state >> u & 1) != 0) == ((state >> v & 1) != 0)) ? 1 << v : 0);

        public NetworkState State(int state) => Agreement.State(Dynamics.Network, Truth, state);

        public int RandomState() => Truth.States[random.Next(Truth.States.Length)];

        public int[] RandomVariables(int most) =>
            [.. Enumerable.Range(0, random.Next(1, most + 1)).Select(_ => random.Next(network.Count)).Distinct()];

        public (string Markers, int[] Members) RandomPhenotype()
        {
            Dictionary<int, char> markers = RandomVariables(2).ToDictionary(v => v, _ => "01"[random.Next(2)]);
            int[] members = [.. Enumerable.Range(0, Truth.Attractors.Count)
                .Where(i => markers.All(marker => Truth.Pattern(i)[marker.Key] == marker.Value))];
            return (string.Join(',', markers.Select(marker => $"v{marker.Key}={marker.Value}")), members);
        }

        public ControlOptions RandomOptions(ControlMode mode) =>
            RandomControl.Options(random, network.Count, mode, isRestricted: random.Next(2) == 0);

        public int[] SettingsOf(IEnumerable<int> attractors)
        {
            int inputs = Inputs;
            return [.. attractors.Select(i => Truth.Attractors[i].First() & inputs).Distinct().Order()];
        }

        public void CheckSettings(int[] expected, SettingSet<NetworkState> settings)
        {
            Assert.Equal(expected.Length, settings.Count);
            Assert.Equal(
                expected, settings.Select(pins => BruteForce.Mask(pins.Where(pin => pin.Value).Select(pin => pin.Key))).Order());
            var condition = Network.Parse(Models.Lines(network.Count, v => $"v{v}, v{v}") + $"holds, {settings.Condition}");
            int inputs = Inputs;
            foreach (int state in Truth.States.Where(state => (state & Truth.Free & ~inputs) == 0))
            {
                bool isIn = expected.Contains(state & inputs);
                Assert.Equal(isIn, settings.Contains(State(state)));
                Assert.Equal(isIn, condition.Step(condition.CreateState(Truth.Names(state)))[network.Count]);
            }
        }

        public void CheckTargetControl(Phenotype<NetworkState> phenotype, int[] members, ControlOptions allowed)
        {
            int state = RandomState();
            var brute = new BruteControl(Truth, allowed);
            var control = Dynamics.TargetControl(State(state), phenotype, allowed);
            Agreement.CheckControl(control, brute, brute.Controls([[state]], [Truth.Basin(allowed.Mode, members)]));
            if (!control.Exists)
                return;
            var move = control.Interventions(control.Sets.First()).Single();
            Assert.Equal(control.Sets.First(), move.Toggles);
            state ^= BruteForce.Mask(move.Toggles);
            foreach (int next in Dynamics.Trajectory(move.After, phenotype).Select(step => BruteForce.Number(step.State)))
            {
                Assert.Contains(next, Truth.Successors[state]);
                state = next;
            }

            Assert.Contains(members, i => Truth.Attractors[i].Contains(state));
        }

        public void CheckAmong(Control<NetworkState> control, int[] chosen, ControlOptions allowed)
        {
            var brute = new BruteControl(Truth, allowed);
            List<int> controls = brute.Controls(
                chosen.Select(i => Truth.Attractors[i]), [.. chosen.Select(i => Truth.Basin(allowed.Mode, i))]);
            Agreement.CheckControl(control, brute, controls);
            int proposed = (random.Next() | (random.Next(3) > 0 ? Inputs : 0)) & Truth.Free;
            ControlPair<NetworkState>? failed = control.FindUnserved(Truth.Names(proposed));
            Assert.Equal(controls.Contains(proposed), failed is null);
            if (failed is null)
                return;
            var (source, target) = (NumberOf(failed.Source!), NumberOf((Attractor<NetworkState>)failed.Target));
            Assert.Subset(chosen.ToHashSet(), new HashSet<int> { source, target });
            Assert.DoesNotContain(
                brute.Toggles(Truth.Attractors[source], Truth.Basin(allowed.Mode, target)), set => (set & ~proposed) == 0);
        }

        private int NumberOf(Attractor<NetworkState> attractor) =>
            Truth.Attractors.FindIndex(states => states.Contains(BruteForce.Number(attractor.LeastState)));
    }
}
