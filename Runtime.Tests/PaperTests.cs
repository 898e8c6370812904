namespace BnGen.Tests;

/// <summary>The worked example, and each shortcut that would give a wrong answer.</summary>
public class PaperTests
{
    private static readonly ControlOptions Absolute = new() { Mode = ControlMode.Absolute };

    [Fact]
    public void The_worked_example_has_its_blocks_attractors_and_basins()
    {
        var network = Network.Parse(Models.WorkedExample);
        Assert.Equal(
            ["x1,x2", "x2,x3,x4"], network.Blocks.Select(block => string.Join(',', block.ControlNodes.Union(block.Variables))));
        Assert.Equal(["1000:6", "1010:9", "1100:4"],
            network.Analyze().Attractors.Select(attractor => $"{attractor}:{attractor.WeakBasin.Count}"));
    }

    [Fact]
    public void The_worked_example_has_its_matrix_and_controls()
    {
        var landscape = Network.Parse(Models.WorkedExample).Analyze();
        var (from, to) = (landscape.Attractors[1], landscape.Attractors[2]);
        Assert.Equal(["x2", "x2,x3", "x2,x3,x4", "x2,x4"], Texts(landscape.ToggleSets(from, to)));
        Assert.Equal(["x2,x3", "x2,x4"], Texts(landscape.AllPairsControl([from, to]).Sets));
        Assert.Equal(["x2,x3"], Texts(landscape.FullControl().Sets));
    }

    [Fact]
    public void A_union_of_local_minima_need_not_be_a_control()
    {
        var control = Network.Parse(Models.WorkedExample).Analyze().FullControl();
        Assert.Equal("1010 to 1000", control.FindUnserved(["x2", "x4"])?.ToString());
        Assert.False(control.Sets.Contains("x2", "x4"));
        Assert.Null(control.FindUnserved(["x2", "x3"]));
    }

    [Fact]
    public void The_sum_of_local_minima_is_only_a_lower_bound()
    {
        var control = Network.Parse(Models.WorkedExample).Analyze().FullControl();
        LocalMinima minima = control.LocalMinima();
        Assert.Equal(["x1,x2:1", "x3,x4:1"], minima.Blocks.Select(block => $"{string.Join(',', block.Variables)}:{block.Cost}"));
        Assert.Equal(2, minima.LowerBound);
        Assert.Contains(Enumerable.Range(0, 200), seed =>
            RandomNetwork.Modular(seed, 7).Load().Analyze().FullControl() is var other
                && other.LocalMinima().LowerBound < other.Size);
    }

    [Fact]
    public void A_weak_basin_is_not_the_product_of_the_blocks_basins()
    {
        var landscape = Network.Parse("a, 1\nb, 1\np, p | (a & !b)\nq, q | (b & !a)").Analyze();
        Assert.Equal(["1100", "1101", "1110"], Reachable(landscape, "0000"));
    }

    [Fact]
    public void Synchronous_attractors_do_not_compose_by_product()
    {
        var landscape = Network.Parse("a, !a\nb, !b").Analyze(new AnalysisOptions { Update = UpdateMode.Synchronous });
        Assert.Equal(["00,11", "01,10"], landscape.Attractors.Select(
            attractor => string.Join(',', attractor.States.Select(state => state.ToString()).Order())));
    }

    [Fact]
    public void A_state_without_a_self_loop_stays_in_its_basin() =>
        Assert.Equal(8, Network.Parse("a, 1\nb, a\nc, b")
            .Analyze(new AnalysisOptions { BlockWise = false }).Attractors.Single().WeakBasin.Count);

    [Fact]
    public void Constants_are_not_propagated_into_basins_but_pins_are()
    {
        var network = Network.Parse("k, 1\nm, m | !k");
        Assert.Equal(["10", "11"], Reachable(network.Analyze(), "00"));
        var pinned = network.Analyze(new AnalysisOptions { Pins = new Dictionary<string, bool> { ["k"] = true } });
        Assert.Equal([1, 1], pinned.Attractors.Select(attractor => attractor.WeakBasin.Count));
    }

    [Fact]
    public void The_myeloid_model_has_its_published_fates_and_controls()
    {
        var landscape = Network.Parse(Models.Myeloid).Analyze();
        Assert.Equal(6, landscape.Attractors.Count(attractor => attractor.IsFixedPoint));
        Assert.Equal(["GATA1", "FOG1", "EKLF", "SCL"], landscape.Network.ActiveIn(landscape.Attractor("Erythrocyte").LeastState));
        Assert.Equal((5, 6), (landscape.FullControl().Size, landscape.FullControl().Count));
        Assert.Equal((8, 1), (landscape.FullControl(Absolute).Size, landscape.FullControl(Absolute).Count));
    }

    [Fact]
    public void Absolute_control_of_a_switch_needs_both_toggles()
    {
        var landscape = Network.Parse(Models.Switch).Analyze();
        var (from, to) = (landscape.Attractors[0], landscape.Attractors[1]);
        Assert.Equal(["p,q"], Texts(landscape.TargetControl(from, to, Absolute).Sets));
        var none = landscape.TargetControl(from, to, Absolute with { Excluded = ["q"] });
        Assert.Equal((false, 0, "01 to 10"), (none.Exists, none.Count, none.Unserved?.ToString()));
        Assert.Throws<InvalidOperationException>(() => none.Size);
    }

    private static IEnumerable<string> Texts(VariableSets sets) =>
        sets.Select(set => string.Join(',', set)).Order(StringComparer.Ordinal);

    private static IEnumerable<string> Reachable(Landscape<NetworkState> landscape, string state) =>
        landscape.Attractors.Where(attractor => attractor.WeakBasin.Contains(NetworkState.Parse(state)))
            .Select(attractor => attractor.Pattern);
}
