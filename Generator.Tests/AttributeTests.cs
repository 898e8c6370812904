namespace BnGen.Tests;

/// <summary>An attribute has its effect or gets a diagnostic, wherever it stands. The marks « and » enclose the span.</summary>
public class AttributeTests
{
    private static readonly ModelText Bare = new("gate.bnet", "p, !q & i\nq, !p\ni, i");

    [Theory]
    [InlineData("BNG0013", "«Activates(\"q\", \"p\")»")]
    [InlineData("BNG0013", "«Inhibits(\"i\", \"p\")»")]
    [InlineData("BNG0014", "«FixedPoint(\"Both\", \"p\", \"q\")»")]
    [InlineData("BNG0003", "Inhibits(«\"nothing\"», \"p\")")]
    [InlineData("BNG0003", "Input(«\"nothing\"»)")]
    [InlineData("BNG0107", "Input(\"i\", «\"p\"»)")]
    [InlineData("BNG0107", "«Activates(\"p\", \"i\")»")]
    public void The_part_of_a_bare_class_is_checked(string id, string attribute) =>
        Check(id, $"namespace App {{ [{attribute}] partial class Gate; }}");

    [Theory]
    [InlineData("BNG0005", "namespace Elsewhere { [«Inhibits(\"q\", \"p\")»] partial class Gate; }")]
    [InlineData("BNG0005", "[Input(\"i\"), «FixedPoint(\"Off\")»] class Plain;")]
    [InlineData("BNG0005", "namespace App { partial class Gate; [«FixedPoint(\"Off\")»] class Derived : Gate; }")]
    [InlineData("BNG0107", "[«Input(\"i\")»] class Plain;")]
    [InlineData("BNG0006", "class Plain { bool M() { [«Rule»] static bool A() => true; return A(); } }")]
    [InlineData("BNG0006", "class Plain { System.Func<bool> _ = [«Rule»] () => true; }")]
    public void An_attribute_outside_a_network_is_reported(string id, string source) => Check(id, source);

    [Fact]
    public void The_part_of_a_bare_class_accepts_inputs_and_names_fixed_points()
    {
        Build build = new TestProject(
            """
            namespace App.@event;
            [Input("j"), Activates("i", "p"), FixedPoint("On", "p", "j")]
            public static partial class Gate { public static string Result => FixedPoints.On.ToString(); }
            """, new ModelText("gate.bnet", "p, i & j", "Namespace=App.event", "Pins=i=1")).Build();
        Assert.Empty(build.Diagnostics);
        Assert.Equal("11", build.Load().GetType("App.event.Gate")!.GetProperty("Result")!.GetValue(null));
    }

    private static void Check(string id, string marked)
    {
        Diagnostic found = Assert.Single(new TestProject(Models.Unmark(marked, out List<Range> spans), Bare).Build().Diagnostics);
        Assert.Equal(id, found.Id);
        Assert.Equal(id == "BNG0107" ? DiagnosticSeverity.Info : DiagnosticSeverity.Error, found.Severity);
        Assert.True(found.Location.IsInSource);
        Assert.Equal(spans.Single(), found.Location.SourceSpan.Start..found.Location.SourceSpan.End);
    }
}
