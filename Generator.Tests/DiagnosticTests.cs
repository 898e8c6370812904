namespace BnGen.Tests;

/// <summary>The marks « and » enclose each diagnostic's span.</summary>
public class DiagnosticTests
{
    private static readonly ModelText[] Files = [new("/p/a/m.bnet", "p, !q & i\nq, !p", "Inputs=*", "ClassName=A"),
        new("/p/b/m.bnet", Models.Switch, "ClassName=B")];

    [Theory]
    [MemberData(nameof(FaultyFiles.All), MemberType = typeof(FaultyFiles))]
    public void A_file_gets_the_diagnostics_that_it_gets_at_run_time(string path, string ids, string marked)
    {
        Build build = new TestProject("class User { App.A.State? _ = App.A.Step(default); }",
            new ModelText(path, Models.Unmark(marked, out List<Range> spans))).Build();
        AssertSpans(build, ids, spans, path);
        Assert.Empty(build.CompilerFaults);
    }

    [Theory]
    [InlineData("BNG0002", "[Rule] static bool A(bool a) => a; [Rule(«\"A\"»)] static bool B(bool a) => a;")]
    [InlineData("BNG0003", "[Rule] static bool Gata1(bool «gatta1») => gatta1;")]
    [InlineData("BNG0003", "[Rule] static bool A(bool a) => a & !«b»;")]
    [InlineData("BNG0104 BNG0003", "[Rule] static bool Rb() => true; [Rule] static bool «RB»(bool «rb») => rb;")]
    [InlineData("BNG0005", "[Rule] static bool «Step»(bool step) => step;")]
    [InlineData("BNG0005", "[Rule] static bool A() => true; class «State»;")]
    [InlineData("BNG0006", "[Rule] bool «A»(bool a) => a;")]
    [InlineData("BNG0006", "[Rule] static int «A»() => 1;")]
    [InlineData("BNG0006", "[Rule] static bool A(int «a») => a > 0;")]
    [InlineData("BNG0006", "[Rule] static bool A(ref bool «a») => a;")]
    [InlineData("BNG0006", "[Rule] static bool «A»<T>() => true;")]
    [InlineData("BNG0007 BNG0007",
        "static bool On; [Rule] static bool A(bool a) => «On» | a & «System.Environment.Is64BitProcess»;")]
    [InlineData("BNG0007", "[Rule] static bool A(bool a) => a & «System.Random.Shared.Next(2)» == 0;")]
    [InlineData("BNG0007", "[Rule] static bool A(bool a) => «System.IO.File.Exists(\"a\")»;")]
    [InlineData("BNG0007", "[Rule] static bool A(bool a) { «System.Console.WriteLine()»; return a; }")]
    [InlineData("BNG0007", "[Rule] static bool A(bool a) { «while (a) a = false;» return a; }")]
    [InlineData("BNG0007", "[Rule] static bool A(bool a) => a & («a = false»);")]
    [InlineData("BNG0007", "[Rule] static bool A(bool a) => a & «A(!a)»;")]
    [InlineData("BNG0007", "static bool On; static bool H(bool x) { «On = x»; return x; } [Rule] static bool A(bool a) => "
        + "H(a); [Rule] static bool B(bool a) => H(a);")]
    [InlineData("BNG0015", "[Rule(«\"\"»)] static bool A() => true;")]
    [InlineData("BNG0102", "[Rule] static bool «A»(bool a) => a || !a;")]
    [InlineData("BNG0103", "[Rule] static bool A(bool a, bool «b») => b ? a : a; [Rule] static bool B(bool b) => b;")]
    [InlineData("BNG0103 BNG0003",
        "[Rule] static bool A(bool a, bool «b») => a; [Rule] static bool B(bool «unknown») => unknown;")]
    [InlineData("", "\n#pragma warning disable BNG0102\n[Rule] static bool A(bool a) => a || !a;")]
    public void A_rule_is_faulted_at_its_expression(string ids, string members) =>
        Check(ids, $"[BooleanNetwork] partial class Net {{ {members} }}");

    [Theory]
    [InlineData("BNG0002", "[BooleanNetwork, Input(\"i\", «\"A\"»)] partial class Net { [Rule] static bool A(bool i) => i; }")]
    [InlineData("BNG0003", "[BooleanNetwork(\"a/m.bnet\"), Activates(«\"nothing\"», \"p\")] partial class Net;")]
    [InlineData("BNG0003", "[BooleanNetwork(\"a/m.bnet\"), FixedPoint(\"On\", [\"p\", «\"I\"»])] partial class Net;")]
    [InlineData("BNG0003", "[BooleanNetwork(\"a/m.bnet\"), Input(«\"j\"»)] partial class Net;")]
    [InlineData("BNG0004", "[BooleanNetwork] class «Net» { [Rule] static bool A() => true; }")]
    [InlineData("BNG0004", "struct «Outer» { [BooleanNetwork] partial class Net { [Rule] static bool A() => true; } }")]
    [InlineData("BNG0005", "[BooleanNetwork] partial class «Net»<T> { [Rule] static bool A() => true; }")]
    [InlineData("BNG0005", "[BooleanNetwork] file partial class «Net» { [Rule] static bool A() => true; }")]
    [InlineData("BNG0005", "[BooleanNetwork] partial class «Net»;")]
    [InlineData("BNG0005", "[BooleanNetwork(\"a/m.bnet\")] partial class Net { [Rule] static bool «A»() => true; }")]
    [InlineData("BNG0006", "class Net { [Rule] static bool «A»() => true; }")]
    [InlineData("BNG0008",
        "[BooleanNetwork(«\"missing.bnet\"»), FixedPoint(\"On\", \"p\")] partial class Net { State _ = FixedPoints.On; }")]
    [InlineData("BNG0008", "[BooleanNetwork(«\"m.bnet\"»)] partial class Net;")]
    [InlineData("BNG0013",
        "[BooleanNetwork(\"a/m.bnet\"), Inhibits(\"q\", \"p\"), «Inhibits(target: \"p\", regulator: \"i\")»] partial class Net;")]
    [InlineData("BNG0013",
        "[BooleanNetwork, «Activates(\"A\", \"A\")»] partial class Net { [Rule] static bool A(bool a) => !a; }")]
    [InlineData("BNG0014",
        "[BooleanNetwork(\"a/m.bnet\"), FixedPoint(\"Q\", \"q\"), «FixedPoint(\"P\", \"p\")»] partial class Net;")]
    [InlineData("BNG0014", "[BooleanNetwork, «FixedPoint(\"Off\")»] partial class Net { [Rule] static bool A() => true; }")]
    public void A_class_is_faulted_at_its_declaration(string ids, string source) => Check(ids, source);

    [Theory]
    [InlineData("BNG0009", "namespace App { class M; }", "")]
    [InlineData("BNG0009", "namespace App.M { class Inside; }", "")]
    [InlineData("BNG0009", "", "ClassName=A")]
    [InlineData("BNG0015", "", "ClassName=a b")]
    [InlineData("BNG0015", "", "Namespace=a..b")]
    [InlineData("BNG0015", "", "Accessibility=private")]
    [InlineData("BNG0015", "", "Format=maboss")]
    [InlineData("BNG0015", "", "Pins=p=2")]
    [InlineData("BNG0015", "", "Pins=p=1,q=0")]
    [InlineData("BNG0003", "", "Pins=r=1")]
    [InlineData("BNG0003", "", "Inputs=r")]
    public void A_setting_is_faulted_at_the_start_of_its_file(string ids, string source, string metadata)
    {
        Build build = new TestProject(
            source, Files[0], new ModelText("m.bnet", Models.Switch, metadata.Length > 0 ? [metadata] : [])).Build();
        AssertSpans(build, ids, [0..0], "m.bnet");
        Assert.Empty(build.CompilerFaults);
    }

    [Fact]
    public void Assertions_give_their_evidence_and_duplicates_both_places()
    {
        Diagnostic[] found = new TestProject(
            "[BooleanNetwork(\"a/m.bnet\"), Activates(\"q\", \"p\"), FixedPoint(\"P\", \"p\")] partial class Net;", Files[0],
            new ModelText("d.bnet", "p, 1\np, 0")).Build().Diagnostics;
        Assert.Equal(0, found[0].AdditionalLocations.Single().GetLineSpan().StartLinePosition.Line);
        Assert.Contains("turns the rule off when i=1", found[1].GetMessage(null));
        Assert.Contains("'p' turns off", found[2].GetMessage(null));
    }

    [Fact]
    public void Severities_can_be_set_but_a_broken_network_cannot_be_let_through()
    {
        var project = new TestProject(
            "[BooleanNetwork] partial class Net { [Rule] static bool A(bool a, bool b) => a ^ b; [Rule] static bool B() => "
                + "true; }",
            new ModelText("inputs.bnet", "p, i"), new ModelText("idle.bnet", "p, p | p & q\nq, q"),
            new ModelText("broken.bnet", "p, p & & p"))
        {
            Severities =
                { ["BNG0101"] = ReportDiagnostic.Error, ["BNG0103"] = ReportDiagnostic.Suppress, ["BNG0105"] = ReportDiagnostic.Warn, ["BNG0001"] = ReportDiagnostic.Suppress },
        };
        Assert.Equal(
            ["BNG0101 Error", "BNG0001 Error", "BNG0105 Warning", "BNG0105 Warning"],
            project.Build().Diagnostics.Select(diagnostic => $"{diagnostic.Id} {diagnostic.Severity}"));
    }

    [Fact]
    public void A_broken_network_hides_no_other_and_causes_no_further_error()
    {
        Build build = new TestProject(
            """
            [BooleanNetwork] partial class Bad { [Rule] static bool A(bool nothing) => nothing; }
            class User { bool _ = new App.Broken.State { p = true, q = true }.p & App.Good.IsFixedPoint(default) & new Bad.State().A; }
            """, new ModelText("broken.bnet", "p, (q\nq, p"), new ModelText("good.bnet", Models.Switch)).Build();
        Assert.Equal("BNG0001 BNG0003", build.Ids);
        Assert.Empty(build.CompilerFaults);
    }

    private static void Check(string ids, string marked) =>
        AssertSpans(new TestProject(Models.Unmark(marked, out List<Range> spans), Files).Build(), ids, spans, "Program.cs");

    private static void AssertSpans(Build build, string ids, List<Range> spans, string path)
    {
        Assert.Equal(ids, build.Ids);
        Assert.Equal(spans,
            build.Diagnostics.Select(diagnostic => diagnostic.Location.SourceSpan.Start..diagnostic.Location.SourceSpan.End));
        Assert.All(build.Diagnostics, diagnostic =>
            Assert.Equal((path, path == "Program.cs"), (diagnostic.Location.GetLineSpan().Path, diagnostic.Location.IsInSource)));
    }
}
