using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;

namespace BnGen.Tests;

/// <summary>The self-contained class of older hosts. One program runs on it and on the full class, and they must agree.</summary>
public class OlderHostTests
{
    private const string Program = """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using static App.Net;
        public static class Use
        {
            public static List<string> Run()
            {
                var random = new Random(5);
                var lines = new List<string>();
                var found = new State[VariableCount];
                var all = Enumerable.Range(0, VariableCount).Select(v => (Variable)v).ToList();
                State last = default;
                for (int i = 0; i < 30; i++)
                {
                    State state = State.Parse(string.Concat(all.Select(_ => random.Next(4) <= i % 3 ? '1' : '0')));
                    lines.Add($"{state} {Step(state)} {IsFixedPoint(state)} {state ^ last} {state == last}");
                    lines.Add(string.Join(" ", found.Take(Successors(state, found))));
                    lines.Add(string.Join(" ", found.Take(Predecessors(state, found))));
                    foreach (Variable variable in all)
                    {
                        State set = state, next = Update(state, variable);
                        set[variable] = i % 2 == 0;
                        lines.Add($"{next} {state[variable]} {set} {set.CompareTo(state)} {set < last} {next.Equals(state)}");
                    }

                    lines.Add(Attempt(() => Successors(state, new State[1])));
                    last = state;
                }

                lines.Add($"{new HashSet<State> { last }.Contains(State.Parse(last.ToString()))}");
                lines.Add($"{State.TryParse(last.ToString().Substring(1) + "x", out State wrong)} {wrong}");
                lines.Add(Attempt(() => State.Parse(last + "0")) + Attempt(() => State.Parse((string?)null)));
                lines.Add(Attempt(() => Update(last, (Variable)VariableCount)) + Attempt(() => last[(Variable)(-1)]));
                return lines;
            }

            public static void Tick(object found)
            {
                State state = Update(Step(default), default);
                _ = Successors(state, (State[])found) + Predecessors(state, (State[])found) + state.GetHashCode();
            }

            static string Attempt(Func<object> action)
            {
                try { return $"{action()}"; }
                catch (Exception error) { return error.GetType().Name; }
            }
        }
        """;

    private static readonly string LongRule = $"x0, maj({string.Join(", ", Enumerable.Range(0, 40).Select(i => $"x{i}"))})\n"
        + Models.Lines(39, i => $"x{i + 1}, x{i}");

    [Theory]
    [InlineData(2, 2)]
    [InlineData(9, 20)]
    [InlineData(64, 3)]
    [InlineData(65, 3)]
    [InlineData(140, 9)]
    public void A_seeded_network_behaves_as_the_full_class(int count, int leaves) =>
        CheckAgainstFullClass(RandomNetwork.Tangled(count, count, leaves).Bnet);

    [Fact]
    public void A_state_too_wide_for_registers_behaves_as_the_full_class() =>
        CheckAgainstFullClass(Models.Lines(520, i => $"x{i}, !x{(i + 70) % 520}"));

    [Fact]
    public void A_rule_too_long_for_one_method_behaves_as_the_full_class() => CheckAgainstFullClass(LongRule);

    [Fact]
    public void Names_that_the_generated_code_uses_are_free_for_variables()
    {
        string[] names = ["BnGenKernel", "System", "index", "word", "count", "text", "value", "dynamic", "class", "FactorⅧ",
            "Parse", "_wordAt", "NF-κB", "Span", "Length"];
        CheckAgainstFullClass(Models.Lines(names.Length, i => $"{names[i]}, !{names[(i + 1) % names.Length]}"));
    }

    [Fact]
    public void Updates_and_neighbours_allocate_nothing()
    {
        Assembly assembly = OlderHost.WithoutSpans(Program, new ModelText("net.bnet", LongRule)).Build().Load();
        var tick = assembly.GetType("Use")!.GetMethod("Tick")!.CreateDelegate<Action<object>>();
        var found = Array.CreateInstance(assembly.GetType("App.Net+State")!, 40);
        Assert.Equal(0, Agreement.Allocated(() => tick(found)));
    }

    [Fact]
    public void A_host_with_spans_can_use_them()
    {
        Build build = OlderHost.WithSpans(
            """
            using System;
            using static App.Net;
            public static class Use
            {
                public static string Run()
                {
                    Span<State> found = stackalloc State[VariableCount];
                    State state = State.Parse("x00".AsSpan(1));
                    return $"{Successors(state, found)} {found[1]} {Predecessors(found[0], found)} {found[0]}";
                }
            }
            """, new ModelText("net.bnet", "p, !q\nq, !p")).Build();
        Assert.Equal("2 01 2 00", Run(build.Load()));
    }

    [Fact]
    public void Rules_pins_and_fixed_points_leave_an_assembly_that_needs_no_library()
    {
        Build build = OlderHost.WithoutSpans("""
            using BnGen;
            [assembly: System.CLSCompliant(true)]
            public static partial class Use
            {
                public static string Run() => $"{Net.FixedPoints.On} {Net.Step(default)}";

                [BooleanNetwork, Pin("C", true), Inhibits("A", "B"), Activates("C", "A")]
            #pragma warning disable CS3016
                [Input("i"), FixedPoint("On", "A")]
                public static partial class Net
                {
                    [Rule] static bool A(bool b, bool c) => !b && c;
                    [Rule] static bool B(bool a, bool i) => !a || i;
                    [Rule] static bool C(bool c) => !c;
                }
            }
            """).Build();
        Assert.Empty(build.Diagnostics);
        Assembly assembly = build.Load();
        Assert.Equal("100 110", Run(assembly));
        Assert.Equal(["netstandard"], assembly.GetReferencedAssemblies().Select(name => name.Name));
    }

    [Theory]
    [InlineData("BNG0001", "", "p, (q\nq, p")]
    [InlineData("BNG0001", "", "(")]
    [InlineData("BNG0103", "[BooleanNetwork] partial class Net { [Rule] static bool A(bool a) => a; "
        + "[Rule] static bool B(bool a, bool b) => b; }", "p, p")]
    [InlineData("BNG0013", "namespace App { [Activates(\"p\", \"p\")] partial class Gate { } }", "p, !p")]
    [InlineData("BNG0005", "[Pin(\"p\", true)] class Plain { }", "p, p")]
    public void Diagnostics_are_the_same_and_bring_no_error_from_the_compiler(string id, string source, string model)
    {
        Build build = OlderHost.WithoutSpans("using BnGen;" + source, new ModelText("gate.bnet", model)).Build();
        Assert.Equal(id, build.Ids);
        Assert.Empty(build.CompilerFaults);
    }

    [Theory]
    [InlineData("foreach (var found in App.Net.Network.Analyze().Attractors) System.Console.WriteLine(found.States.Count);")]
    [InlineData("App.Net.State state = App.Net.Network.CreateSimulator().Run(new App.Net.State(), 10, seed: 1);")]
    [InlineData("var control = BnGen.Network.Load(\"net.bnet\").Analyze().FullControl();")]
    public void Asking_for_analysis_gets_one_message(string statement)
    {
        Build build = OlderHost.WithoutSpans($"class Use {{ void Run() {{ {statement} }} }}", new ModelText("net.bnet", "p, p"))
            .Build();
        Diagnostic found = Assert.Single(build.Diagnostics.Concat(build.CompilerFaults));
        Assert.Equal(DiagnosticSeverity.Error, found.Severity);
        Assert.Contains(".NET 10", found.GetMessage(null));
    }

    [Fact]
    public void The_default_language_of_an_older_framework_gets_one_error()
    {
        TestProject project = OlderHost.WithoutSpans("", new("one.bnet", "p, p"), new("two.bnet", "p, p"));
        Build build = (project with { Language = LanguageVersion.CSharp7_3 }).Build();
        Assert.Contains("need C# 9", Assert.Single(build.Diagnostics).GetMessage(null));
        Assert.DoesNotContain(build.CompilerFaults, fault => fault.Location.IsInSource);
    }

    private static void CheckAgainstFullClass(string model)
    {
        var file = new ModelText("net.bnet", model);
        var expected = (List<string>)Run(new TestProject(Program, file).Build().Load());
        Assert.Equal(expected, (List<string>)Run(OlderHost.WithoutSpans(Program, file).Build().Load()));
    }

    private static object Run(Assembly assembly) => assembly.GetType("Use")!.GetMethod("Run")!.Invoke(null, null)!;
}
