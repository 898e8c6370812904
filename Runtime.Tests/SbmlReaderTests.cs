namespace BnGen.Tests;

/// <summary>What an SBML file leaves open or gets wrong is refused, and never guessed.</summary>
public class SbmlReaderTests
{
    private const string Level = "<ci>i</ci>";

    [Theory]
    [InlineData("q:initialLevel='2'", Level, "")]
    [InlineData("", "<apply><eq/><ci>i</ci><cn>2</cn></apply>", "")]
    [InlineData("", "<apply><gt/><cn>3</cn><ci>i</ci></apply>", "")]
    [InlineData("", "<apply><gt/><ci>i</ci><cn>1</cn></apply>", "")]
    [InlineData("", "<apply><geq/><cn>1</cn><ci>i</ci></apply>", "")]
    [InlineData("", Level, "<q:input q:qualitativeSpecies='i' q:thresholdLevel='2'/>")]
    public void A_species_without_a_bound_is_not_taken_for_boolean_against_the_evidence(
        string attributes, string condition, string inputs)
    {
        ModelDiagnostic error = OnlyError(Model(attributes, Forms.Transition("p", condition, 1, inputs)));
        Assert.Equal("BNG0011", error.Id);
        Assert.Matches("^'i' .* multi-valued", error.Message);
    }

    [Theory]
    [InlineData("q:maxLevel='1'", "<apply><lt/><ci>i</ci><cn>2</cn></apply>", "1")]
    [InlineData("q:initialLevel='1'", "<apply><geq/><ci>i</ci><cn>1</cn></apply>", "i")]
    [InlineData("", "<apply><gt/><cn>1</cn><ci>i</ci></apply>", "!i")]
    public void A_boolean_species_is_read(string attributes, string condition, string rule) => Assert.Equal(
        Models.Tables(Network.Parse($"p, {rule}\ni, i")),
        Models.Tables(Network.Parse(Model(attributes, Forms.Transition("p", condition)))));

    [Fact]
    public void A_species_whose_greatest_level_is_zero_is_the_constant_zero() => Assert.Equal(
        Models.Tables(Network.Parse("p, i\ni, 0")),
        Models.Tables(Network.Parse(Model("q:maxLevel='0' q:constant='true'", Forms.Transition("p", Level)))));

    [Theory]
    [InlineData("q:maxLevel='0'", "i")]
    [InlineData("q:maxLevel='0' q:initialLevel='1'", "p")]
    [InlineData("q:maxLevel='1' q:initialLevel='2'", "p")]
    public void A_level_above_the_greatest_is_refused(string attributes, string output) =>
        Assert.Contains("above its maxLevel", OnlyError(Model(attributes, Forms.Transition(output, "<ci>p</ci>"))).Message);

    [Theory]
    [InlineData(Level, "<apply><apply><not/><ci>i</ci></apply></apply>", "must start with an operator")]
    [InlineData(Level, "<apply><and><ci>i</ci><ci>p</ci></and></apply>", "must start with an operator")]
    [InlineData(Level, "<apply><gt/><ci>i</ci><cn>NaN</cn></apply>", "not a number")]
    [InlineData("</math>", "</math><math><true/></math>", "one condition")]
    [InlineData("</q:functionTerm>", "</q:functionTerm><q:defaultTerm q:resultLevel='1'/>", "two default levels")]
    [InlineData("q:functionTerm", "q:functionterm", "Write 'functionTerm'")]
    [InlineData("q:transition>", "q:Transition>", "Write 'transition'")]
    [InlineData("q:listOfTransitions", "q:listOfTransition", "Write 'listOfTransitions'")]
    [InlineData("q:listOfFunctionTerms", "q:listOfTerms", "'listOfFunctionTerms'")]
    [InlineData("<q:output q:qualitativeSpecies=\"p\"/>", "", "no output")]
    [InlineData("<model>", "<model><listOfSubmodels><submodel/></listOfSubmodels>", "Flatten")]
    public void A_part_that_would_be_dropped_is_refused(string right, string wrong, string message)
    {
        string text = Model("", Forms.Transition("p", Level)).Replace(right, wrong, StringComparison.Ordinal);
        Assert.Contains(message, OnlyError(text).Message);
    }

    [Fact]
    public void An_id_with_two_thresholds_is_refused()
    {
        const string Inputs = "<q:input q:id='t' q:qualitativeSpecies='i' q:thresholdLevel='1'/>"
            + "<q:input q:id='t' q:qualitativeSpecies='p' q:thresholdLevel='0'/>";
        string transition = Forms.Transition("p", "<apply><eq/><ci>p</ci><ci>t</ci></apply>", 1, Inputs);
        Assert.Contains("different thresholds", OnlyError(Model("", transition)).Message);
    }

    [Fact]
    public void The_id_of_an_output_stands_for_its_level()
    {
        string text = Model("", Forms.Transition("p", "<apply><lt/><ci>i</ci><ci>o</ci></apply>"));
        Assert.Equal(Models.Tables(Network.Parse("p, !i")), Models.Tables(Network.Parse(With("q:outputLevel='1'"))));
        Assert.Contains("needs its outputLevel", OnlyError(With("")).Message);

        string With(string level) => text.Replace("<q:output ", $"<q:output q:id='o' {level} ", StringComparison.Ordinal);
    }

    [Fact]
    public void A_species_answers_to_its_id_and_a_shared_name_lists_the_ids()
    {
        var network = new NetworkReader { Booleanize = true }.Parse(Forms.NamedSpecies);
        Assert.Equal(["p53", "s2", "s3", "Dose_b1", "Dose_b2"], network.Variables);
        Assert.Equal([0, 0, 1, 4], new[] { "s1", "p53", "s2", "s4_b2" }.Select(network.IndexOf));
        Assert.Contains("'s2', 's3'", Assert.Throws<ArgumentException>(() => network.IndexOf("Akt")).Message);
        Assert.Contains("'Dose_b1', 'Dose_b2'", Assert.Throws<ArgumentException>(() => network.IndexOf("s4")).Message);

        var both = new AnalysisOptions { Pins = new Dictionary<string, bool> { ["s1"] = true, ["p53"] = false } };
        Assert.Contains("both values", Assert.Throws<ArgumentException>(() => network.Explore(both)).Message);
    }

    [Fact]
    public void Notes_and_the_elements_of_other_packages_are_skipped()
    {
        string text = Model("", "<notes/><annotation/><x:extra xmlns:x='urn:other'/>" + Forms.Transition("p", Level));
        Assert.Equal(["p", "i"], Network.Parse(text).Variables);
    }

    private static string Model(string attributes, string transitions) =>
        Forms.Sbml(["p", $"<q:qualitativeSpecies q:id='i' {attributes}/>"], transitions);

    private static ModelDiagnostic OnlyError(string text) =>
        Assert.Single(Assert.Throws<ModelException>(() => Network.Parse(text)).Diagnostics, fault => fault.IsError);
}
