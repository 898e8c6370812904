using System.Net;
using System.Net.Sockets;
using static BnGen.Testing.Forms;

namespace BnGen.Tests;

public class GinmlReaderTests
{
    [Theory]
    [InlineData("p & !q | !p & q", null)]
    [InlineData("p & q | !(p | q)", "p <=> q")]
    [InlineData("!!p | (q & !p)", "p | q")]
    [InlineData("(p|q)&!(p:1&q:1)", "p ^ q")]
    public void An_expression_is_read_unless_tools_would_differ(string expression, string? rule)
    {
        string text = Ginml(
            Node("p", Exp(expression)), "<node id='q' maxvalue='1' input='true'/>", Edge("p", "p"), Edge("q", "p"));
        if (rule is null)
            Assert.Contains("Add parentheses", Assert.Throws<ModelException>(() => Network.Parse(text)).Message);
        else
            Assert.Equal(Models.Tables(Network.Parse($"p, {rule}\nq, q")), Models.Tables(Network.Parse(text)));
    }

    [Fact]
    public void A_parameter_overrides_an_expression_and_an_input_ignores_both()
    {
        string text = Ginml(
            Node("p", Exp("p | q") + "<parameter idActiveInteractions='p:p q:p' val='0'/>"),
            $"<node id='q' maxvalue='1' input='true'>{Exp("p")}</node>", Node("IL-2"),
            Edge("p", "p"), Edge("q", "p"), Edge("p", "q"));
        Assert.Equal(Models.Tables(Network.Parse("p, p ^ q\nq, q\nIL-2, 0")), Models.Tables(Network.Parse(text)));
    }

    [Fact]
    public void Expressions_that_disagree_give_zero_with_a_note()
    {
        var reader = new NetworkReader { Booleanize = true };
        var overlapping = reader.Parse(Model(Exp("a", 1) + Exp("b", 2)));
        var exclusive = reader.Parse(Model(Exp("a & !b", 1) + Exp("b & !a", 2)));
        Assert.Equal(Models.Tables(exclusive), Models.Tables(overlapping));
        Assert.Equal("BNG0109", overlapping.Notes.Single().Id);
        Assert.Empty(exclusive.Notes);

        static string Model(string function) =>
            Ginml(Node("p", function, 2), Node("a"), Node("b"), Edge("a", "p"), Edge("b", "p"));
    }

    [Fact]
    public void An_idle_edge_raises_no_warning() =>
        Assert.Empty(Network.Parse(Ginml(Node("p", Exp("p")), Node("q"), Edge("p", "p"), Edge("q", "p"))).Warnings);

    [Fact]
    public void A_bare_name_is_active_from_the_lowest_threshold_of_its_edge()
    {
        string text = Ginml(
            Node("p", Exp("q")), "<node id='q' maxvalue='3' input='true'/>", Edge("q", "p", "effects='2:positive 3:positive'"));
        Assert.Equal(
            Models.Tables(Network.Parse("p, a & b\na, a\nb, b\nc, c"))[0],
            Models.Tables(new NetworkReader { Booleanize = true }.Parse(text))[0]);
    }

    [Fact]
    public void Deep_nesting_is_read_and_too_much_is_refused()
    {
        static string Nested(int depth) =>
            Ginml(Node("p", Exp(new string('(', depth) + "!p" + new string(')', depth))), Edge("p", "p"));
        Assert.Equal(["10"], Models.Tables(Network.Parse(Nested(100_000))));
        Assert.Contains("BNG0010", Assert.Throws<ModelException>(() => Network.Parse(Nested(100_001))).Message);

        string wide = Ginml(
            Node("p", Models.Lines(2100, _ => "<parameter val='1'/>")),
            Models.Lines(2000, i => Node($"r{i}") + Edge($"r{i}", "p")));
        Assert.Contains("number of operators", Assert.Throws<ModelException>(() => Network.Parse(wide)).Message);
    }

    [Fact]
    public void The_doctype_is_never_loaded()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        string doctype = $"<!DOCTYPE gxl SYSTEM 'http://{listener.LocalEndpoint}/a.dtd'>";
        Assert.Equal(["p", "q"], Network.Parse(doctype + GinsimSwitch).Variables);
        Assert.False(listener.Pending());

        // Loaded, this one would make both nodes inputs.
        using var folder = new TempFolder();
        var dtd = new Uri(folder.Write("a.dtd", "<!ATTLIST node input CDATA 'true'>"));
        Assert.Empty(Network.Parse($"<!DOCTYPE gxl SYSTEM '{dtd}'>{GinsimSwitch}").Inputs);
    }
}
