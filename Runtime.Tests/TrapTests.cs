using BnGen.Core;
using BnGen.Traps;

namespace BnGen.Tests;

public class TrapTests
{
    [Fact]
    public void Seeded_networks_have_the_trap_spaces_of_the_definition()
    {
        for (int seed = 0; seed < 160; seed++)
        {
            RandomNetwork network = (seed % 4) switch
            {
                0 => RandomNetwork.WithInputs(seed, 5, 2),
                1 => RandomNetwork.Tangled(seed, 7, leaves: 6),
                _ => RandomNetwork.Any(seed, 7),
            };
            var (minimal, maximal) = ByDefinition(network, network.Pins(seed));
            var dynamics = network.Load().Explore(new AnalysisOptions { Pins = network.Pins(seed) });
            Assert.Equal(minimal, Patterns(dynamics, TrapSpaceKind.Minimal));
            Assert.Equal(maximal, Patterns(dynamics, TrapSpaceKind.Maximal));
            Assert.Equal(minimal.Length, dynamics.CountTrapSpaces());
            Assert.Equal(maximal.Length, dynamics.CountTrapSpaces(TrapSpaceKind.Maximal));
        }
    }

    [Fact]
    public void In_larger_networks_the_trap_spaces_without_a_free_variable_are_the_fixed_points()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var dynamics = RandomNetwork.Tangled(seed, 32, leaves: 4).Load().Explore();
            string[] minimal = Patterns(dynamics, TrapSpaceKind.Minimal);
            Assert.Equal(
                dynamics.FixedPoints().Select(state => state.ToString()).Order(StringComparer.Ordinal),
                minimal.Where(pattern => !pattern.Contains('*', StringComparison.Ordinal)));
            Assert.Equal(minimal.Length, dynamics.CountTrapSpaces());
        }
    }

    [Fact]
    public void A_rule_that_is_constant_for_a_hidden_reason_fixes_its_variable()
    {
        var dynamics = Network.Parse("a, !a\nb, 1\nc, 1\nd, (a & b) | (!a & c)").Explore();
        TrapSpace trap = Assert.Single(dynamics.TrapSpaces());
        Assert.Equal(("*111", null, true), (trap.Pattern, trap["a"], trap["d"]));
    }

    [Fact]
    public void Very_many_are_counted_and_the_first_come_at_once()
    {
        var dynamics = Network.Parse(ToolCase.ManyInputs).Explore();
        Assert.Equal((BigInteger.One << 40) + 1, dynamics.CountTrapSpaces());
        Assert.Equal(1000, dynamics.TrapSpaces().Take(1000).DistinctBy(trap => trap.Pattern).Count());
        using var stop = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(
            () => dynamics.TrapSpaces(cancellationToken: stop.Token).Count(_ => stop.CancelAsync().IsFaulted));
    }

    // Putting pigeons into too few holes takes enough conflicts for restarts, and for learned clauses to be dropped.
    [Theory]
    [InlineData(8, 7, false)]
    [InlineData(9, 9, true)]
    public void The_solver_seats_pigeons_only_if_there_are_enough_holes(int pigeons, int holes, bool fits)
    {
        var solver = new ClauseSolver(pigeons * holes, preferred: true, new Meter(new AnalysisLimits(), null));
        for (int pigeon = 0; pigeon < pigeons; pigeon++)
        {
            solver.Require([.. Enumerable.Range(0, holes).Select(hole => Sits(pigeon, hole))]);
            for (int other = 0; other < pigeon; other++)
            {
                for (int hole = 0; hole < holes; hole++)
                    solver.Require(ClauseSolver.Not(Sits(pigeon, hole)), ClauseSolver.Not(Sits(other, hole)));
            }
        }

        Assert.Equal(fits, solver.Solve());

        int Sits(int pigeon, int hole) => 2 * ((pigeon * holes) + hole);
    }

    [Fact]
    public void The_tool_lists_and_counts_them()
    {
        const string Model = "a, !b\nb, !a\nc, a & !c";
        Assert.Equal(["010", "10*"], ToolCase.Strings(ToolRun.Of(Model, "traps --json").Json["trapSpaces"], "pattern"));
        Assert.Equal(["01*", "10*"], ToolCase.Strings(ToolRun.Of(Model, "traps --json --maximal").Json["trapSpaces"], "pattern"));
        Assert.Equal("1099511627777", (string?)ToolRun.Of(ToolCase.ManyInputs, "traps --count --json").Json["trapSpaceCount"]);
        Assert.Matches(@"2 minimal trap spaces\n(.|\n)* 0 +b +none\n +1 +a +c\n$", ToolRun.Of(Model, "traps").Output);
        Assert.Equal(3, ToolRun.Of(Model, "traps --max-listed 1").Status);
        Assert.Contains("--count", ToolRun.Of(ToolCase.ManyInputs, "traps").Error, StringComparison.Ordinal);
    }

    private static string[] Patterns(Dynamics<NetworkState> dynamics, TrapSpaceKind kind) =>
        [.. dynamics.TrapSpaces(kind).Select(trap => trap.Pattern).Order(StringComparer.Ordinal)];

    private static (string[] Minimal, string[] Maximal) ByDefinition(RandomNetwork network, Dictionary<string, bool> pins)
    {
        string whole = string.Concat(Enumerable.Range(0, network.Count).Select(
            v => pins.TryGetValue($"v{v}", out bool on) ? "01"[on ? 1 : 0] : '*'));
        Dictionary<string, string> next = Expand(whole, "01").ToDictionary(state => state, network.Step);
        string[] traps = [.. Expand(whole, "*01").Where(IsClosed)];
        string[] proper = [.. traps.Except([whole])];
        return (Array.FindAll(traps, trap => traps.Count(other => Holds(trap, other)) == 1),
            Array.FindAll(proper, trap => proper.Count(other => Holds(other, trap)) == 1));

        bool IsClosed(string cube) => Expand(cube, "01").All(
            state => Enumerable.Range(0, cube.Length).All(v => cube[v] == '*' || whole[v] != '*' || next[state][v] == cube[v]));

        static bool Holds(string outer, string inner) =>
            outer.Zip(inner).All(pair => pair.First == '*' || pair.First == pair.Second);
    }

    private static IEnumerable<string> Expand(string cube, string values) => cube.Aggregate(
        (IEnumerable<string>)[""],
        (starts, value) => starts.SelectMany(_ => value == '*' ? values : $"{value}", (s, c) => s + c));
}
