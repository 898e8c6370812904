namespace BnGen.Tests;

public sealed class ToolExpectationTests : IDisposable
{
    private const string Gated = "p, !q & EGF\nq, !p\nEGF, EGF";
    private const string Table = "name,mutant,phenotype,expect\nno p,p=0,q=1,certain\nresting,,q=1,certain\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failed_expectation_names_its_row_and_shows_the_attractor()
    {
        ToolRun run = Check(Gated, Table);
        Assert.Equal(1, run.Status);
        Assert.Contains("(3,1): resting: q=1 should be certain, but this attractor lacks it: 101 (on: p, EGF)", run.Output);
        Assert.EndsWith("table.csv: 2 expectations, 1 failed.\n", run.Output);
    }

    [Theory]
    [InlineData("--inputs", "0")]
    [InlineData("--pin", "EGF=0")]
    public void The_analysis_options_apply(string option, string value) =>
        Assert.Equal(0, Check(Gated, Table, option, value).Status);

    [Theory]
    [InlineData(Gated, "mutant,phenotype,expect\nr=0,q=1,certain", "table.csv(2,1): error")]
    [InlineData("p, !q &", Table, "model.bnet(1,")]
    public void A_broken_table_or_model_is_bad_input(string model, string table, string place)
    {
        ToolRun run = Check(model, table);
        Assert.Equal(2, run.Status);
        Assert.Contains(place, run.Error);
    }

    [Theory]
    [InlineData("check --sync", "--sync needs --expect")]
    [InlineData("check --expect absent.csv", "no file 'absent.csv'")]
    public void A_check_without_a_table_is_refused(string line, string message)
    {
        ToolRun run = ToolRun.Of(Gated, line);
        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    private ToolRun Check(string model, string table, params string[] options) =>
        ToolRun.Of(["check", _folder.Write("model.bnet", model), "--expect", _folder.Write("table.csv", table), .. options]);
}
