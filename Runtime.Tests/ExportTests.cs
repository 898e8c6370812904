using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace BnGen.Tests;

public partial class ExportTests
{
    private const string Hostile = "<script>a\"b</script>, !c\\\nc\\, !<script>a\"b</script>\nmaj, maj";

    [Theory]
    [InlineData("bnet")]
    [InlineData("sbml")]
    public void A_conversion_reads_back_as_the_same_functions(string format)
    {
        foreach (string model in Enumerable.Range(0, 60).Select(seed => RandomNetwork.Any(seed, 6).Bnet).Append(Hostile)
            .Append(Models.Myeloid))
        {
            var converted = Network.Parse(ToolRun.Of(model, "convert --to " + format).Output);
            Assert.Equal(Models.Tables(Network.Parse(model, "model.bnet")), Models.Tables(converted));
            Assert.Empty(converted.Warnings);
        }
    }

    [Fact]
    public void Bnet_is_written_as_strictly_as_BoolNet_reads_and_sbml_keeps_the_names()
    {
        const string Model = "NF-κB, 14-3-3 ^ NF_κB\n14-3-3, true\nNF_κB, i";
        string[] lines = ToolRun.Of(Model, "convert --to bnet").Output.TrimEnd().Split('\n');
        Assert.Equal("targets, factors", lines[0]);
        Assert.Equal(4, lines[1..].Count(StrictRule().IsMatch));
        Assert.All(lines[1..], line => Assert.True(line[0] == '#' || StrictRule().IsMatch(line), line));
        Assert.Equal(Network.Parse(Model).Variables, Network.Parse(ToolRun.Of(Model, "convert --to sbml").Output).Variables);
    }

    [Fact]
    public void No_name_in_a_bnet_holds_one_of_BoolNets_temporal_words()
    {
        string bnet = ToolRun.Of("timeis, LifetimeGT1\nLifetimeGT1, timer\ntimer, timeis", "convert --to bnet").Output;
        Assert.Equal(["time_is", "Lifetime_GT1", "timer"], Network.Parse(bnet).Variables);
    }

    [Fact]
    public void A_rule_too_long_to_write_out_is_refused() =>
        Assert.Equal(3,
            ToolRun.Of($"p, maj({string.Join(", ", Enumerable.Range(0, 60).Select(i => $"i{i}"))})", "convert --to bnet").Status);

    [Fact]
    public void The_model_itself_is_never_overwritten()
    {
        using var folder = new TempFolder();
        string path = folder.Write("switch.bnet", Models.Switch);
        Assert.Equal(2, ToolRun.Of(["convert", path, "-o", path]).Status);
        Assert.Equal(2, ToolRun.Of(["convert", folder.Write("broken.bnet", "p, &"), "-o", path]).Status);
        Assert.Equal(Models.Switch, File.ReadAllText(path));
    }

    [Fact]
    public void The_report_draws_every_variable_and_edge_and_marks_the_control_set()
    {
        string page = ToolRun.Of(Models.Myeloid, "report").Output;
        XElement graph = Figure(page, "graph");
        Assert.Equal(11, graph.Elements("g").Count());
        Assert.Equal(5, graph.Elements("g").Count(node => node.Attribute("class")!.Value.Contains("control")));
        var network = Network.Parse(Models.Myeloid);
        Assert.Equal(network.Variables.Sum(name => network.RegulatorsOf(name).Count), graph.Elements("path").Count());
        Assert.Equal(6 * 11, Figure(page, "heat").Elements("rect").Count());
        Assert.DoesNotMatch("https?:|<script|<link|src=", page);
    }

    [Fact]
    public void The_report_copes_with_any_small_network()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            RandomNetwork network = RandomNetwork.Any(seed, 1 + (seed % 12));
            string pins = string.Concat(network.Pins(seed).Select(pin => $" --pin {pin.Key}={(pin.Value ? 1 : 0)}"));
            Assert.Equal(network.Count, Figure(ToolRun.Of(network.Bnet, "report" + pins).Output, "graph").Elements("g").Count());
        }
    }

    [Fact]
    public void Names_stay_text_in_html_and_dot()
    {
        string page = ToolRun.Of(Hostile, "report").Output;
        Assert.DoesNotContain("<script", page);
        Assert.Contains("<script>a\"b</script>", Figure(page, "graph").Descendants("text").Select(text => text.Value));
        string dot = ToolRun.Of(Hostile, "convert --to dot").Output;
        Assert.Contains("""v0 [label="<script>a\"b</script>"];""", dot);
        Assert.Contains("""v1 [label="c\\"];""", dot);
    }

    private static XElement Figure(string page, string kind)
    {
        int start = page.IndexOf($"<svg class=\"{kind}", StringComparison.Ordinal);
        return XElement.Parse(page[start..(page.IndexOf("</svg>", start, StringComparison.Ordinal) + 6)]);
    }

    [GeneratedRegex(@"^[A-Za-z][A-Za-z0-9_]*, [A-Za-z0-9_!&|() ]+$")]
    private static partial Regex StrictRule();
}
