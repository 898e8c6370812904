using System.Text.Json.Nodes;

namespace BnGen.Tests;

/// <summary><c>bngen control</c> with <c>--hold</c> or <c>--from-any</c>.</summary>
public class ToolHoldTests
{
    private const string ToMonocyte = "--hold temporary --from Erythrocyte --to Monocyte --absolute";

    [Fact]
    public void The_cheapest_holds_the_minimal_ones_and_a_check_agree_with_brute_force()
    {
        const int MaxSize = 2;
        foreach (ToolCase test in ToolCase.Many(16))
        {
            var brute = new BruteHolds(test.Network, test.Truth);
            var (markers, members) = test.RandomPhenotype();
            int start = test.RandomState();
            bool isPermanent = test.Random.Next(2) == 0;
            ControlMode mode = test.Random.Next(2) == 0 ? ControlMode.Existential : ControlMode.Absolute;
            Held marked = Held.Of(markers.Split(',').ToDictionary(marker => marker[..^2], marker => marker[^1] == '1'));
            HashSet<int> basin = test.Truth.Basin(mode, members);
            bool IsGood(int state) => isPermanent ? marked.Apply(state) == state : basin.Contains(state);
            List<Held> small = [.. brute.All.Where(hold => hold.Size <= MaxSize)];
            List<Held> working = small.FindAll(hold => brute.Works(hold, start, mode, attractor => attractor.All(IsGood)));
            List<Held> minimal = working.FindAll(hold => !working.Exists(part => part != hold && part.IsWithin(hold)));
            List<Held> cheapest = working.FindAll(hold => !working.Exists(other => other.Size < hold.Size));

            string question = $"control --json --hold {(isPermanent ? "permanent" : "temporary")} --to {markers} "
                + $"--from-state {test.Truth.Text(start)}{(mode == ControlMode.Absolute ? " --absolute" : "")}";
            ToolRun search = test.Run($"{question} --minimal --max-size {MaxSize} --max-sets 1000");
            Assert.Equal(working.Count > 0 ? 0 : 1, search.Status);
            Assert.Null(search.Json["attractors"]);
            Assert.Equal(cheapest.ToHashSet(), HoldsIn(search.Json["control"]!));
            Assert.Equal(minimal.ToHashSet(), HoldsIn(search.Json["control"]!["minimal"]!));

            Held proposed = small[test.Random.Next(1, small.Count)];
            string values = string.Join(',', brute.Named(proposed).Select(held => $"{held.Key}={(held.Value ? 1 : 0)}"));
            ToolRun check = test.Run($"{question} --check {values}");
            Assert.Equal(working.Contains(proposed) ? 0 : 1, check.Status);
            JsonNode? failure = check.Json["control"]!["check"]!["failure"];
            Assert.Equal(working.Contains(proposed), failure is null);
            if (failure is null)
                continue;
            int end = BruteForce.Number(ToolCase.Strings(failure["witness"], "state").LastOrDefault((string)failure["start"]!));
            Assert.Contains(brute.Under(proposed).Attractors, attractor => attractor.Contains(end) && !attractor.All(IsGood));
        }
    }

    [Theory]
    [InlineData(ToMonocyte, 0, "That takes 3 variables, in 4 ways:")]
    [InlineData(ToMonocyte, 0, "PU1=1   because GATA2 stays off, GATA1=0 and CEBPA=1")]
    [InlineData(ToMonocyte, 0, "It can be released as soon as GATA2=0, ")]
    [InlineData(ToMonocyte + " --max-sets 1", 0, "in 4 ways (1 listed; see --max-sets)")]
    [InlineData(ToMonocyte + " --cost GATA1=5 --max-size 3", 0, "With up to 3 variables, that takes a cost of 3, in 2 ways")]
    [InlineData(ToMonocyte + " --only-off PU1 --only-on Gfi1", 0, "in 1 way:\n  knock out GATA1, and over-express CEBPA and")]
    [InlineData(ToMonocyte + " --max-size 0", 1, "No hold of up to 0 variables works. Larger holds were not tried.")]
    [InlineData(ToMonocyte + " --exclude CEBPA", 1, "no allowed hold works, of any size")]
    [InlineData(ToMonocyte + " --check CEBPA=1,PU1=1", 1, "00000011001, a fixed point (on: CEBPA, PU1, Gfi1)")]
    [InlineData(ToMonocyte + " --check CEBPA=1,PU1=1,Gfi1=0 --max-size 1", 0, "The proposed hold works")]
    [InlineData("--hold temporary --from 5 --to 1 --check GATA1=0,PU1=1", 0, "out GATA1 and over-express PU1, then release")]
    [InlineData("--hold permanent --from Monocyte --to PU1=1", 0, "  do nothing\n")]
    [InlineData("--hold permanent --to PU1=1,GATA1=1", 0, "from every attractor.\nThat takes 2 variables")]
    [InlineData("--hold temporary --to PU1=1,GATA1=1", 1, "no attractor matches 'PU1=1,GATA1=1'")]
    [InlineData("--from-any --to Erythrocyte --absolute", 0, "switch off Fli1 and PU1, and switch on GATA1 and EKLF, once")]
    public void The_text_says_what_to_do_and_why(string options, int status, string text)
    {
        ToolRun run = ToolRun.Of(Models.Myeloid, $"control {options}");
        Assert.Equal((status, ""), (run.Status, run.Error));
        Assert.Contains(text, run.Output);
    }

    [Fact]
    public void A_working_hold_has_its_chain_and_its_release_in_the_JSON()
    {
        ToolRun run = ToolRun.Of(Models.Switch, "control --json --hold temporary --from q=1 --to p=1 --absolute --check q=0");
        JsonNode check = run.Json["control"]!["check"]!;
        Assert.Equal("""[{"variable":"p","value":1,"causes":["q"]}]""", check["chain"]!.ToJsonString());
        Assert.Equal("""{"p":1,"q":0}""", check["releaseWhen"]!.ToJsonString());
    }

    [Theory]
    [InlineData("--hold always --to 0", "temporary or permanent")]
    [InlineData("--hold temporary", "one --to")]
    [InlineData("--hold temporary --to 0 --to 1", "one --to")]
    [InlineData("--from-any --from 0 --to 1", "Leave out --from")]
    [InlineData("--hold temporary --from , --to 1", "names no attractor")]
    [InlineData("--to 0 --max-size 1", "Add --hold")]
    [InlineData("--from-any --to 0 --max-size x", "from 0 up")]
    [InlineData("--from-any --to 0 --minimal", "with --max-size")]
    [InlineData("--from-any --to 0 --witness", "--witness is for toggles")]
    [InlineData("--from-any --to 0 --check p", "NAME=0 or NAME=1")]
    [InlineData("--from-any --to 0 --check p=1 --pin p=1", "is pinned")]
    public void A_senseless_question_is_refused(string options, string message)
    {
        ToolRun run = ToolRun.Of(Models.Switch, $"control {options}");
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_permanent_hold_of_a_phenotype_needs_no_attractors()
    {
        const string Question = "--hold permanent --to q=0 --exclude q --max-attractors 1";
        JsonNode control = ToolRun.Of(ToolCase.ManyInputs, $"control --json --from-any {Question}").Json["control"]!;
        Assert.Equal("41", (string)control["count"]!);
        Assert.Contains("in 41 ways (20 listed", ToolRun.Of(ToolCase.ManyInputs, $"report --from-any {Question}").Output);

        ToolRun fromAttractors = ToolRun.Of(ToolCase.ManyInputs, $"control {Question}");
        Assert.Equal(3, fromAttractors.Status);
        Assert.Contains("--from-any", fromAttractors.Error);
    }

    [Fact]
    public void The_time_limit_says_how_far_the_search_came()
    {
        // All 40 inputs must be held, and no machine tries the smaller holds within the limit.
        string model = $"p, {ToolCase.JoinInputs(40, " & ")}\n" + Models.Lines(40, i => $"i{i}, i{i}");
        ToolRun run = ToolRun.Of(model, "control --hold permanent --from-any --to p=1 --exclude p --max-time 1");
        Assert.Equal((3, ""), (run.Status, run.Output));
        Assert.Matches(@"time limit of 1 s .* (No hold of up to \d+ variables? works|No size of hold was ruled out)", run.Error);
    }

    [Fact]
    public void The_report_marks_the_hold_and_what_it_forces_and_keeps_names_as_text()
    {
        const string Model = "a, a\nb, a\nc, c";
        const string Question = "report --hold permanent --from-any --to b=1 --exclude b";
        string page = ToolRun.Of(Model, Question, file: "x&y.bnet").Output;
        Assert.Matches("class=\"node control input\">.*>a = 1</text>", page);
        Assert.Matches("class=\"node forced\">.*>b = 1</text>", page);
        Assert.Contains("class=\"edge up cause\"", page);
        Assert.DoesNotContain("x&y", page);

        using var folder = new TempFolder();
        Assert.Equal(0, ToolRun.Of(Model, $"{Question} -o {folder.PathOf("graph.dot")}").Status);
        string graph = File.ReadAllText(folder.PathOf("graph.dot"));
        Assert.Contains("[label=\"a = 1\", fillcolor=\"#ffd479\"]", graph);
        Assert.Contains("[label=\"b = 1\", fillcolor=\"#cdebd3\"]", graph);
        Assert.Contains("[label=\"c\"]", graph);
    }

    private static HashSet<Held> HoldsIn(JsonNode family) => [.. family["holds"]!.AsArray().Select(
        hold => Held.Of(hold!.AsObject().ToDictionary(held => held.Key, held => (int)held.Value! == 1)))];
}
