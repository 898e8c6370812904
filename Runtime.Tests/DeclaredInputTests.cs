namespace BnGen.Tests;

public class DeclaredInputTests
{
    private const string Text = "a = b = True\nb = False\nc = True\nc = Random\ny = k = True\nk* = k\ny* = a and b and c";

    [Fact]
    public void The_last_value_of_each_input_is_kept_and_is_no_warning()
    {
        var network = Network.Parse(Text);
        Assert.Equal(new Dictionary<string, bool> { ["k"] = true, ["a"] = true, ["b"] = false }, network.DeclaredInputs);
        Assert.Empty(network.Warnings);
        Assert.Equal(2, network.Analyze(new AnalysisOptions { Pins = network.DeclaredInputs }).Attractors.Count);
    }

    [Fact]
    public void An_initial_level_gives_a_value_to_each_variable_of_an_input()
    {
        string[] species =
        [
            "<q:qualitativeSpecies q:id='i' q:maxLevel='3' q:initialLevel='2'/>",
            "<q:qualitativeSpecies q:id='y' q:initialLevel='1'/>",
        ];
        var network = new NetworkReader { Booleanize = true }.Parse(Forms.Sbml(species, Forms.Transition("y", Forms.Is("i", 1))));
        Assert.Equal(new Dictionary<string, bool> { ["i_b1"] = true, ["i_b2"] = true, ["i_b3"] = false }, network.DeclaredInputs);
    }

    [Fact]
    public void A_pin_replaces_the_whole_of_a_declared_level()
    {
        string text = Forms.Sbml(["<q:qualitativeSpecies q:id='i' q:maxLevel='2' q:initialLevel='2'/>"], "");
        ToolRun run = ToolRun.Of(text, "attractors --json --booleanize --declared-inputs --pin i_b1=0", "m.sbml");
        Assert.Equal("00", (string?)run.Json["attractors"]!.AsArray().Single()!["pattern"]);
    }

    [Theory]
    [InlineData("", "{}", true)]
    [InlineData(" --pin a=0", "{'a':0}", true)]
    [InlineData(" --declared-inputs", "{'k':1,'a':1,'b':0}", false)]
    [InlineData(" --declared-inputs --pin a=0 --inputs 1", "{'k':1,'a':0,'b':0,'c':1}", false)]
    public void The_tool_notes_the_values_or_pins_them(string options, string pins, bool isNoted)
    {
        ToolRun run = ToolRun.Of(Text, "attractors --json" + options, "m.txt");
        Assert.Equal(pins, run.Json["pins"]!.ToJsonString().Replace('"', '\''));
        Assert.Matches(isNoted ? @"^m.txt\(5,5\): note BNG0108: .*k=1, a=1, b=0.*--declared-inputs.\n$" : "^$", run.Error);
    }
}
