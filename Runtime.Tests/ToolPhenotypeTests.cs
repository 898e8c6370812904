using System.Text.Json.Nodes;
using BnGen.Tool;

namespace BnGen.Tests;

/// <summary><c>bngen basins</c> for phenotypes and markers, and the refusals that lead to it.</summary>
public class ToolPhenotypeTests
{
    private const string Receptor = "EGF, EGF\nTNF, TNF\nIdle, Idle\nERK, EGF & !TNF\nGrowth, ERK\nDeath, TNF & !ERK";

    [Fact]
    public void A_phenotype_has_its_basins_and_settings()
    {
        foreach (ToolCase test in ToolCase.Many(48))
        {
            var (markers, members) = test.RandomPhenotype();
            JsonNode json = test.Run($"basins --json --phenotype v0=1 --phenotype {markers}").Json;
            JsonNode phenotype = json["phenotypes"]![1]!;
            Assert.Null(json["attractors"]);
            Assert.Equal(markers, (string?)phenotype["markers"]);
            Assert.Equal($"{test.Truth.Basin(ControlMode.Existential, members).Count}", (string?)phenotype["weakBasin"]);
            Assert.Equal($"{test.Truth.Basin(ControlMode.Absolute, members).Count}", (string?)phenotype["strongBasin"]);
            AssertSettings(test, members, phenotype);
        }
    }

    [Fact]
    public void The_patterns_on_markers_have_their_settings()
    {
        foreach (ToolCase test in ToolCase.Many(48))
        {
            var expected = test.Attractors.ToLookup(i => $"{test.Truth.Pattern(i)[7]}{test.Truth.Pattern(i)[4]}");
            JsonNode outcomes = test.Run("basins --json --markers v7,v4").Json["outcomes"]!;
            string[] patterns = ToolCase.Strings(outcomes, "pattern");
            Assert.Equal(expected.Select(group => group.Key).Order(StringComparer.Ordinal), patterns);
            foreach (var (i, pattern) in patterns.Index())
                AssertSettings(test, [.. expected[pattern]], outcomes[i]!);
        }
    }

    [Fact]
    public void The_text_gives_the_conditions_without_the_inputs_that_do_not_matter()
    {
        string text = ToolRun.Of(Receptor, "basins --phenotype Growth=1 --phenotype Growth=1,Death=1 --markers Death").Output;
        Assert.Contains("Strong basin: 16 states (25.0%)\n  Possible and certain in 2 settings (25.0%): EGF & !TNF\n", text);
        Assert.Contains("Growth=1,Death=1\n  No attractor matches", text);
        Assert.Contains("Death=1\n  Possible and certain in 4 settings (50.0%): TNF\n", text);
    }

    [Fact]
    public void A_hundred_inputs_are_counted_and_a_long_condition_is_left_out_aloud()
    {
        string model = Models.Lines(100, i => $"i{i}, i{i}") + "\nall, " + ToolCase.JoinInputs(100, " & ");
        JsonNode phenotype = ToolRun.Of(model, "basins --json --phenotype all=0").Json["phenotypes"]![0]!;
        Assert.Equal($"{BigInteger.Pow(2, 100) - 1}", (string?)phenotype["certainIn"]);
        Assert.Contains("are left out. Use --all", ToolRun.Of(model, "basins --phenotype all=1").Output);
        Assert.Contains("i99", ToolRun.Of(model, "basins --phenotype all=1 --all").Output);
    }

    [Theory]
    [InlineData("attractors")]
    [InlineData("basins")]
    [InlineData("control --json")]
    [InlineData("report")]
    public void A_refusal_gives_a_command_that_answers(string line)
    {
        using var folder = new TempFolder();
        string path = folder.Write("model.bnet", Receptor);
        ToolRun refusal = ToolRun.Of([.. line.Split(' '), path, "--max-attractors", "3", "--sync", "--pin", "Idle=1"]);
        string[] next = ["basins", path, "--sync", "--pin", "Idle=1", "--markers", "Growth,Death"];
        Assert.Equal((3, ""), (refusal.Status, refusal.Output));
        Assert.EndsWith($"\n  bngen {Shell.Line(next)}\n", refusal.Error);
        Assert.Contains("3 patterns", ToolRun.Of(next).Output);
    }

    [Theory]
    [InlineData("A=1,B_2=0", "A=1,B_2=0")]
    [InlineData("", "''")]
    [InlineData("my model.bnet", "'my model.bnet'")]
    [InlineData("$(date);`x`", "'$(date);`x`'")]
    [InlineData("5'UTR", @"'5'\''UTR'")]
    [InlineData("a\n'\\", @"$'a\u000A\x27\\'")]
    public void A_word_stays_text_in_a_shell(string word, string quoted) => Assert.Equal(quoted, Shell.Line([word]));

    [Theory]
    [InlineData("basins --markers Growth=1", 2, "use --phenotype")]
    [InlineData("basins --markers Growth,Growth", 2, "named twice")]
    [InlineData("basins --phenotype Growth", 2, "NAME=0 or NAME=1")]
    [InlineData("basins --phenotype Grwth=1", 2, "Did you mean 'Growth'?")]
    [InlineData("basins --markers EGF,TNF --max-attractors 3", 3, "Name fewer markers")]
    public void A_slip_is_explained(string line, int status, string message)
    {
        ToolRun run = ToolRun.Of(Receptor, line);
        Assert.Equal((status, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }

    private static void AssertSettings(ToolCase test, int[] members, JsonNode printed)
    {
        int[] possible = test.SettingsOf(members);
        int[] certain = [.. possible.Except(test.SettingsOf(test.Attractors.Except(members)))];
        int[] all = test.SettingsOf(test.Attractors);
        Assert.Equal($"{possible.Length}", (string?)printed["possibleIn"]);
        Assert.Equal($"{certain.Length}", (string?)printed["certainIn"]);
        Assert.Equal(possible, ToolCase.Satisfying((string)printed["possibleWhen"]!, test.Network.Count, all));
        Assert.Equal(certain, ToolCase.Satisfying((string)printed["certainWhen"]!, test.Network.Count, all));
    }
}
