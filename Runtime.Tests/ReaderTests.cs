using BnGen.Api;
using BnGen.Model;

namespace BnGen.Tests;

public class ReaderTests
{
    public static TheoryData<string> Saved => [.. Forms.OfTheSwitch.Keys];

    [Theory]
    [MemberData(nameof(Saved))]
    public void Each_way_of_saving_a_model_reads_the_same(string name)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf(name), Forms.OfTheSwitch[name]);
        var network = Network.Load(folder.PathOf(name));
        Assert.Equal(["p", "q"], network.Variables);
        Assert.Equal(["1100", "1010"], Models.Tables(network));
        Assert.Empty(network.Warnings);
    }

    [Theory]
    [MemberData(nameof(FaultyFiles.All), MemberType = typeof(FaultyFiles))]
    public void Each_fault_is_reported_once_at_its_span(string path, string ids, string marked)
    {
        ModelLoader.Check(Models.Unmark(marked, out List<Range> spans), path, null, out List<Fault> faults, default);
        faults.RemoveAll(fault => Fault.IsOptIn(fault.Kind));
        Assert.Equal(ids, string.Join(' ', faults.Select(fault => fault.Id)));
        Assert.Equal(spans, faults.Select(fault => fault.Place.Start..(fault.Place.Start + fault.Place.Length)));
    }

    [Theory]
    [InlineData("a | b & c", "01010111")]
    [InlineData("a ^ b | c", "01101111")]
    [InlineData("!a & b", "00100010")]
    [InlineData("a => b => c", "11101111")]
    [InlineData("a | b => c", "10001111")]
    [InlineData("a <=> b => c", "01100101")]
    [InlineData("maj(a, b)", "00010001")]
    [InlineData("MAJ(a, b, c)", "00010111")]
    [InlineData("maj(a, a, b)", "01010101")]
    [InlineData("sumgt(a, b, !c, 1)", "01110001")]
    [InlineData("sumlt(a, b, c, 2)", "11101000")]
    [InlineData("sumis(a, b, c, 1)", "01101000")]
    [InlineData("sumis(a, b, 0)", "10001000")]
    [InlineData("sumis(a, b, 7) | sumgt(a, 2)", "00000000")]
    [InlineData("sumlt(a, b, 3) & sumgt(a, 1, 1)", "01010101")]
    [InlineData("all(a, any(b, c))", "00010101")]
    public void Operators_and_functions_have_their_meanings(string rule, string table) =>
        Assert.Equal(table, Models.Tables(Network.Parse($"a, {rule}\nb, b\nc, c"))[0]);

    [Fact]
    public void Simplified_rules_keep_their_functions_and_name_only_real_regulators()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            RandomNetwork random = RandomNetwork.Tangled(seed, 6, leaves: 1 + (seed % 30));
            var network = random.Load();
            foreach (var (v, table) in Models.Tables(network).Index())
            {
                Assert.Equal(string.Concat(Enumerable.Range(0, 64)
                    .Select(state => random.Rules[v].Evaluate(u => (state >> u & 1) != 0) ? 1 : 0)), table);
                bool Can(int u, char to) =>
                    Enumerable.Range(0, 64).Any(state => table[state & ~(1 << u)] != to && table[state | (1 << u)] == to);
                Assert.Equal(
                    Enumerable.Range(0, 6).Select(u => ($"v{u}", Can(u, '1'), Can(u, '0')))
                        .Where(effect => effect.Item2 || effect.Item3),
                    network.RegulatorsOf($"v{v}").Select(regulator => (regulator.Name, regulator.Activates, regulator.Inhibits)));
            }
        }
    }

    [Fact]
    public void Names_are_kept_as_written_and_recognised_whole()
    {
        var network = Network.Parse("NF-κB, !IL-2/R&Ca2+\nIL-2/R, IL-2|Notch\nIL-2, 14-3-3\n14-3-3, PI(3,4)P2\nPI(3,4)P2, "
            + "Cyclin D\nCyclin D, all\nall, 4EBP1\nCa2+, 1");
        Assert.Equal(
            ["NF-κB", "IL-2/R", "IL-2", "14-3-3", "PI(3,4)P2", "Cyclin D", "all", "Ca2+", "Notch", "4EBP1"], network.Variables);
        Assert.Equal(["IL-2/R", "Ca2+"], network.RegulatorsOf("NF-κB").Select(regulator => regulator.Name));
        Assert.Equal(["Notch", "4EBP1"], network.Inputs);
    }

    [Fact]
    public void Messages_say_how_to_mend_the_model()
    {
        Assert.Contains("'GATAl' (did you mean 'GATA1'?), 'EGF'", Network.Parse("GATA1, GATAl | EGF").Warnings.Single().Message);
        Assert.StartsWith("m(3,1): error BNG0002: 'p' is already defined on line 1.",
            Assert.Throws<ModelException>(() => Network.Parse("p, 1\n\np, 0", "m")).Message);
        Assert.Contains("turns the rule off when c=1",
            Assert.Throws<ModelException>(() => Network.Parse("a -> b\nc -? b\n$b: a ^ c")).Message);
    }

    [Theory]
    [InlineData("EGFR, EGF", false)]
    [InlineData("FASR, FASL\nX, FASL", false)]
    [InlineData("EGFR, 1\nRAS, EGF", true)]
    [InlineData("FOXO3, Fox03", true)]
    public void A_ligand_is_not_taken_for_its_misspelt_receptor(string text, bool isSuspect) =>
        Assert.Equal(isSuspect, Network.Parse(text).Warnings.Single().Message.Contains("did you mean"));

    [Theory]
    [InlineData("bngen:fixedpoint")]
    [InlineData("bngen: fixed-point")]
    [InlineData("BnGen:fixed_point")]
    public void A_misspelt_assertion_is_not_skipped_as_a_comment(string directive) =>
        Assert.Equal("BNG0001", Errors($"# bngen: a note\np, !p\n# {directive} Still: p"));

    [Fact]
    public void An_aeon_variable_may_be_spelt_like_an_operator()
    {
        var network = Network.Parse("OR -> AND\nORC -| AND\nAND -> OR\n$AND: OR and !ORC\n$OR: AND");
        Assert.Equal(["AND", "OR", "ORC"], network.Variables);
        Assert.Equal(Models.Tables(Network.Parse("a, b & !c\nb, a")), Models.Tables(network));
    }

    [Theory]
    [InlineData("let-7* = not lin-28\nlin-28* = not let-7", true)]
    [InlineData("IL-2 = True\n1: IL-2/R *= (IL-2)", true)]
    [InlineData("x = 2\nx *= a-b", false)]
    [InlineData("Notes\nx *= a", false)]
    public void Booleannet_is_recognised_whatever_its_names_hold(string text, bool isModel) =>
        Assert.Equal(isModel, BooleanNetReader.Recognises(new SourceFile("a.txt", text)));

    [Fact]
    public void Sbml_follows_its_own_rules()
    {
        string[] species =
        [
            "<q:qualitativeSpecies q:id='s1' q:name='IL-2' q:constant='true' q:initialLevel='1'/>",
            "<q:qualitativeSpecies q:id='s2' q:name='Twin'/>",
            "<q:qualitativeSpecies q:id='s3' q:name='Twin'/>", "s4",
        ];
        string byThreshold = Forms.Transition("s2", "<apply><geq/><ci>s1</ci><ci>theta</ci></apply>", 1,
            "<q:input q:id='theta' q:qualitativeSpecies='s1' q:thresholdLevel='1'/>");
        const string OnlyDefault = "<q:transition><q:listOfOutputs><q:output q:qualitativeSpecies='s3'/></q:listOfOutputs>"
            + "<q:listOfFunctionTerms><q:defaultTerm q:resultLevel='1'/></q:listOfFunctionTerms></q:transition>";
        var network = Network.Parse(Forms.Sbml(species, byThreshold + OnlyDefault));
        Assert.Equal(["s2", "s3", "IL-2", "s4"], network.Variables);
        Assert.Equal(Models.Tables(Network.Parse("a, i\nb, 1\ni, i\nj, j")), Models.Tables(network));
        Assert.Empty(network.Warnings);
    }

    [Fact]
    public void Sbml_terms_that_conflict_are_an_error()
    {
        string conflicting = Forms.Transition(
            "p", "<true/></math></q:functionTerm><q:functionTerm q:resultLevel='0'><math>" + Forms.Is("p", 1));
        Assert.Contains(
            "different levels", Assert.Throws<ModelException>(() => Network.Parse(Forms.Sbml(["p"], conflicting))).Message);
    }

    [Fact]
    public void Xml_never_expands_an_entity()
    {
        using var folder = new TempFolder();
        string doctype = $"<!DOCTYPE sbml [<!ENTITY name SYSTEM '{new Uri(folder.Write("name.txt", "p"))}'>]>";
        Assert.Single(Network.Parse(doctype + Forms.Sbml(["p"], Forms.Transition("p", "<ci>p</ci>"))).Variables);
        Assert.Equal("BNG0001", Errors(doctype + Forms.Sbml(["p"], Forms.Transition("p", "<ci>&name;</ci>"))));
    }

    [Fact]
    public void Deep_nesting_and_wide_rules_are_read_without_recursion()
    {
        const int Depth = 50_000;
        Assert.Equal("10", Models.Tables(Network.Parse($"p, {Repeat("!(p & ", Depth + 1)}p{Repeat(")", Depth + 1)}"))[0]);
        Assert.Equal("01", Models.Tables(Network.Parse(Forms.Sbml(
            ["p"], Forms.Transition("p", $"{Repeat("<apply><not/>", Depth)}<ci>p</ci>{Repeat("</apply>", Depth)}"))))[0]);
        Assert.Equal(200,
            Network.Parse($"p, maj({string.Join(", ", Enumerable.Range(0, 200).Select(i => $"i{i}"))})").RegulatorsOf("p").Count);
    }

    [Fact]
    public void Input_past_each_limit_is_refused()
    {
        IEnumerable<int> Upto(int count) => Enumerable.Range(0, count);
        Assert.Equal("BNG0010", Errors(new string(' ', ModelLimits.Characters + 1)));
        Assert.Equal("BNG0010", Errors($"p, {Repeat("(", ModelLimits.Nesting + 1)}"));
        Assert.Equal("BNG0010", Errors(Models.Lines(ModelLimits.Variables + 1, i => $"x{i}, 1")));
        Assert.Equal("BNG0010", Errors($"p, any({string.Join(", ", Upto(ModelLimits.Regulators + 1).Select(i => $"i{i}"))})"));
        Assert.Equal("BNG0010", Errors($"p, maj({string.Join(", ", Upto(5000).Select(i => $"i{i}"))})"));
        Assert.EndsWith("BNG0001 BNG0010", Errors(Models.Lines(5000, _ => "? ?")));

        // Its diagram is exponential in the order of first appearance.
        Assert.Equal("BNG0010", Errors($"p, all({string.Join(", ", Upto(40).Select(i => $"a{i}"))}) | "
            + $"{string.Join(" | ", Upto(40).Select(i => $"a{i} & b{i}"))}"));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static string Errors(string text) =>
        string.Join(' ', Assert.Throws<ModelException>(() => Network.Parse(text)).Diagnostics.Where(fault => fault.IsError)
            .Select(fault => fault.Id));
}
