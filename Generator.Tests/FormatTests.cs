namespace BnGen.Tests;

/// <summary>The options of reading, as a build sets them.</summary>
public class FormatTests
{
    [Theory]
    [InlineData("Booleanize=True", "", "")]
    [InlineData("Booleanize=false", "BNG0011", "set Booleanize=\"true\"")]
    [InlineData("Booleanize=yes", "BNG0015", "true or false")]
    public void A_multi_valued_model_needs_its_metadata(string metadata, string ids, string message)
    {
        Build build = new TestProject("", new ModelText("m.sbml", Forms.NamedSpecies, metadata)).Build();
        Assert.Equal(ids, build.Ids);
        Assert.Contains(message, Messages(build));
    }

    [Theory]
    [InlineData("s1=1", "", "")]
    [InlineData("s1=1,p53=0", "BNG0015", "once for each name")]
    [InlineData("Akt=1", "BNG0003", "'s2', 's3'")]
    public void Pins_may_name_a_species_by_its_id(string pins, string ids, string message)
    {
        Build build = new TestProject("", new ModelText("m.sbml", Forms.NamedSpecies, "Booleanize=true", $"Pins={pins}")).Build();
        Assert.Equal(ids, build.Ids);
        Assert.Contains(message, Messages(build));
    }

    [Theory]
    [InlineData("s1", "", "")]
    [InlineData("Akt", "BNG0003", "'s2', 's3'")]
    public void A_class_may_pin_a_species_by_its_id(string name, string ids, string message)
    {
        Build build = new TestProject(
            $"[BooleanNetwork(\"m.sbml\"), Pin(\"{name}\", false)] partial class Net;",
            new ModelText("m.sbml", Forms.NamedSpecies, "Booleanize=true")).Build();
        Assert.Equal(ids, build.Ids);
        Assert.Contains(message, Messages(build));
    }

    [Fact]
    public void A_rule_list_is_a_model_only_if_the_project_says_so()
    {
        const string Rules = "p = NOT q\nq = NOT p";
        var assembly = new TestProject(
            "[BooleanNetwork(\"bound.txt\")] public partial class Bound;", new ModelText("bound.txt", Rules),
            new ModelText("named.txt", Rules, "Format=rules"), new ModelText("other.rules", Rules)).Build().Load();
        Assert.Equal(["1100", "1010"], Generated.In(assembly, "Bound").Tables());
        Assert.Equal(["1100", "1010"], Generated.In(assembly, "App.Named").Tables());
        Assert.Null(assembly.GetType("App.Other"));
    }

    [Fact]
    public void A_declared_input_is_a_suggestion_until_it_is_pinned()
    {
        const string Text = "Drug = True\ny* = not Drug";
        Diagnostic note = Assert.Single(new TestProject("", new ModelText("m.txt", Text)).Build().Diagnostics);
        Assert.Equal(("BNG0108", DiagnosticSeverity.Info), (note.Id, note.Severity));
        Assert.Empty(new TestProject("", new ModelText("m.txt", Text, "Pins=Drug=1")).Build().Diagnostics);
    }

    [Theory]
    [InlineData("", "BNG0008", "unzip it")]
    [InlineData("-", "BNG0010", "16,000,000")]
    [InlineData("UEsDBAAA", "BNG0001", "damaged")]
    public void An_archive_that_cannot_be_had_gets_one_error(string base64, string id, string message)
    {
        Build build = new TestProject("", new ModelText("m.zginml", "", $"Archive={base64}")).Build();
        Assert.Equal(id, build.Ids);
        Assert.Contains(message, Messages(build));
    }

    [Fact]
    public void A_generated_network_keeps_the_ids_the_levels_and_the_declared_inputs()
    {
        string text = Forms.NamedSpecies.Replace("q:maxLevel='2'", "q:maxLevel='2' q:initialLevel='1'", StringComparison.Ordinal);
        var assembly = new TestProject(
            """
            [BooleanNetwork("m.sbml"), Input("s1")] public partial class Net;
            public static class Use
            {
                public static string Result => $"{Net.Network.IndexOf("s4_b2")} {string.Concat(Net.Network.DeclaredInputs)} "
                    + Net.Network.Explore(new AnalysisOptions { Inputs = true }).StateCount;
            }
            """, new ModelText("m.sbml", text, "Booleanize=true", "Pins=s2=0")).Build().Load();
        Assert.Equal("3 [Dose_b1, True][Dose_b2, False] 1", assembly.GetType("Use")!.GetProperty("Result")!.GetValue(null));
    }

    private static string Messages(Build build) => string.Concat(build.Diagnostics.Select(fault => fault.GetMessage(null)));
}
