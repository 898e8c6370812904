using System.Text.Json.Nodes;

namespace BnGen.Tests;

public class ToolTests
{
    [Fact]
    public void Each_command_adds_its_fields_to_the_json()
    {
        JsonNode attractors = ToolRun.Of(Models.WorkedExample, "attractors --json").Json,
            control = ToolRun.Of(Models.WorkedExample, "control --json").Json;
        Assert.Equal("""["x1","x2","x3","x4"]""", attractors["variables"]!.ToJsonString());
        Assert.Equal("""{"pattern":"1000","states":"1"}""", attractors["attractors"]![0]!.ToJsonString());
        Assert.Equal("""{"pattern":"1000","states":"1","weakBasin":"6","strongBasin":"3"}""",
            ToolRun.Of(Models.WorkedExample, "basins --json").Json["attractors"]![0]!.ToJsonString());
        Assert.Equal(
            """{"mode":"existential","exists":true,"distances":[[0,1,1],[1,0,1],[1,2,0]],"size":2,"cost":2,"count":"1","sets":[["x2","x3"]],"setLimit":100}""",
            control["control"]!.ToJsonString());
    }

    [Theory]
    [InlineData("--from Erythrocyte --to Megakaryocyte --absolute", """[["EKLF","Fli1"]]""")]
    [InlineData("--among 4,5 --absolute", """[["EKLF","Fli1"]]""")]
    [InlineData("--among GATA1=1 --absolute", """[["EKLF","Fli1"]]""")]
    [InlineData("--from 5 --to 4 --cost EKLF=3", """[["Fli1"]]""")]
    [InlineData("--from 5 --to 4 --exclude Fli1", """[["EKLF"]]""")]
    [InlineData("--from 5 --to 4 --only-on EKLF", """[["Fli1"]]""")]
    [InlineData("--from 5 --to 4 --only-off Fli1 --every-state", """[["EKLF"]]""")]
    [InlineData("--from-state GATA1,PU1 --to GATA1=1,PU1=0 --absolute", """[["PU1"]]""")]
    [InlineData("--from-state 01000001000 --to GATA1=1 --absolute", """[["PU1"]]""")]
    public void Flags_state_the_control_problem(string flags, string sets) =>
        Assert.Equal(sets, ToolRun.Of(Models.Myeloid, "control --json " + flags).Json["control"]!["sets"]!.ToJsonString());

    [Fact]
    public void A_witness_replays_from_the_toggled_state_into_the_target()
    {
        var network = Network.Parse(Models.Myeloid);
        JsonNode json = ToolRun.Of(Models.Myeloid, "control --json --witness").Json;
        Assert.Equal(30, json["control"]!["pairs"]!.AsArray().Count);
        foreach (JsonNode? pair in json["control"]!["pairs"]!.AsArray())
        {
            NetworkState end = pair!["witness"]!.AsArray()
                .Aggregate(NetworkState.Parse((string)pair["after"]!),
                    (state, step) => network.Update(state, network.IndexOf((string)step!["variable"]!)));
            Assert.Equal((string)json["attractors"]![(int)pair["target"]!]!["pattern"]!, end.ToString());
        }
    }

    [Theory]
    [InlineData(Models.Switch, "control --check p", 0, "")]
    [InlineData(Models.Switch, "control --json --absolute --check p", 1, "The proposed set is not a control")]
    [InlineData(Models.Switch, "control --json --absolute --from 0 --to 1 --exclude q", 1, "cannot take #0 to #1")]
    [InlineData("p, q\nq, &", "attractors", 2, "model.bnet(2,4): error BNG0001: ")]
    [InlineData("GATA1, 1", "basins --pin GATA=1", 2, "error BNG0003: The network has no variable 'GATA'. Did you mean 'GATA1'?")]
    [InlineData(Models.Switch, "basins --pin p=2", 2, "NAME=0 or NAME=1")]
    [InlineData(Models.Switch, "basins --pin p=0 --pin p=1", 2, "both values")]
    [InlineData(Models.Switch, "basins --inputs yes", 2, "0 or 1")]
    [InlineData(Models.Switch, "basins --max-time -1", 2, "--max-time")]
    [InlineData(Models.Switch, "basins --nonsense", 2, "--nonsense")]
    [InlineData(Models.Switch, "control --to 2", 2, "numbered from 0 to 1")]
    [InlineData(Models.Switch, "control --among 0 --to 1", 2, "--among")]
    [InlineData(Models.Switch, "attractors --max-attractors 1", 3, "--max-attractors")]
    [InlineData("p, p | i", "check", 0, "warning BNG0101")]
    [InlineData("p, p | i", "check --strict", 2, "warning BNG0101")]
    [InlineData("p, p | i", "check --strict --disable BNG0101", 0, "")]
    [InlineData("p, p | i", "attractors --inputs 0", 0, "")]
    [InlineData("p, p ^ q\nq, q", "check --enable BNG0105", 0, "model.bnet(1,4): warning BNG0105")]
    public void The_status_and_the_message_say_what_happened(string model, string line, int status, string message)
    {
        ToolRun run = ToolRun.Of(model, line);
        Assert.Equal(status, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Equal(message.Length == 0, run.Error.Length == 0);
    }

    [Fact]
    public void Limits_and_interruptions_leave_no_partial_output()
    {
        string endless = RandomNetwork.Tangled(3, 300, leaves: 8).Bnet;
        ToolRun time = ToolRun.Of(endless, "basins --max-time 0.2"), memory = ToolRun.Of(endless, "basins --max-memory 2");
        Assert.Equal((3, "", 3, ""), (time.Status, time.Output, memory.Status, memory.Output));
        Assert.Contains("time limit of 0.2 s", time.Error);
        Assert.Contains("memory limit of 2 MB", memory.Error);
        using var interrupt = new CancellationTokenSource(200);
        Assert.Equal(130, ToolRun.Of(endless, "basins", interrupt: interrupt.Token).Status);
    }

    [Fact]
    public void Usage_is_explained()
    {
        Assert.Contains("Example: bngen control", ToolRun.Of(["control", "--help"]).Output);
        Assert.Equal([2, 2, 2, 0], new string[][] { [], ["control"], ["control", "missing.bnet"], ["--help"] }.Select(
            words => ToolRun.Of(words).Status));
    }

    [Fact]
    public void Whatever_is_left_out_is_said()
    {
        string inputs = Models.Lines(7, i => $"i{i}, i{i}");
        JsonNode control = ToolRun.Of(inputs, "control --json").Json["control"]!;
        Assert.Null(control["distances"]);
        Assert.NotNull(control["distancesOmitted"]);
        Assert.Equal(128, ToolRun.Of(inputs, "control --json --all").Json["control"]!["distances"]!.AsArray().Count);
        Assert.Contains("All 128 are shown in 16 groups, by 4 of the 7 inputs", ToolRun.Of(inputs, "attractors").Output);
        Assert.Contains("in 6 ways (2 are listed", ToolRun.Of(Models.Myeloid, "control --max-sets 2").Output);
    }

    [Fact]
    public void Tables_fit_a_line_at_150_variables()
    {
        string text = ToolRun.Of(
            Models.MyeloidRules + Models.Lines(140, i => $"Downstream{i}, {(i % 2 == 0 ? "GATA1" : "0")}"), "control").Output;
        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
        Assert.InRange(text.IndexOf("What tells them apart", StringComparison.Ordinal), 0,
            text.IndexOf("Off in every attractor", StringComparison.Ordinal));
    }

    [Fact]
    public void Info_lists_the_blocks_in_order() => Assert.Equal(
        """[{"variables":["x1","x2"],"controlNodes":[]},{"variables":["x3","x4"],"controlNodes":["x2"]}]""",
        ToolRun.Of(Models.WorkedExample, "info --json").Json["blocks"]!.ToJsonString());
}
