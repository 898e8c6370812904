namespace BnGen.Tests;

public class NetworkReaderTests
{
    private const string WrongSign = "p -| q\nq -> p\n$p: !q\n$q: !p";

    [Fact]
    public void A_wrong_sign_says_how_to_waive_it_and_then_the_rules_hold()
    {
        Assert.Contains("Disabled = [\"BNG0013\"]", Assert.Throws<ModelException>(() => Network.Parse(WrongSign)).Message);
        var network = new NetworkReader { Disabled = ["bng0013"] }.Parse(WrongSign);
        Assert.Equal(Models.Tables(Network.Parse(Models.Switch)), Models.Tables(network));
    }

    [Fact]
    public void Only_the_named_warning_is_left_out() => Assert.Equal(
        "BNG0103", new NetworkReader { Disabled = ["BNG0101"] }.Parse("p, p | p & i").Warnings.Single().Id);

    [Theory]
    [InlineData("BNG0001")]
    [InlineData("BNG0999")]
    [InlineData("13")]
    public void An_error_that_leaves_no_true_network_cannot_be_waived(string id) =>
        Assert.Throws<ArgumentException>(() => new NetworkReader { Disabled = [id] }.Parse(Models.Switch));
}
