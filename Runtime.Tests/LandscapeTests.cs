using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Tests;

public class LandscapeTests
{
    public static TheoryData<UpdateMode, Engine, bool> Methods()
    {
        var methods = new TheoryData<UpdateMode, Engine, bool>();
        foreach (UpdateMode update in Enum.GetValues<UpdateMode>())
        {
            foreach (Engine engine in Enum.GetValues<Engine>())
            {
                methods.Add(update, engine, true);
                methods.Add(update, engine, false);
            }
        }

        return methods;
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_agrees_with_brute_force(UpdateMode update, Engine engine, bool blockWise)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            RandomNetwork network = RandomNetwork.Any(seed, 1 + (seed % 10));
            var options =
                new AnalysisOptions { Update = update, Engine = engine, BlockWise = blockWise, Pins = network.Pins(seed), VectorBits = 64 << (seed % 4) };
            Agreement.CheckLandscape(network.Load().Analyze(options), new BruteForce(network, options));
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Settings_that_share_their_work_agree_with_brute_force(UpdateMode update, Engine engine, bool blockWise)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var network = RandomNetwork.WithInputs(seed, 5, 4);
            var options = new AnalysisOptions { Update = update, Engine = engine, BlockWise = blockWise };
            Agreement.CheckLandscape(network.Load().Analyze(options), new BruteForce(network, options));
        }
    }

    [Fact]
    public void Settings_that_leave_the_same_rules_share_one_basin()
    {
        var landscape = Network.Parse("p, !q & (i | j | k)\nq, !p").Analyze();
        Region[] basins = [.. landscape.Attractors.Where(attractor => attractor["p"] == true)
            .Select(attractor => attractor.Whole.Basin(ControlMode.Absolute))];
        Assert.Equal(7, basins.Length);
        Assert.Single(basins.SelectMany(basin => basin.Factors).Distinct());
    }

    // Large enough for several tiles and threads, for the choice between engines, and for widened goals.
    [Theory]
    [InlineData(UpdateMode.Asynchronous, 21)]
    [InlineData(UpdateMode.Asynchronous, 25)]
    [InlineData(UpdateMode.Synchronous, 20)]
    public void The_engines_agree_beyond_brute_force(UpdateMode update, int count)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            var network = RandomNetwork.Tangled(seed, count).Load();
            var options = new AnalysisOptions { Update = update, Threads = 3 };
            string[] dense = Counts(network.Analyze(options with { Engine = Engine.Dense }));
            Assert.Equal(dense, Counts(network.Analyze(options with { Engine = Engine.Symbolic })));
            Assert.Equal(dense, Counts(network.Analyze(options)));
        }
    }

    [Theory]
    [InlineData(UpdateMode.Asynchronous)]
    [InlineData(UpdateMode.Synchronous)]
    public void Block_wise_and_whole_network_agree_past_the_dense_limit(UpdateMode update)
    {
        var network = Network.Parse(Models.MyeloidRules + Models.Lines(
            30, i => $"t{i}, {(i == 0 ? "GATA1" : $"t{i - 1}")} & {(i % 10 == 5 ? $"(t{i} | !PU1)" : "1")}"));
        var options = new AnalysisOptions { Update = update };
        Assert.Equal(Counts(network.Analyze(options with { BlockWise = false })), Counts(network.Analyze(options)));
    }

    [Fact]
    public void A_second_variable_order_changes_no_answer_and_wins_the_same_way_each_time()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var network = RandomNetwork.Tangled(seed, 22).Load();
            var alone = network.Analyze(new AnalysisOptions { Engine = Engine.Symbolic });
            var options = new AnalysisOptions { Engine = Engine.Symbolic, Tuning = new Tuning { HeadStart = 0 } };
            var raced = network.Analyze(options);
            Assert.Equal(Counts(alone), Counts(raced));
            Assert.Equal(alone.FullControl().Count, raced.FullControl().Count);
            var again = network.Analyze(options);
            Assert.Equal(Counts(raced), Counts(again));
            Assert.Equal(raced.FullControl().Sets.Take(5), again.FullControl().Sets.Take(5));
        }
    }

    [Fact]
    public void A_large_cyclic_attractor_is_counted_exactly()
    {
        // Each oscillator is gated by the one before, so they form one component, and every state is on the attractor.
        var landscape = Network.Parse("o0, !o0\n" + Models.Lines(99, i => $"o{i + 1}, o{i + 1} ^ o{i}")).Analyze();
        Assert.Equal(BigInteger.One << 100, landscape.Attractors.Single().States.Count);
        Assert.Equal(10, landscape.Attractors[0].States.Take(10).Distinct().Count());
    }

    [Fact]
    public void A_chain_of_thousands_of_variables_overflows_no_stack()
    {
        var network = Network.Parse("x0, x0\nx1, x1 & x0\n" + Models.Lines(3000, i => $"x{i + 2}, x{i + 1} & (x{i + 2} | x{i})"));
        string? result = null;
        var thread = new Thread(() => result = network.Analyze(new AnalysisOptions { BlockWise = false }) is var landscape
            ? $"{landscape.Attractors.Aggregate(BigInteger.Zero, (sum, attractor) => sum + attractor.StrongBasin.Count) == landscape.StateCount} {landscape.FullControl().Size}"
            : null, maxStackSize: 256 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal("True 2", result);
    }

    [Fact]
    public void Independent_inputs_are_counted_and_controlled_without_being_listed()
    {
        var landscape = Network.Parse(Models.Lines(40, i => $"i{i}, i{i}")).Analyze();
        Assert.Equal(BigInteger.One << 40, landscape.AttractorCount);
        Assert.Equal(40, landscape.FullControl().Size);
        Assert.False(landscape.FullControl(new ControlOptions { Excluded = ["i7"] }).Exists);
        Assert.Contains("pin inputs", Assert.Throws<LimitExceededException>(() => landscape.Attractors).Message);
    }

    [Fact]
    public void Thousands_of_attractors_get_their_full_control()
    {
        var landscape = Network.Parse(Models.Lines(11, i => $"p{i}, !q{i} & k\nq{i}, !p{i}") + "k, 1").Analyze();
        Assert.Equal(2048, landscape.Attractors.Count);
        Assert.Equal((11, 2048), (landscape.FullControl().Size, landscape.FullControl().Count));
    }

    [Fact]
    public void Inputs_are_pinned_together_and_a_named_pin_wins()
    {
        var landscape = Network.Parse("p, i & j\nj, j")
            .Analyze(new AnalysisOptions { Inputs = true, Pins = new Dictionary<string, bool> { ["i"] = false } });
        Assert.Equal("010", landscape.Attractors.Single().Pattern);
        Assert.Equal((2, true, false), (landscape.StateCount, landscape.Attractors[0]["j"], landscape.Attractors[0]["i"]));
    }

    [Fact]
    public void Wrong_arguments_are_refused_with_advice()
    {
        var network = Network.Parse(Models.Myeloid);
        var landscape = network.Analyze();
        Assert.Contains("'GATA1'", Assert.ThrowsAny<ArgumentException>(() => landscape.Phenotype("gata1=1")).Message);
        Assert.Contains("'Monocyte'", Assert.Throws<ArgumentException>(() => landscape.Attractor("Monocite")).Message);
        Assert.Throws<ArgumentException>(() => landscape.Phenotype("GATA1=1,PU1=1"));
        Assert.Throws<ArgumentException>(() => landscape.Phenotype("GATA1"));
        Assert.Throws<ArgumentException>(() => landscape.AllPairsControl(network.Analyze().Attractors));
        Assert.Throws<ArgumentException>(() => landscape.Attractors[0].WeakBasin.Contains(NetworkState.Parse("01")));
        Assert.Throws<ArgumentException>(
            () => landscape.FullControl(new ControlOptions { Costs = new Dictionary<string, int> { ["PU1"] = 0 } }));
    }

    private static string[] Counts(Landscape<NetworkState> landscape) =>
        [.. landscape.Attractors.Select(
            attractor => $"{attractor} {attractor.States.Count} {attractor.WeakBasin.Count} {attractor.StrongBasin.Count}")];
}
