namespace BnGen.Tests;

public class PrintingTests
{
    private readonly Landscape<NetworkState> _switch = Network.Parse("A, !B\nB, !A\nC, A & !B", "Switch.bnet").Analyze();

    private Attractor<NetworkState> Off => _switch.Attractors[0];

    private Attractor<NetworkState> On => _switch.Attractors[1];

    [Fact]
    public void A_landscape_and_its_parts_say_what_they_are()
    {
        Assert.Equal("Switch: 2 attractors", _switch.ToString());
        Assert.Equal("6 states", On.WeakBasin.ToString());
        Assert.Equal(["A, B", "C under A, B"], _switch.Network.Blocks.Select(block => block.ToString()));
        Assert.Equal("101: about 100.0% (96.3% to 100.0%)", _switch.EstimateFates(On.States.First(), runs: 100)[1].ToString());
    }

    [Fact]
    public void A_control_gives_its_cost_and_sets_or_what_it_cannot_serve()
    {
        var control = _switch.TargetControl(Off, On);
        Assert.Equal("cost 1: {A}; {B}", control.ToString());
        Assert.Equal("010 to 101: toggle A", control.Interventions(["A"]).Single().ToString());
        Assert.Equal("cost at least 1, over 2 blocks", control.LocalMinima().ToString());
        Assert.Equal(
            "no control takes 010 to 101",
            _switch.TargetControl(Off, On, new ControlOptions { Excluded = ["A", "B"] }).ToString());
    }

    [Fact]
    public void A_hold_says_whether_it_works_and_why()
    {
        var problem = _switch.Dynamics.Holds(HoldKind.Permanent, _switch.Dynamics.Phenotype("C=1"));
        Assert.Equal("A=1; B=0; C=1", problem.Minimum().ToString());
        Assert.Equal("works: it forces B=0, C=1", problem.Check(new Dictionary<string, bool> { ["A"] = true }).ToString());
        Assert.Matches(
            "^fails: from [01]{3} it can settle in 010$",
            problem.Check(new Dictionary<string, bool> { ["A"] = false }).ToString());
    }
}
