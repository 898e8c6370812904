namespace BnGen.Tests;

public class BnetHeaderTests
{
    [Theory]
    [InlineData("targets, factors\nFactor, !Factor\nTarget, Factor", "Factor:Factor Target:Factor")]
    [InlineData("p, !Function\nFunction, Target\nTarget, p", "p:Function Function:Target Target:p")]
    [InlineData("targets, factors\nGene, Rule", "Gene:Rule Rule:Rule")]
    [InlineData("targets, factors\ntargets, factors\nfactors, !targets", "targets:factors factors:targets")]
    [InlineData("Gene, Factor\nFactor, !Gene", "Gene:Factor Factor:Gene")]
    public void A_rule_is_not_taken_for_a_header(string text, string expected) => Assert.Equal(expected, Wiring(text));

    [Theory]
    [InlineData("Target, Function\np, !p", "p:p")]
    [InlineData("Target, Function\np, !p # the Target\nTargeted, p", "p:p Targeted:p")]
    [InlineData("Target, Factor\nTarget, !Target", "Target:Target")]
    [InlineData("targets, factors\nfactors, !factors", "factors:factors")]
    [InlineData("targets, factors\np, !q\ntargets, factors\nq, !p", "p:q q:p")]
    public void A_header_is_not_taken_for_a_rule(string text, string expected) => Assert.Equal(expected, Wiring(text));

    [Theory]
    [InlineData("Target, Factor\nFactor, 1", "could be a header or the rule of 'Target'")]
    [InlineData("Function, Target\np, Function\nTarget, p", "could be a header or the rule of 'Function'")]
    [InlineData("node, rule\np, !p", "looks like a header")]
    [InlineData("targets, fatcors\np, !p", "looks like a header")]
    [InlineData("Name;Update rule;Weight\np;!q;0.5\nq;!p;0.25", "looks like a header")]
    public void A_first_line_that_is_in_doubt_gets_one_error(string text, string message)
    {
        ModelException error = Assert.Throws<ModelException>(() => Network.Parse(text, "m"));
        Assert.StartsWith("m(1,1): error BNG0001", error.Message);
        Assert.Contains(message, Assert.Single(error.Diagnostics).Message);
    }

    private static string Wiring(string text)
    {
        var network = Network.Parse(text);
        return string.Join(' ', network.Variables.Select(name => $"{name}:{network.RegulatorsOf(name).Single().Name}"));
    }
}
