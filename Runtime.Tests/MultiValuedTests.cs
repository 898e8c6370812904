namespace BnGen.Tests;

public class MultiValuedTests
{
    private static readonly NetworkReader Reader = new() { Booleanize = true };

    // The input 'dose' has the levels 0 to 3, and 'y' is on at exactly 2.
    private static readonly string Dose = Forms.Sbml(["y", Species("dose", 3)], Forms.Transition("y", Forms.Is("dose", 2)));

    [Fact]
    public void Sbml_agrees_with_brute_force_over_the_levels() => AssertAgreement(model => model.Sbml());

    [Fact]
    public void Ginml_agrees_with_brute_force_over_the_levels() => AssertAgreement(model => model.Ginml());

    [Theory]
    [InlineData("lt", "<")]
    [InlineData("geq", "=>")]
    [InlineData("eq", "=")]
    [InlineData("neq", "<>")]
    public void Two_species_are_compared_by_their_levels(string comparison, string orders)
    {
        var network = Reader.Parse(Forms.Sbml(
            ["y", Species("a", 2), Species("b", 3)],
            Forms.Transition("y", $"<apply><{comparison}/><ci>a</ci><ci>b</ci></apply>")));
        for (int a = 0; a <= 2; a++)
        {
            for (int b = 0; b <= 3; b++)
            {
                NetworkState state = network.CreateState([.. Levels("a", a), .. Levels("b", b)]);
                Assert.Equal(orders.Contains("<=>"[a.CompareTo(b) + 1]), network.Step(state)[0]);
            }
        }

        static IEnumerable<string> Levels(string name, int level) => Enumerable.Range(1, level).Select(k => $"{name}_b{k}");
    }

    [Theory]
    [InlineData("--inputs 0", "0000")]
    [InlineData("--inputs 1", "0111")]
    [InlineData("--inputs 0 --pin dose_b2=1", "1110")]
    [InlineData("--inputs 1 --pin dose_b2=0", "0100")]
    public void Pinning_the_inputs_gives_a_multi_valued_one_a_level(string options, string pattern)
    {
        var json = ToolRun.Of(Dose, "attractors --booleanize --json " + options, "m.sbml").Json;
        Assert.Equal(pattern, (string?)json["attractors"]!.AsArray().Single()!["pattern"]);
        Assert.Equal("2", (string?)json["states"]);
        Assert.Equal("dose", (string?)json["booleanized"]![0]);
    }

    [Fact]
    public void A_species_with_a_function_is_no_input_even_if_its_lowest_variable_never_moves()
    {
        var network = Reader.Parse(Forms.Ginml(Forms.Node("p", Forms.Exp("p", 2), top: 2), Forms.Edge("p", "p")));
        Assert.Equal(2, network.Analyze(new AnalysisOptions { Inputs = false }).Attractors.Count);
    }

    [Fact]
    public void The_refusal_names_the_option_and_the_output_names_the_encoding()
    {
        Assert.Contains("Booleanize = true", Assert.Throws<ModelException>(() => Network.Parse(Dose)).Message);
        Assert.Matches("^[^\n]*'dose' is multi-valued.*--booleanize.\n$", ToolRun.Of(Dose, "basins", "m.sbml").Error);
        Assert.Contains("Booleanized: dose", ToolRun.Of(Dose, "basins --booleanize", "m.sbml").Output);
        Assert.Contains("Booleanized: dose", ToolRun.Of(Dose, "report --booleanize", "m.sbml").Output);
    }

    [Fact]
    public void A_species_without_a_bound_has_the_levels_of_its_function()
    {
        string transition = Forms.Transition("p", "<true/>", result: 2).Replace("\"-1\"", "\"0\"", StringComparison.Ordinal);
        Assert.Equal(["p_b1", "p_b2"], Reader.Parse(Forms.Sbml(["p"], transition)).Variables);
    }

    [Theory]
    [InlineData(2, "a_b2", "BNG0002")]
    [InlineData(101, "b", "BNG0010")]
    public void An_encoding_that_cannot_be_made_is_refused(int top, string other, string id)
    {
        var refusal = Assert.Throws<ModelException>(() => Reader.Parse(Forms.Sbml([Species("a", top), other], "")));
        Assert.Equal(id, refusal.Diagnostics.Single().Id);
    }

    private static string Species(string id, int top) => $"<q:qualitativeSpecies q:id='{id}' q:maxLevel='{top}'/>";

    // Equal attractors also show that every state which stands for no level is transient.
    private static void AssertAgreement(Func<LevelModel, string> write)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var model = new LevelModel(seed);
            var network = Reader.Parse(write(model));
            foreach (int[] state in model.States)
            {
                NetworkState next = network.Step(network.CreateState(model.Encode(state)));
                Assert.Equal(network.CreateState(model.Encode(model.Step(state))), next);
            }

            foreach (UpdateMode update in new[] { UpdateMode.Asynchronous, UpdateMode.Synchronous })
            {
                IEnumerable<string> found = network.Analyze(new AnalysisOptions { Update = update }).Attractors.Select(
                    attractor => string.Join(' ', attractor.States.Select(network.ActiveIn).Select(LevelModel.Key).Order()));
                Assert.Equal(model.Attractors(update), found.Order());
            }
        }
    }
}
