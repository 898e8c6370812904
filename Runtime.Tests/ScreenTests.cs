using BnGen.Core;

namespace BnGen.Tests;

public class ScreenTests
{
    [Theory]
    [InlineData(UpdateMode.Asynchronous, null)]
    [InlineData(UpdateMode.Asynchronous, 1)]
    [InlineData(UpdateMode.Synchronous, null)]
    [InlineData(UpdateMode.Synchronous, 1)]
    public void Every_row_has_the_outcomes_of_its_held_network(UpdateMode update, int? method)
    {
        int synergies = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            RandomNetwork network = seed % 2 == 0 ? RandomNetwork.Any(seed / 2, 7) : RandomNetwork.WithInputs(seed, 5, 2);
            var tuning = new Tuning { HoldMethod = method, RowsPerChunk = seed % 3 == 0 ? 7 : 2048 };
            var options = new AnalysisOptions { Update = update, Pins = network.Pins(seed / 2), Tuning = tuning };
            var brute = new BruteHolds(network, new BruteForce(network, options));
            int[] markers = [(seed % 3) + 2, seed % 2];
            var screen = network.Load().Explore(options).Screen(markers.Select(v => $"v{v}"), size: 3);

            ScreenRow[] rows = [.. screen];
            Assert.Equal(screen.Count, rows.Length);
            Assert.Equal(
                brute.All.Where(hold => hold.Size <= 3 && markers.All(v => (hold.Mask >> v & 1) == 0)),
                rows.Select(row => Held.Of(row.Hold)).OrderBy(hold => hold.Mask).ThenBy(hold => hold.Values));
            foreach (ScreenRow row in rows)
            {
                string[] outcomes = OutcomesOf(Held.Of(row.Hold));
                Assert.Equal(outcomes, row.Outcomes);
                string[][] members = [.. row.Hold.Select(one => OutcomesOf(Held.Of(new[] { one }.ToDictionary())))];
                bool isNew = members is [var a, var b]
                    && (outcomes.Except(a.Union(b)).Any() || a.Intersect(b).Except(outcomes).Any());
                Assert.Equal(isNew, row.IsSynergistic);
                synergies += isNew ? 1 : 0;
            }

            string[] OutcomesOf(Held hold) => [.. brute.Under(hold).Attractors
                .Select((_, i) => string.Concat(markers.Select(v => brute.Under(hold).Pattern(i)[v])))
                .Distinct().Order(StringComparer.Ordinal)];
        }

        Assert.InRange(synergies, 20, int.MaxValue);
    }

    [Fact]
    public void Rows_of_a_wide_network_agree_with_pinned_analyses()
    {
        var network = RandomNetwork.Modular(5, 150).Load();
        string[] markers = [.. network.Blocks.TakeLast(4).Select(block => block.Variables[0])];
        var screen = network.Explore().Screen(markers, size: 2);
        foreach (ScreenRow row in screen.Where(row => row.Index % 97 == 0 || row.IsSynergistic == true).Take(600))
        {
            var pinned = network.Explore(new AnalysisOptions { Pins = row.Hold }).Outcomes(markers);
            Assert.Equal(pinned.Select(outcome => outcome.Pattern), row.Outcomes);
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(false)]
    public void Any_stretch_of_a_screen_is_that_stretch_of_the_whole(bool? value)
    {
        var screen = Network.Parse(Models.Myeloid).Explore()
            .Screen(["GATA1", "PU1"], size: 3, ["GATA2", "CEBPA", "FOG1", "Fli1", "cJun"], value)
            .WithEstimates(runs: 70, seed: 3);
        string[] whole = [.. screen.Select(Describe)];
        Assert.Equal(value is null ? 131 : 26, whole.Length);
        for (int first = 0; first <= whole.Length; first++)
        {
            int count = Math.Min(first % 9, whole.Length - first);
            Assert.Equal(whole.Skip(first).Take(count), screen.Rows(first, count).Select(Describe));
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => screen.Rows(1, whole.Length));

        static string Describe(ScreenRow row) =>
            $"{row.Index} {row} {row.IsSynergistic} {string.Join(' ', row.Estimates!.Select(estimate => estimate.Runs))}";
    }

    [Fact]
    public void Named_treatments_follow_the_wild_type()
    {
        var treatments = new Dictionary<string, Dictionary<string, bool>>
        {
            ["first drug"] = new() { ["a"] = false },
            ["both drugs"] = new() { ["b"] = false, ["a"] = false },
        };
        var screen = Network.Parse("a, 1\nb, 1\ngrowth, a | b").Explore().Screen(["growth"], treatments);
        Assert.Equal(["wild type: 1", "first drug: 1", "both drugs: 0"], screen.Select(row => row.ToString()));
        Assert.Equal([false, false, true], screen.Select(row => row.IsSynergistic));
    }

    [Fact]
    public void A_row_that_passes_a_limit_is_unanswered_and_the_others_go_on()
    {
        var network = Network.Parse(RandomNetwork.Tangled(3, 300, leaves: 8).Bnet + "gate, 1\nout, gate & v0");
        var options = new AnalysisOptions { Threads = 1, Limits = new AnalysisLimits { Memory = 1 << 20 } };
        ScreenRow[] rows = [.. network.Explore(options).Screen(["out"], size: 1, ["gate"])];
        Assert.Equal(["wild type: unanswered", "gate=0: 0", "gate=1: unanswered"], rows.Select(row => row.ToString()));
        Assert.Equal([Limit.Memory, null, Limit.Memory], rows.Select(row => row.Unanswered));
    }

    [Fact]
    public void A_screen_of_too_many_rows_is_refused_at_once()
    {
        var dynamics = RandomNetwork.Tangled(1, 300).Load().Explore();
        Assert.Equal(1 + (2 * 299) + (4 * 44_551) + (8 * 4_410_549L), dynamics.Screen(["v0"], size: 3).Count);
        Assert.Contains("smaller size", Assert.Throws<ArgumentException>(() => dynamics.Screen(["v0"], size: 30)).Message);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Estimates_are_those_of_the_Markov_chain(bool hasStart)
    {
        const int Runs = 3000;
        int uncertain = 0;
        for (int seed = 0; seed < 25; seed++)
        {
            RandomNetwork network = RandomNetwork.Any(seed, 6);
            var brute = new BruteHolds(network, new BruteForce(network, new AnalysisOptions()));
            var loaded = network.Load();
            int start = new Random(seed).Next(64);
            NetworkState? state = hasStart ? Agreement.State(loaded, brute.Wild, start) : null;
            foreach (ScreenRow row in loaded.Explore().Screen(["v0", "v1"], size: 1).WithEstimates(state, Runs, (ulong)seed))
            {
                var hold = Held.Of(row.Hold);
                BruteForce held = brute.Under(hold);
                Dictionary<int, double> chances = MarkovChain.Evolve(held, hasStart ? [hold.Apply(start)] : held.States, 1000);
                foreach (OutcomeEstimate estimate in row.Estimates!)
                {
                    double chance = held.Attractors.Where((_, i) => held.Pattern(i)[..2] == estimate.Pattern)
                        .Sum(states => states.Sum(end => chances[end]));
                    MarkovChain.AssertBinomial(estimate.Runs, Runs, chance);
                    Assert.InRange(estimate.Probability, estimate.Lower, estimate.Upper);
                    uncertain += chance is > 0.05 and < 0.95 ? 1 : 0;
                }
            }
        }

        Assert.InRange(uncertain, 20, int.MaxValue);
    }
}
