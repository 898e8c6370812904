using System.Reflection;

namespace BnGen.Tests;

/// <summary>Mutants that are compiled from <c>[Pin]</c>. The marks « and » enclose the span of an error.</summary>
public class PinTests
{
    private const string Gate = "p, !q & i\nq, !p\ni, i";

    [Fact]
    public void Mutants_of_a_shared_file_and_of_rules_are_the_wild_type_with_the_variable_held()
    {
        foreach (int seed in Enumerable.Range(0, 4))
        {
            var network = RandomNetwork.Tangled(seed, 6, leaves: 5);
            string rules = string.Concat(network.Rules.Select((rule, v) =>
                $"[Rule] static bool v{v}({string.Join(", ", rule.Variables.Select(u => $"bool v{u}"))}) => {rule};\n"));
            Assembly assembly = new TestProject(
                $$"""
                [BooleanNetwork("net.bnet")] partial class Wild;
                [BooleanNetwork("net.bnet"), Pin("v{{seed}}", false)] partial class Off;
                [BooleanNetwork("net.bnet"), Pin(value: true, name: "v{{seed}}")] partial class On;
                [BooleanNetwork, Pin("v{{seed}}", true)] partial class Written { {{rules}} }
                """, new ModelText("net.bnet", network.Bnet)).Build().Load();
            Generated.In(assembly, "Wild").CheckKernels(network.Update, seed, 30);
            foreach (var (name, value) in new[] { ("Off", "0"), ("On", "1"), ("Written", "1") })
            {
                Generated.In(assembly, name).CheckKernels(
                    (state, v) => network.Update(state.Insert(seed, value), v < seed ? v : v + 1).Remove(seed, 1), seed, 30);
            }
        }
    }

    [Fact]
    public void A_mutant_keeps_the_fixed_points_that_agree_with_it_and_may_declare_its_own()
    {
        Assembly assembly = new TestProject(
            """[BooleanNetwork("switch.bnet"), Pin("r", false), FixedPoint("Second", "q")] partial class Knockout;""",
            new ModelText("switch.bnet", "p, !q\nq, !p\nr, q\n# bngen:fixed-point First: p\n# bngen:fixed-point Both: q, r"))
            .Build().Load();
        Assert.Equal(
            ["First 10", "Second 01"],
            assembly.GetType("Knockout+FixedPoints")!.GetProperties().Select(point => $"{point.Name} {point.GetValue(null)}"));
    }

    [Theory]
    [InlineData("""namespace App { [Pin("j", true)] partial class Gate; }""")]
    [InlineData("""namespace App { [BooleanNetwork("gate.bnet"), Pin("j", true)] partial class Gate; }""")]
    public void A_pin_accepts_a_name_without_a_rule_and_joins_the_pins_of_the_file(string source)
    {
        Build build = new TestProject(source, new ModelText("gate.bnet", "p, !p & i & j", "Pins=i=1")).Build();
        Assert.Empty(build.Diagnostics);
        Assert.Equal(["10"], Generated.In(build.Load(), "App.Gate").Tables());
    }

    [Theory]
    [InlineData("BNG0003", """[BooleanNetwork("gate.bnet"), Pin(«"nothing"», true)] partial class Net;""")]
    [InlineData("BNG0003", """[BooleanNetwork("gate.bnet"), Pin(value: true, name: «null!»)] partial class Net;""")]
    [InlineData("BNG0003", """[BooleanNetwork, Input("a", "b"), Pin(«"c"», true)] partial class Net;""")]
    [InlineData("BNG0003", """namespace App { [Pin(«"P"», true)] partial class Gate; }""")]
    [InlineData("BNG0015", """[BooleanNetwork("gate.bnet"), Pin("p", true), «Pin("p", true)»] partial class Net;""")]
    [InlineData("BNG0015", """namespace App; [Pin("p", true)] partial class Gate; [«Pin("p", false)»] partial class Gate;""")]
    [InlineData("BNG0015", """[BooleanNetwork("gate.bnet"), «Pin("i", true)»] partial class Net;""")]
    [InlineData("BNG0015", """[BooleanNetwork("gate.bnet"), Pin("p", true), «Pin("q", true)»] partial class Net;""")]
    [InlineData("BNG0014", """[BooleanNetwork("gate.bnet"), Pin("p", false), «FixedPoint("On", "p")»] partial class Net;""")]
    [InlineData("BNG0005", """[«Pin("p", true)»] class Plain;""")]
    [InlineData("BNG0005", """namespace App { partial class Gate; [«Pin("p", true)»] class Derived : Gate; }""")]
    [InlineData("BNG0008", """[BooleanNetwork(«"missing.bnet"»), Pin("p", true)] partial class Net;""")]
    public void A_wrong_pin_is_one_error_at_its_place(string id, string marked)
    {
        Build build = new TestProject(Models.Unmark(marked, out List<Range> spans), new ModelText("gate.bnet", Gate, "Pins=i=1"))
            .Build();
        Diagnostic found = Assert.Single(build.Diagnostics);
        Assert.Equal((id, DiagnosticSeverity.Error), (found.Id, found.Severity));
        Assert.Equal(spans.Single(), found.Location.SourceSpan.Start..found.Location.SourceSpan.End);
        Assert.Empty(build.CompilerFaults);
    }

    [Fact]
    public void A_warning_in_a_shared_file_is_given_once()
    {
        Build build = new TestProject(
            """
            [BooleanNetwork("gate.bnet")] partial class Wild;
            [BooleanNetwork("gate.bnet"), Pin("q", false)] partial class Knockout;
            """, new ModelText("gate.bnet", "p, p | (p & q)\nq, q\nr, q")).Build();
        Assert.Equal("BNG0103", build.Ids);
    }
}
