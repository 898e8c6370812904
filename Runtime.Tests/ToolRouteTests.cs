using System.Text.Json.Nodes;

namespace BnGen.Tests;

/// <summary><c>--steps</c> in <c>bngen control</c> and <c>bngen report</c>.</summary>
public class ToolRouteTests
{
    private const string ToGranulocyte = "--from Erythrocyte --to Granulocyte --absolute --steps 3";
    private const string ToMonocyte = "--from Erythrocyte --to Monocyte --absolute --hold permanent";

    [Fact]
    public void The_JSON_has_every_route_and_legs_that_add_up_to_its_cost()
    {
        JsonNode json = ToolRun.Of(Models.Myeloid, $"control --json --max-sets 1 {ToGranulocyte}").Json;
        JsonNode control = json["control"]!;
        Assert.Equal((3, "[[5,2],[5,0,2]]"), ((int)control["cost"]!, control["routes"]!.ToJsonString()));
        Assert.Equal([3, 3], control["legs"]!.AsArray().Select(legs => legs!.AsArray().Sum(leg => (int)leg!["cost"]!)));
        Assert.Equal(["GATA1"], ToolCase.Strings(control["legs"]![1]![0]!["toggles"]));
        Assert.Equal(6, json["attractors"]!.AsArray().Count);
    }

    [Fact]
    public void Only_the_last_leg_is_permanent()
    {
        JsonNode json = ToolRun.Of(Models.Myeloid, $"control --json --steps 2 {ToMonocyte}").Json;
        JsonArray legs = json["control"]!["legs"]![0]!.AsArray();
        Assert.Equal(["temporary", "permanent"], ToolCase.Strings(legs, "kind"));
        Assert.Equal(["""{"PU1":1}""", """{"CEBPA":1}"""], legs.Select(leg => leg!["hold"]!.ToJsonString()));
        Assert.Null(json["attractors"]);
    }

    [Theory]
    [InlineData(ToGranulocyte, 0, "#5 Erythrocyte -> #0 -> #2 Granulocyte\n    to #0: switch off GATA1\n")]
    [InlineData(ToGranulocyte + " --max-sets 1", 0, "(1 listed;")]
    [InlineData(ToGranulocyte + " --exclude CEBPA", 1, "No route of up to 3 steps")]
    [InlineData(ToMonocyte + " --steps 1 --max-size 1", 1, "of up to 1 variable")]
    [InlineData("--from 5 --to GATA1=1 --steps 2", 0, "#5 Erythrocyte is already there")]
    [InlineData("--from 5 --to GATA1=1,PU1=1 --steps 2", 1, "no attractor matches")]
    [InlineData("--from 5 --to 2 --steps 0", 2, "from 1 up")]
    [InlineData("--to 2 --steps 2", 2, "one --from")]
    [InlineData("--from-any --to 2 --steps 2", 2, "one --from")]
    [InlineData("--from GATA1=1 --to 2 --steps 2", 2, "stands for 2")]
    [InlineData(ToGranulocyte + " --max-size 2", 2, "Add --hold")]
    [InlineData(ToGranulocyte + " --check GATA1", 2, "--check does not apply to routes")]
    public void The_text_or_a_message_says_what_came_of_it(string options, int status, string text)
    {
        ToolRun run = ToolRun.Of(Models.Myeloid, $"control {options}");
        Assert.Equal(status, run.Status);
        Assert.Contains(text, status == 2 ? run.Error : run.Output);
        Assert.Equal(status, ToolRun.Of(Models.Myeloid, $"report {options}").Status);
    }

    [Fact]
    public void The_report_draws_each_attractor_and_each_leg_once()
    {
        string page = ToolRun.Of(Models.Myeloid, $"report {ToGranulocyte}").Output;
        Assert.Equal((3, 3), (page.AsSpan().Count("<g class=\"node"), page.AsSpan().Count("class=\"edge leg")));

        using var folder = new TempFolder();
        ToolRun.Of(Models.Myeloid, $"report {ToGranulocyte} -o {folder.PathOf("routes.dot")}");
        Assert.Contains("a5 -> a0 [label=\"switch off GATA1\"]", File.ReadAllText(folder.PathOf("routes.dot")));
    }
}
