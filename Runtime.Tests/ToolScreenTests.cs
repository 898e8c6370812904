using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace BnGen.Tests;

public sealed class ToolScreenTests : IDisposable
{
    /// <summary>Either of two pathways keeps a cell alive, so only both knock-outs together kill it.</summary>
    private const string Redundant = "a, 1\nb, 1\nalive, a | b\nidle, 0";
    private const string Fates = "screen --markers EKLF,Fli1,EgrNab,Gfi1 --size 2";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_row_of_json_has_the_librarys_hold_and_outcomes_and_nothing_else()
    {
        var screen = Network.Parse(Models.Myeloid).Explore().Screen(["EKLF", "Fli1", "EgrNab", "Gfi1"], 2);
        JsonArray rows = ToolRun.Of(Models.Myeloid, $"{Fates} --json").Json["rows"]!.AsArray();
        Assert.Equal(screen.Count, rows.Count);
        foreach (var (expected, row) in screen.Zip(rows))
        {
            Assert.Equal(["hold", "outcomes"], row!.AsObject().Select(field => field.Key));
            Assert.Equal(expected.Hold, row["hold"]!.AsObject().ToDictionary(held => held.Key, held => (int)held.Value! == 1));
            Assert.Equal(expected.Outcomes, row["outcomes"]!.AsArray().Select(outcome => (string)outcome!));
        }
    }

    [Theory]
    [InlineData("", 7)]
    [InlineData(" --size 0", 1)]
    [InlineData(" --size 2 --knock-outs", 7)]
    [InlineData(" --variables a,alive --over-expressions", 3)]
    [InlineData(" --pin a=0", 5)]
    public void Options_choose_the_holds(string options, int rows) =>
        Assert.Equal(rows, ToolRun.Of(Redundant, $"screen --markers alive --json{options}").Json["rows"]!.AsArray().Count);

    [Fact]
    public void Text_shows_only_what_differs_and_marks_synergy()
    {
        string text = ToolRun.Of(Redundant, "screen --markers alive --size 2").Output;
        Assert.Contains("Of 18 holds, 1 changed the outcomes and 17 did not.", text);
        Assert.EndsWith("Leaves 0: loses 1, gains 0 (1 row)\n  Synergistic: a=0,b=0\n", text);
        Assert.DoesNotContain("idle", text);
    }

    [Fact]
    public void A_pair_that_restores_the_wild_type_is_shown() => Assert.Contains(
        "restored by a pair\n  Synergistic: a=0,b=0\n",
        ToolRun.Of("a, 1\nb, 1\nsame, a <=> b", "screen --markers same --size 2").Output);

    [Fact]
    public void Json_marks_synergy_on_request()
    {
        JsonArray rows = ToolRun.Of(Redundant, "screen --markers alive --size 2 --json --synergy").Json["rows"]!.AsArray();
        Assert.Equal("""{"a":0,"b":0}""", rows.Single(row => (bool)row!["synergistic"]!)!["hold"]!.ToJsonString());
    }

    [Fact]
    public void Text_says_what_it_leaves_out_and_still_names_the_synergistic_pairs()
    {
        string text = ToolRun.Of(Models.Myeloid, $"{Fates} --max-listed 2").Output;
        Assert.Equal(2, Regex.Count(text, "^Leaves", RegexOptions.Multiline));
        Assert.Matches(@"and \d+ more", text);
        Assert.Matches(@"Left out: \d+ rows with other effects", text);
        Assert.EndsWith("  Synergistic among them: GATA1=1,PU1=1\n", text);
    }

    [Fact]
    public void Estimates_are_labelled_and_follow_the_start()
    {
        const string Line = "screen --markers p --size 0 --estimate --runs 200";
        const string Switch = "p, !q\nq, !p";
        Assert.Contains("Estimated probabilities: 200 runs a row from random states", ToolRun.Of(Switch, Line).Output);
        Assert.All(Estimates(Line), one => Assert.InRange(0.5, (double)one!["lower"]! - 0.05, (double)one["upper"]! + 0.05));
        Assert.Equal([0, 200], Estimates($"{Line} --from-state p").Select(one => (int)one!["runs"]!));

        static JsonArray Estimates(string line) => ToolRun.Of(Switch, $"{line} --json").Json["rows"]![0]!["estimates"]!.AsArray();
    }

    [Fact]
    public void A_row_past_a_limit_is_unanswered_and_the_others_go_on()
    {
        const string Line = "screen --markers EKLF,Fli1,EgrNab,Gfi1 --max-attractors 2";
        ToolRun run = ToolRun.Of(Models.Myeloid, $"{Line} --json");
        var rows = run.Json["rows"]!.AsArray().ToLookup(row => row!["outcomes"] is null);
        Assert.Equal(3, run.Status);
        Assert.NotEmpty(rows[false]);
        Assert.Equal(["attractors"], rows[true].Select(row => (string)row!["unanswered"]!).Distinct());

        ToolRun text = ToolRun.Of(Models.Myeloid, Line);
        Assert.Equal(3, text.Status);
        Assert.Contains("wild type (attractors)", text.Output);
    }

    [Theory]
    [InlineData("SEPT2", "[SEPT2]")]
    [InlineData("=1+1", "[=1+1]")]
    [InlineData("x;=1+1", @"[x\u003B=1+1]")]
    [InlineData("\"a \"\"b\"\",\nc\"", "\"[a \"\"b\"\",\\u000Ac]\"")]
    public void A_name_in_csv_stays_text_on_one_line(string name, string cell)
    {
        string table = _folder.Write("drugs.csv", $"name,mutant\n{name},a=0 b=0");
        ToolRun run = Screen(Redundant, "--markers", "alive", "--treatments", table, "--csv");
        Assert.EndsWith($"\n1,{cell},\"[a=0,b=0]\",2,[0],TRUE,,\n", run.Output);
    }

    [Fact]
    public void A_page_draws_mutants_and_pairs_and_keeps_names_as_text()
    {
        string table = _folder.Write("drugs.csv", "name,mutant\n<script>,a=0 b=0\n<img>,a=0");
        Assert.Equal(0, Screen(Redundant, "--markers", "alive", "--treatments", table, "-o", _folder.PathOf("page.html")).Status);
        string page = File.ReadAllText(_folder.PathOf("page.html"));
        Assert.Contains("&lt;script&gt;: 0 gained", page);
        Assert.Contains("a=0,b=0: effect 1", page);
        Assert.Equal(2, Regex.Count(page, "<circle"));
        Assert.DoesNotMatch("<script|<img", page);
    }

    [Fact]
    public void A_page_of_many_variables_draws_the_members_of_synergistic_pairs()
    {
        string model = Models.Lines(50, i => $"idle{i}, 0") + Redundant;
        Screen(model, "--markers", "alive", "--size", "2", "-o", _folder.PathOf("page.html"));
        string page = File.ReadAllText(_folder.PathOf("page.html"));
        Assert.Contains("Of 106 single holds, only the 60", page);
        Assert.Contains("a=0,b=0: effect 1", page);
    }

    [Theory]
    [InlineData("--size 1", "--markers A,B")]
    [InlineData("--markers dead", "'dead'")]
    [InlineData("--markers alive --size two", "--size takes")]
    [InlineData("--markers alive --runs 5", "--runs needs --estimate")]
    [InlineData("--markers alive --treatments x.csv --size 2", "does not go with")]
    [InlineData("--markers alive --variables a --pin a=0", "is pinned")]
    [InlineData("--markers alive --shard 1/2", "needs --csv or --json")]
    [InlineData("--markers alive --csv --shard 3/2", "from 1 to N")]
    [InlineData("--markers alive --csv --json", "not both")]
    [InlineData("--markers alive --json -o x.csv", "End its name in .json")]
    [InlineData("--markers alive -o x.xlsx", "End the output's name")]
    [InlineData("--markers alive --max-row-time 0", "--max-row-time takes")]
    public void Wrong_options_are_refused(string options, string message)
    {
        ToolRun run = ToolRun.Of(Redundant, $"screen {options}");
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }

    private ToolRun Screen(string model, params string[] options) =>
        ToolRun.Of(["screen", _folder.Write("model.bnet", model), .. options]);
}
