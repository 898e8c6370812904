namespace BnGen.Tests;

public class ToolCommandNameTests
{
    [Theory]
    [InlineData("atractors model.bnet --json --pin a=1", "'atractors' is not a command. Did you mean 'attractors'?")]
    [InlineData("basin", "'basin' is not a command. Did you mean 'basins'?")]
    [InlineData("Control model.bnet", "'Control' is not a command. Did you mean 'control'?")]
    [InlineData("sceren --help", "'sceren' is not a command. Did you mean 'screen'?")]
    [InlineData("model.bnet --json", "'model.bnet' is not a command. Start with one of attractors, traps, basins, ")]
    [InlineData("model.bnet basins", "'model.bnet' is not a command. Start with one of attractors, traps, basins, ")]
    public void A_word_that_is_no_command_gets_one_error(string line, string message)
    {
        ToolRun run = ToolRun.Of(line.Split(' '));
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
    }
}
