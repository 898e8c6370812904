namespace BnGen.Tests;

public class ToolReadingTests
{
    private const string WrongSign = "p -| q\nq -> p\n$p: !q\n$q: !p";

    [Theory]
    [InlineData("attractors")]
    [InlineData("basins")]
    [InlineData("control")]
    [InlineData("screen --markers p")]
    [InlineData("check --strict")]
    [InlineData("simulate")]
    [InlineData("traps")]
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
    public void A_note_fails_no_strict_check()
    {
        ToolRun run = ToolRun.Of("Drug = True\ny* = not Drug", "check --strict", "m.txt");
        Assert.Equal(0, run.Status);
        Assert.Contains("note BNG0108", run.Error);
        Assert.Contains("0 warnings", run.Output);
    }

    [Fact]
    public void A_screen_with_declared_inputs_does_not_resume_one_without()
    {
        using var folder = new TempFolder();
        string model = folder.Write("m.txt", "Drug = True\nk* = not Drug\ny* = k");
        string[] screen = ["screen", model, "--markers", "y", "-o", folder.PathOf("s.csv")];
        Assert.Equal(0, ToolRun.Of([.. screen, "--declared-inputs"]).Status);
        Assert.Equal(0, ToolRun.Of([.. screen, "--pin", "Drug=1"]).Status);
        Assert.Equal(2, ToolRun.Of(screen).Status);
    }

    [Fact]
    public void A_suggested_command_reads_the_model_in_the_same_way() => Assert.Contains(
        "m.aeon --booleanize --disable BNG0013 --markers",
        ToolRun.Of(WrongSign, "attractors --max-attractors 1 --disable BNG0013 --booleanize", "m.aeon").Error);

    [Fact]
    public void Many_warnings_fold_into_two_lines_that_speak_of_flags()
    {
        string model = Models.Lines(20, i => $"x{i}, signal_{i} | signal_{i} & x{i}") + "k, x0 | !x0\nGata, 1\ny, Gatta";
        string[] lines = ToolRun.Of(model, "info").Error.TrimEnd().Split('\n');
        Assert.Equal(2, lines.Length);
        Assert.Matches(@"BNG0101: .*inputs: 'Gatta' \(did you mean 'Gata'\?\), .* and 16 more\..*--disable BNG0101", lines[0]);
        Assert.Equal("model.bnet: warnings BNG0103 (20), BNG0102 (1). To read them: bngen check model.bnet", lines[1]);

        string all = ToolRun.Of(model, "check").Error;
        Assert.Equal(22, all.Count('\n'));
        Assert.DoesNotContain("metadata", all);
    }

    [Fact]
    public void A_single_warning_is_given_in_full() =>
        Assert.StartsWith("model.bnet(1,12): warning BNG0103: 'q' has no", ToolRun.Of("p, p | p & q\nq, q", "info").Error);
}
