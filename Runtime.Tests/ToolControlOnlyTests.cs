using System.Text.Json.Nodes;

namespace BnGen.Tests;

/// <summary><c>bngen control</c> computes only what it was asked.</summary>
public class ToolControlOnlyTests
{
    [Fact]
    public void From_a_state_to_markers_the_sets_and_the_witness_are_right()
    {
        foreach (ToolCase test in ToolCase.Many(64))
        {
            var (markers, members) = test.RandomPhenotype();
            int state = test.RandomState();
            ControlMode mode = test.Random.Next(2) == 0 ? ControlMode.Existential : ControlMode.Absolute;
            string absolute = mode == ControlMode.Absolute ? " --absolute" : "";
            string question = $"--from-state {test.Truth.Text(state)} --to {markers}{absolute}";
            ToolRun run = test.Run($"control --json --control-only --witness --max-attractors 1 {question}");
            JsonNode control = run.Json["control"]!;
            Assert.Equal(members.Length > 0 ? 0 : 1, run.Status);
            Assert.Equal(members.Length > 0, (bool)control["exists"]!);
            if (members.Length == 0)
                continue;

            int[] toggles = [.. test.Truth.Basin(mode, members).Select(inside => inside ^ state)];
            int least = toggles.Min(int.PopCount);
            IEnumerable<int> printed = control["sets"]!.AsArray().Select(set => BruteForce.Mask(ToolCase.Strings(set)));
            Assert.Equal(toggles.Where(set => int.PopCount(set) == least).Order(), printed.Order());
            JsonNode pair = control["pairs"]![0]!;
            int end = BruteForce.Number(ToolCase.Strings(pair["witness"], "state").LastOrDefault((string)pair["after"]!));
            Assert.Contains(members, member => test.Truth.Attractors[member].Contains(end));
        }
    }

    [Theory]
    [InlineData("--minimal --blocks")]
    [InlineData("--among GATA1=1 --among PU1=1 --absolute --pairs")]
    [InlineData("--from Erythrocyte --to PU1=1 --check PU1,GATA1")]
    [InlineData("--from-state GATA2 --to 3 --witness")]
    [InlineData("--from 5 --to 4 --exclude EKLF,Fli1 --absolute")]
    public void The_control_is_the_same_without_the_other_fields(string flags)
    {
        JsonObject whole = ToolRun.Of(Models.Myeloid, $"control --json {flags}").Json.AsObject();
        Assert.True(whole.Remove("attractors") && whole["control"]!.AsObject().Remove("distances"));
        JsonNode only = ToolRun.Of(Models.Myeloid, $"control --json --control-only {flags}").Json;
        Assert.Equal(whole.ToJsonString(), only.ToJsonString());
    }

    [Theory]
    [InlineData("", "takes 41 variables to switch between all attractors, in 2 ways")]
    [InlineData("--blocks --minimal", "a lower bound of")]
    [InlineData("--among p=1", "takes 40 variables")]
    [InlineData("--from-state q --to p=1 --absolute --minimal --witness --check i3", "+p, -q")]
    public void The_text_answers_over_very_many_settings(string flags, string answer)
    {
        ToolRun run = ToolRun.Of(ToolCase.ManyInputs, $"control {flags}".TrimEnd());
        Assert.Equal(0, run.Status);
        Assert.Contains(answer, run.Output);
    }

    [Fact]
    public void An_unserved_pair_of_unlisted_attractors_has_patterns_for_numbers()
    {
        ToolRun run = ToolRun.Of(ToolCase.ManyInputs, "control --json --control-only --exclude i5");
        JsonNode pair = run.Json["control"]!["unserved"]!;
        string source = (string)pair["sourcePattern"]!;
        string target = (string)pair["targetPattern"]!;
        Assert.Equal(1, run.Status);
        Assert.Null(pair["source"]);
        Assert.NotEqual(source[2 + 5], target[2 + 5]);
        Assert.Contains($"cannot take {source} to {target}.", run.Error);
    }

    [Fact]
    public void Pairs_need_the_list_of_attractors()
    {
        ToolRun run = ToolRun.Of(Models.Lines(20, i => $"i{i}, i{i}"), "control --json --control-only --pairs");
        Assert.Equal((3, ""), (run.Status, run.Output));
    }

    [Theory]
    [InlineData("--from-state p --to p=1,q=1")]
    [InlineData("--from 0 --to p=1,q=1")]
    [InlineData("--among p=1 --among p=1,q=1")]
    public void A_phenotype_that_never_occurs_is_bad_input_unless_only_control_is_asked_for(string flags)
    {
        Assert.All([$"control {flags}", $"control --json {flags}"], line =>
        {
            ToolRun run = ToolRun.Of(Models.Switch, line);
            Assert.Equal((2, ""), (run.Status, run.Output));
            Assert.Contains("No attractor matches 'p=1,q=1'.", run.Error);
        });
        ToolRun only = ToolRun.Of(Models.Switch, $"control --json --control-only {flags}");
        Assert.Equal(1, only.Status);
        Assert.False((bool)only.Json["control"]!["exists"]!);
        Assert.Equal("p=1,q=1", (string?)only.Json["control"]!["absent"]);
    }

    [Fact]
    public void Only_full_control_prints_basins_and_distances()
    {
        string full = ToolRun.Of(Models.Myeloid, "control").Output;
        string target = ToolRun.Of(Models.Myeloid, "control --from 5 --to 4").Output;
        Assert.All(["Weak basin", "Fewest toggles"], part => Assert.True(full.Contains(part) && !target.Contains(part)));
        Assert.Contains("#5 Erythrocyte", target);
    }

    [Fact]
    public void The_marked_graph_needs_no_attractors()
    {
        using var folder = new TempFolder();
        string graph = folder.PathOf("graph.dot");
        Assert.Equal(0, ToolRun.Of(["report", folder.Write("model.bnet", ToolCase.ManyInputs), "-o", graph]).Status);
        Assert.Contains("label=\"i39\", fillcolor", File.ReadAllText(graph));
    }
}
