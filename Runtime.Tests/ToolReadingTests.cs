namespace BnGen.Tests;

public class ToolReadingTests
{
    private const string WrongSign = "p -| q\nq -> p\n$p: !q\n$q: !p";

    [Theory]
    [InlineData("attractors")]
    [InlineData("basins")]
    [InlineData("control")]
    [InlineData("info")]
    [InlineData("report")]
    [InlineData("convert --to bnet")]
    public void Every_command_can_waive_a_wrong_sign(string line)
    {
        ToolRun refused = ToolRun.Of(WrongSign, line, "m.aeon");
        Assert.Equal(2, refused.Status);
        Assert.Contains("--disable BNG0013", refused.Error);
        ToolRun waived = ToolRun.Of(WrongSign, line + " --disable BNG0103,BNG0013", "m.aeon");
        Assert.Equal((0, ""), (waived.Status, waived.Error));
    }

    [Fact]
    public void A_suggested_command_reads_the_model_in_the_same_way() => Assert.Contains(
        "m.aeon --booleanize --disable BNG0013 --markers",
        ToolRun.Of(WrongSign, "attractors --max-attractors 1 --disable BNG0013 --booleanize", "m.aeon").Error);
}
