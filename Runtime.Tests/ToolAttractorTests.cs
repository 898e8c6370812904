using System.Text.Json.Nodes;

namespace BnGen.Tests;

/// <summary>The options of <c>bngen attractors</c> that count, select and spell out attractors.</summary>
public class ToolAttractorTests
{
    [Fact]
    public void Attractors_and_fixed_points_are_counted_and_fixed_points_ascend()
    {
        foreach (ToolCase test in ToolCase.Many(48))
        {
            string[] points = [.. test.Attractors.Select(test.Truth.Pattern).Where(pattern => !pattern.Contains('*'))];
            JsonNode counted = test.Run("attractors --json --count").Json;
            Assert.Null(counted["attractors"]);
            Assert.Equal($"{test.Attractors.Length}", (string?)counted["attractorCount"]);
            JsonNode countedPoints = test.Run("attractors --json --count --fixed-points").Json;
            Assert.Equal($"{points.Length}", (string?)countedPoints["attractorCount"]);
            Assert.Equal(points, ToolCase.Strings(test.Run("attractors --json --fixed-points").Json["attractors"], "pattern"));
        }
    }

    [Theory]
    [InlineData(3)]
    [InlineData(256)]
    public void Members_follow_a_synchronous_cycle_and_otherwise_ascend(int most)
    {
        foreach (ToolCase test in ToolCase.Many(96))
        {
            JsonNode printed = test.Run($"attractors --json --states --max-states {most}").Json["attractors"]!;
            foreach (var (i, states) in test.Truth.Attractors.Index())
            {
                int[] members = [.. states.OrderBy(test.Truth.Text, StringComparer.Ordinal)];
                for (int step = 1; step < members.Length && test.IsSynchronous; step++)
                    members[step] = test.Truth.Successors[members[step - 1]][0];
                Assert.Equal(members.Take(most).Select(test.Truth.Text), ToolCase.Strings(printed[i]!["members"]));
                Assert.Equal(members.Length > most ? $"{members.Length - most}" : null, (string?)printed[i]!["membersOmitted"]);
            }
        }
    }

    [Fact]
    public void The_least_of_very_many_states_are_listed()
    {
        string model = Models.Lines(100, i => $"x{i}, !x{i}");
        JsonNode json = ToolRun.Of(model, "attractors --json --states").Json;
        Assert.Equal(1000, (int)json["memberLimit"]!);
        Assert.Equal(Enumerable.Range(0, 1000).Select(i => $"{i:B100}"), ToolCase.Strings(json["attractors"]![0]!["members"]));
        Assert.Equal($"{BigInteger.Pow(2, 100) - 1000}", (string?)json["attractors"]![0]!["membersOmitted"]);
        Assert.Contains("(1,000 are listed; see --max-states)", ToolRun.Of(model, "attractors --states").Output);
    }

    [Fact]
    public void The_attractors_that_a_state_reaches_keep_their_numbers()
    {
        foreach (ToolCase test in ToolCase.Many(48))
        {
            int state = test.RandomState();
            int[] reached = Array.FindAll(test.Attractors, i => test.Truth.Weak[i].Contains(state));
            string line = $"attractors --json --from-state {test.Truth.Text(state)}";
            JsonNode printed = test.Run(line).Json["attractors"]!;
            Assert.Equal(reached, printed.AsArray().Select(attractor => (int)attractor!["number"]!));
            Assert.Equal(reached.Select(test.Truth.Pattern), ToolCase.Strings(printed, "pattern"));
            int points = reached.Count(i => test.Truth.Attractors[i].Count == 1);
            Assert.Equal($"{points}", (string?)test.Run(line + " --fixed-points --count").Json["attractorCount"]);
        }
    }

    [Fact]
    public void Among_many_settings_a_state_is_followed_in_its_own()
    {
        JsonNode json = ToolRun.Of(ToolCase.ManyInputs, "attractors --json --from-state p,q").Json;
        Assert.True((bool)json["inputsPinned"]!);
        Assert.Equal(["01" + new string('0', 40), "10" + new string('0', 40)], ToolCase.Strings(json["attractors"], "pattern"));
        Assert.Null(json["attractors"]![0]!["number"]);

        string text = ToolRun.Of(ToolCase.ManyInputs, "attractors --from-state q,i7").Output;
        Assert.Contains("1 attractor that the state can reach", text);
        Assert.Contains("inputs are pinned to their values in the state", text);
    }

    [Fact]
    public void Too_many_fixed_points_are_refused_and_counted_in_full()
    {
        ToolRun refusal = ToolRun.Of(ToolCase.ManyInputs, "attractors --fixed-points");
        Assert.Equal((3, ""), (refusal.Status, refusal.Output));
        Assert.Contains("--fixed-points --count\n", refusal.Error);
        ToolRun count = ToolRun.Of(ToolCase.ManyInputs, "attractors --fixed-points --count");
        Assert.Contains("1,099,511,627,777 fixed points", count.Output);
    }

    [Fact]
    public void Fixed_points_keep_their_names_and_there_may_be_none()
    {
        Assert.Contains("(6) Erythrocyte", ToolRun.Of(Models.Myeloid, "attractors --fixed-points").Output);
        Assert.EndsWith("0 fixed points\n", ToolRun.Of("x, !x", "attractors --fixed-points").Output);
    }

    [Theory]
    [InlineData("--count --states", "--count lists no attractors")]
    [InlineData("--count --all", "--count lists no attractors")]
    [InlineData("--max-states 5", "Add --states")]
    [InlineData("--from-state 101", "has 3 digits")]
    [InlineData("--from-state 10 --pin p=0", "is pinned to 0")]
    public void A_senseless_question_is_refused(string flags, string message)
    {
        ToolRun run = ToolRun.Of(Models.Switch, $"attractors {flags}");
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }
}
