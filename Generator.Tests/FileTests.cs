using BnGen.Generator;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BnGen.Tests;

/// <summary>How files get their classes, names and settings.</summary>
public class FileTests
{
    [Fact]
    public void Any_name_gets_a_distinct_legal_identifier_that_does_not_depend_on_the_order()
    {
        string[] names =
        [
            "class", "State", "State_", "Step", "Item", "Equals", "ToString", "value__", "value", "x", "get_x", "_word0",
            "op_Equality", "Length", "Words", "index",
            "NF-κB", "NF_κB", "NF/κB", "14-3-3", "a\"b", "*/", "<b>", "a\\", "x\u2028y", "x\u0085y", "😀", "{0}", "var",
            "MemoryMarshal",
        ];
        Dictionary<string, string> Identifiers(string[] order)
        {
            Type type = new TestProject("", new ModelText("*/a\"b <c>\u2028.bnet",
                string.Concat(order.Select(name => $"{name}, !{name}\n")))).Build().Load().GetType("App.ABC")!;
            Assert.Equal(order, Generated.In(type.Assembly, type.FullName!).Network.Variables);
            return order.Zip(Enum.GetNames(type.GetNestedType("Variable")!)).ToDictionary();
        }

        Dictionary<string, string> identifiers = Identifiers(names);
        Assert.Equal(identifiers, Identifiers([.. Enumerable.Reverse(names)]));
        Assert.Equal(["class", "State_", "Step", "NF_κB", "_14_3_3", "Item_"],
            new[] { "class", "State_", "Step", "NF_κB", "14-3-3", "Item" }.Select(name => identifiers[name]));
    }

    [Fact]
    public void A_legal_name_stands_and_its_plain_form_works_too()
    {
        var file = new ModelText("m.bnet", "FactorⅧ, 1\nCafe\u0301, 0\n# bngen:fixed-point TypeⅡ: FactorⅧ", "ClassName=StageⅠ");
        var assembly = new TestProject(
            """
            using static App.StageⅠ;
            public static class Use
            {
                public static string Result => $"{new State { FactorⅧ = true }} {new State { Factor_ = true, Cafe_ = true }} "
                    + $"{Variable.FactorⅧ == Variable.Factor_} {FixedPoints.TypeⅡ == FixedPoints.Type_} "
                    + $"{(int)Variable.Cafe\u0301}";
            }
            """, file).Build().Load();
        Assert.Equal("10 11 True True 1", assembly.GetType("Use")!.GetProperty("Result")!.GetValue(null));
    }

    [Fact]
    public void Metadata_sets_the_class_and_replaces_pinned_variables()
    {
        var file = new ModelText("m.bnet", "p, i & !q\nq, !p | j", "Namespace=Lab.class", "ClassName=switch",
            "Accessibility=Internal", "Pins=i=1", "Inputs=j");
        Build build = new TestProject("", file).Build();
        Assert.Empty(build.Diagnostics);
        var assembly = build.Load();
        Assert.False(assembly.GetType("Lab.class.switch")!.IsPublic);
        Assert.Equal(Models.Tables(Network.Parse("p, !q\nq, !p | j")), Generated.In(assembly, "Lab.class.switch").Tables());
    }

    [Fact]
    public void A_bound_file_has_only_its_class_and_a_bare_one_can_be_extended()
    {
        var assembly = new TestProject(
            """
            [BooleanNetwork(@".\Models\NET.bnet")] public static partial class Bound;
            namespace App { public static partial class CellCycle { public static int Twice => 2 * VariableCount; } }
            """,
            new ModelText("/p/Models/net.bnet", Models.Switch), new ModelText("/p/OtherModels/Net.bnet", "a, a"),
            new ModelText("/p/nET.bnet", "b, b", "ClassName=NET"),
            new ModelText("/p/cell-cycle.bnet", "c, c"), new ModelText("/p/014.bnet", "d, d"),
            new ModelText("/p/network.bnet", "e, e")).Build().Load();
        Assert.Equal(
            ["App.CellCycle", "App.NET", "App.Net", "App.NetworkModel", "App._014", "Bound"],
            assembly.GetExportedTypes().Where(type => !type.IsNested).Select(type => type.FullName)
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Generated_code_raises_no_warning_in_a_compliant_assembly_or_a_derived_class()
    {
        var assembly = new TestProject(
            """
            [assembly: System.CLSCompliant(true)]
            [BooleanNetwork] public partial class Wild { [Rule] static bool A(bool a) => a; }
            [BooleanNetwork] public partial class Mutant : Wild { [Rule] static bool A() => true; }
            """, new ModelText("014.bnet", "14-3-3, Rb\nRb, RB\nRB, 1")).Build().Load();
        Assert.Equal(["01"], Generated.In(assembly, "Wild").Tables());
        Assert.Equal(["11"], Generated.In(assembly, "Mutant").Tables());
    }

    [Fact]
    public async Task A_compliant_assembly_may_use_our_attributes_that_take_lists_but_no_others()
    {
        Build build = new TestProject("""
            [assembly: System.CLSCompliant(true)]
            [BooleanNetwork, Input("i"), FixedPoint("On", "A")] public partial class Net { [Rule] static bool A() => true; }
            [System.ComponentModel.DefaultValue(new[] { 1 })] public class Other;
            """).Build();
        var reported = await build.Output.WithAnalyzers([new ClsSuppressor()]).GetAllDiagnosticsAsync();
        Diagnostic left = Assert.Single(reported, diagnostic => diagnostic is { Id: "CS3016", IsSuppressed: false });
        Assert.Equal(2, left.Location.GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void Other_files_are_left_alone()
    {
        Build build = new TestProject(
            "", new ModelText("PublicAPI.Shipped.txt", "#nullable enable\nA.B = 1 -> int"), new ModelText("notes.txt", "x *= 2"),
            new ModelText("broken.xml", "<a"),
            new ModelText("kinetic.xml", "<sbml><model/></sbml>"), new ModelText("data.csv", Models.Switch),
            new ModelText("api.json", "{}", "Format=openapi"), new ModelText("list.txt", "a, b", "Format=csv"),
            new ModelText("skipped.bnet", "?", "Format=none")).Build();
        Assert.Empty(build.Diagnostics);
        Assert.Equal(2, build.Output.SyntaxTrees.Count());
    }

    [Fact]
    public void A_declared_fixed_point_is_a_state_and_names_its_attractor()
    {
        var assembly = new TestProject(
            """
            [BooleanNetwork("myeloid.bnet"), FixedPoint("Stem cell"), FixedPoint("Primed", "PU1", "cJun", "EgrNab")]
            public static partial class Myeloid
            {
                public static string Result => $"{FixedPoints.Stem_cell} {Network.Analyze().AttractorOf(FixedPoints.Primed)} {FixedPoints.Erythrocyte.EKLF}";
            }
            """, new ModelText("myeloid.bnet", Models.Myeloid)).Build().Load();
        Assert.Equal("00000000000 Primed (00000001110) True", assembly.GetType("Myeloid")!.GetProperty("Result")!.GetValue(null));
    }

    [Fact]
    public void A_state_is_a_value_that_checks_what_it_is_given()
    {
        var assembly = new TestProject(
            """
            using System;
            using App;
            public static class Use
            {
                public static string Result()
                {
                    var state = new Wide.State { x0 = true, x69 = true };
                    state[Wide.Variable.x64] = true;
                    state.x0 = false;
                    var same = Wide.State.Parse(new string('0', 64) + "100001");
                    return $"{state == same} {state.GetHashCode() == same.GetHashCode()} {state.Equals((object)same)} {(state ^ same) != default} {Wide.State.TryParse("01", out _)} "
                        + $"{Fails(() => Wide.State.Parse(new string('2', 70)))} {Fails(() => Wide.Update(state, (Wide.Variable)70))} {Fails(() => Wide.Successors(state, []))}";
                }

                static string Fails(Action action) { try { action(); return ""; } catch (Exception error) { return error.GetType().Name; } }
            }
            """, new ModelText("wide.bnet", Models.Lines(70, i => $"x{i}, !x{i}"))).Build().Load();
        Assert.Equal("True True True False False FormatException ArgumentOutOfRangeException ArgumentException",
            assembly.GetType("Use")!.GetMethod("Result")!.Invoke(null, null));
    }
}
