using System.IO.Compression;
using System.Text;

namespace BnGen.Testing;

/// <summary>Files as people and programs save them. Both the run-time reader and the generator are given each.</summary>
internal static class Forms
{
    /// <summary>The switch with a parameter and an expression, and with its nodes out of order.</summary>
    public static string GinsimSwitch { get; } = Ginml(
        Node("q", "<parameter val='1'/><parameter idActiveInteractions=' p:q' val='0'/>"), Node("p", Exp("!(q:1)")),
        Edge("p", "q"), Edge("q", "p"));

    /// <summary>Four inputs with ids s1 to s4: one with a name of its own, two that share one, and a multi-valued one.</summary>
    public static string NamedSpecies { get; } = Sbml(
        [
            "<q:qualitativeSpecies q:id='s1' q:name='p53'/>", "<q:qualitativeSpecies q:id='s2' q:name='Akt'/>",
            "<q:qualitativeSpecies q:id='s3' q:name='Akt'/>", "<q:qualitativeSpecies q:id='s4' q:name='Dose' q:maxLevel='2'/>",
        ], "");

    /// <summary>Ways to save the switch <c>p, !q</c> and <c>q, !p</c>.</summary>
    public static Dictionary<string, byte[]> OfTheSwitch { get; } = new Dictionary<string, string>
    {
        ["plain.bnet"] = "p, !q\nq, !p",
        ["header.bnet"] = "# title\n\n  Targets ,FUNCTIONS\r\np, !q # off\r\n\r\nq, !p\r\n",
        ["old-mac.bnet"] = "targets, factors\rp, !q\rq, !p\r",
        ["tabs.bnet"] = "targets\tfactors\np\tall(!q, 1)\t\t\n\tq ,\t!\tp",
        ["semicolons.bnet"] = "sep=;\ntargets;factors;;\n;;\np;!q;;\nq;any(!p; 0);;",
        ["quotes.bnet"] = "\"targets\",\"factors\"\n\"# a note, quoted\",\n\"p\",\"sumlt(q, 1)\"\n\"q\",\"!p\",\"\"",
        ["one-column.bnet"] = "\"targets, factors\"\n\"p, !q\"\n\"q, !p\"",
        ["row-names.bnet"] = "\"\",\"targets\",\"factors\"\n\"1\",\"p\",\"!q\"\n\"2\",\"q\",\"!p\"",
        ["swapped-columns.bnet"] = "factors,targets,source\n!q,p,a paper\n!p,q,",
        ["empty-first-column.bnet"] = ",p,!q\n,q,!p",
        ["probabilities.bnet"] = "targets; factors; probabilities\np; !q; 1\nq; !p; 1,0",
        ["words.bnet"] = "p, NOT q And TRUE\nq, ~p && 1 || false",
        ["arrows.bnet"] = "p, q => 0\nq, p <=> 0",
        ["xor.bnet"] = "p, q XOR 1\nq, 1 ^ p",
        ["no-break-space.bnet"] = "p,\u00A0!q\u00A0\nq, !p\u001A",
        ["switch.aeon"] = "#position:p:0,0\nq -| p\np -|? q\n$p: !q\n$q: !p",
        ["switch.booleannet.txt"] = "p = q = Random\n1: p* = not q\nq *= not p # comment",
        ["sniffed.txt"] = "p* = not q\nq* = not p",
        ["equations.boolfunctions"] = "# exported\n p =  ( ( NOT q )  ) \nq = NOT ( p ) OR ( 0 )",
        ["tabbed.boolfunctions"] = "p\t=\tnot q;\nq := !p;",
        ["quoted.boolfunctions"] = "\"p = NOT q\"\n\"q = NOT p\"",
        ["colons.boolfunctions"] = "p:\t!q\nq: p => 0",
        ["switch.boolfunctions"] = "p:!q\nq:!p",
        ["switch.ginml"] = GinsimSwitch,
        ["basal.ginml"] = Ginml(
            "<node id='p' maxvalue='1' basevalue='1'/><node id='q' maxvalue='1' basevalue='0'><parameter val='1'/></node>",
            "<edge id='q_p_0' from='q' to='p' minvalue='1' sign='negative'/>", Edge("p", "q")),
        ["switch.sbml"] = Sbml(["p", "q"], Transition("p", Is("q", 0)) + Transition("q", Is("p", 1), result: 0)),
        ["sniffed.xml"] = Sbml(["p", "q"],
            Transition("p", $"<apply><not/>{Is("q", 1)}</apply>") + Transition("q", "<apply><lt/><ci>p</ci><cn>1</cn></apply>")),
    }.Select(form => (form.Key, Encoding.UTF8.GetBytes(form.Value))).Concat(
    [
        ("bom.bnet", [.. Encoding.UTF8.Preamble, .. "p, !q\nq, !p"u8]),
        ("utf16.bnet", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("p, !q\r\nq, !p")]),
        ("utf16-big.bnet", [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes("p, !q\nq, !p")]),
        ("utf16-unmarked.bnet", Encoding.Unicode.GetBytes("p, !q\nq, !p")),
        ("latin1.bnet", Encoding.Latin1.GetBytes("# modèle\u0085 p, q\np, !q\nq, !p")),
    ]).ToDictionary();

    public static string Ginml(params string[] parts) =>
        $"<gxl><graph class='regulatory' nodeorder='p q'>{string.Concat(parts)}</graph></gxl>";

    public static byte[] Zginml(string graph, CompressionLevel compression = CompressionLevel.Optimal)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            archive.CreateEntry("GINsim-data/initialState");
            using var writer = new StreamWriter(archive.CreateEntry("GINsim-data/regulatoryGraph.ginml", compression).Open());
            writer.Write(graph);
        }

        return packed.ToArray();
    }

    public static string Node(string id, string function = "", int top = 1) =>
        $"<node id='{id}' maxvalue='{top}'>{function}</node>";

    public static string Edge(string from, string to, string thresholds = "") =>
        $"<edge id='{from}:{to}' from='{from}' to='{to}' {thresholds}/>";

    public static string Exp(string text, int level = 1) =>
        $"<value val='{level}'><exp str='{text.Replace("&", "&amp;", StringComparison.Ordinal)}'/></value>";

    public static string Sbml(string[] species, string transitions) => $"""
        <sbml xmlns="http://www.sbml.org/sbml/level3/version1/core" xmlns:q="http://www.sbml.org/sbml/level3/version1/qual/version1">
        <model><q:listOfQualitativeSpecies>{string.Concat(species.Select(one => one.Contains('<') ? one : $"<q:qualitativeSpecies q:id='{one}'/>"))}</q:listOfQualitativeSpecies>
        <q:listOfTransitions>{transitions}</q:listOfTransitions></model></sbml>
        """;

    public static string Transition(string output, string condition, int result = 1, string inputs = "") => $"""
        <q:transition><q:listOfInputs>{inputs}</q:listOfInputs><q:listOfOutputs><q:output q:qualitativeSpecies="{output}"/></q:listOfOutputs>
        <q:listOfFunctionTerms><q:defaultTerm q:resultLevel="{1 - result}"/>
        <q:functionTerm q:resultLevel="{result}"><math>{condition}</math></q:functionTerm></q:listOfFunctionTerms></q:transition>
        """;

    public static string Is(string species, int level) =>
        $"<apply><eq/><ci> {species} </ci><cn type='integer'> {level} </cn></apply>";
}

/// <summary>Faulty files with the ids that they must get. The marks « and » enclose each diagnostic's span.</summary>
internal static class FaultyFiles
{
    public static TheoryData<string, string, string> All => new()
    {
        { "a.bnet", "BNG0001", "p, p «&»" },
        { "a.bnet", "BNG0001", "p, «(»p & p" },
        { "a.bnet", "BNG0001", "p, p«)» & p" },
        { "a.bnet", "BNG0001", "p, p «p»" },
        { "a.bnet", "BNG0001", "p, p & «|» p" },
        { "a.bnet", "BNG0001", "p, p «+» p" },
        { "a.bnet", "BNG0001", "p, «2»" },
        { "a.bnet", "BNG0001", "«p»,\nq, p" },
        { "a.bnet", "BNG0001", "«p = q»" },
        { "a.bnet", "BNG0001", "p, p, «q»" },
        { "a.bnet", "BNG0001", "«a & b», 1" },
        { "a.bnet", "BNG0001", "«true», 1" },
        { "a.bnet", "BNG0001", "p, «sumgt»(p, p)" },
        { "a.bnet", "BNG0001", "IL-2, IL«-»3" },
        { "a.bnet", "BNG0001", "\"a\"\"b\",\"a\"\"b «&»\"" },
        { "a.bnet", "BNG0001", "«»targets, factors" },
        { "a.bnet", "BNG0002", "p, q\r\nq, p\r\n«p», !q" },
        { "a.bnet", "BNG0003", "GATA1, 1\n# bngen:fixed-point On: «GATA»" },
        { "a.bnet", "BNG0010", $"«{new string('x', 257)}», 1" },
        { "a.bnet", "BNG0011 BNG0011", "p, p, «0.4»\np, !p, «0.6»" },
        { "a.bnet", "BNG0011", "p, p«[»-2]" },
        { "a.bnet", "BNG0011", "p, «timeis»(3)" },
        { "a.bnet", "BNG0011", "p, «most»(p, p)" },
        { "a.bnet", "BNG0012", "p, p ^ !p «&» p" },
        { "a.bnet", "BNG0012", "p, p and p «xor» p" },
        { "a.bnet", "BNG0014", "p, !p\n# bngen:fixed-point «Still»: p" },
        { "a.bnet", "BNG0015", "p, p\n# bngen:fixed-point A: p\n# bngen:fixed-point «A»:" },
        { "a.bnet", "BNG0101", "p, «i» & j\nq, i" },
        { "a.bnet", "BNG0102", "«p», q | !q\nq, q" },
        { "a.bnet", "BNG0103", "p, p & «q» | p & !q\nq, q" },
        { "a.bnet", "BNG0104", "Rb, Rb\n«RB», RB" },
        { "a.bnet", "BNG0106", "p, «maj»(p, p, q, r)\nq, q\nr, r" },
        { "a.bnet", "BNG0001 BNG0103 BNG0002 BNG0001", "a, «&»\nb, b | b & «a»\n«b», a\nc, «(»b" },
        { "a.bnet", "", "p, p | p & q # bngen:disable BNG0103, BNG0101" },
        { "a.aeon", "BNG0001", "«a => b»" },
        { "a.aeon", "BNG0003", "Alpha -> b\n$b: «Alpah»" },
        { "a.aeon", "BNG0011", "a -> «b»" },
        { "a.aeon", "BNG0011", "a -> b\n$b: «f»(a)" },
        { "a.aeon", "BNG0013", "«a -> b»\n$b: !a" },
        { "a.aeon", "BNG0103", "a -> b\n«c» -> b\n$b: a" },
        { "a.booleannet", "BNG0001", "A = «B»\nB* = A" },
        { "a.booleannet", "BNG0011", "A* = «Random»" },
        { "a.booleannet", "BNG0011", "1: A* = B\n«5: B»* = A" },
        { "a.boolfunctions", "BNG0001", "«My model»\np = q\nq = p" },
        { "a.boolfunctions", "BNG0001", "p = p «AND»" },
        { "a.boolfunctions", "BNG0001", "p = p«-»q\nq = p" },
        { "a.boolfunctions", "BNG0001", "«p'» = p" },
        { "a.boolfunctions", "BNG0001", "p = NF-«\uFFFD»B" },
        { "a.boolfunctions", "BNG0002", "p: p\n«p»: !p" },
        { "a.boolfunctions", "BNG0011", "p = «Random»" },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«exp» str='p |'/></value>") },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«exp» str='(p'/></value>") },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«exp» str='p)'/></value>") },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«exp» str='p !p'/></value>") },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«exp» str='p:2'/></value>") },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«exp» str='p | p &amp; p'/></value>") },
        { "a.ginml", "BNG0001", Loop("<value val='1'><«param» str='p'/></value>") },
        { "a.ginml", "BNG0001", Loop("<«parameter» val='2'/>") },
        { "a.ginml", "BNG0001", Loop("<«paramter» val='1'/>") },
        { "a.ginml", "BNG0001", Forms.Ginml(Forms.Node("p"), "<«edge» from='p' to='p' minvalue='2'/>") },
        { "a.ginml", "BNG0001", Forms.Ginml("<«node» id='p' maxvalue='1' basevalue='1'><parameter val='0'/></node>") },
        { "a.ginml", "BNG0002", Forms.Ginml(Forms.Node("p"), "<«node» id='p' maxvalue='1'/>") },
        { "a.ginml", "BNG0003", Loop("<value val='1'><«exp» str='q'/></value>") },
        { "a.ginml", "BNG0003", Loop("<«parameter» idActiveInteractions='q:p' val='1'/>") },
        { "a.ginml", "BNG0003", Forms.Ginml(Forms.Node("p"), "<«edge» from='r' to='p'/>") },
        { "a.ginml", "BNG0011", "<«gxl»><graph class='dynamical'/></gxl>" },
        { "a.ginml", "BNG0011", Forms.Ginml(
            "<«node» id='p' maxvalue='2'>" + Forms.Exp("!p", 2) + "<parameter idActiveInteractions='p:p:2' val='1'/></node>",
            Forms.Edge("p", "p", "effects='1:negative 2:positive'")) },
        { "a.sbml", "BNG0001", "<sbml><model></«»sbml>" },
        { "a.sbml", "BNG0003", Forms.Sbml(["p"], Forms.Transition("p", "<«ci»>r</ci>")) },
        { "a.sbml", "BNG0011", Forms.Sbml(["<«q:qualitativeSpecies» q:id='p' q:maxLevel='2'/>"], Forms.Transition("p", Forms.Is("p", 2))) },
        { "a.sbml", "BNG0011", Forms.Sbml(["p"], Forms.Transition("p", "<apply><«plus»/><ci>p</ci></apply>")) },
        { "a.sbml", "BNG0011", "<«sbml»><model/></sbml>" },
    };

    private static string Loop(string function) => Forms.Ginml(Forms.Node("p", function), Forms.Edge("p", "p"));
}
