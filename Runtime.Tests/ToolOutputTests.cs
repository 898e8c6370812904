using System.Text.Json;
using System.Text.Json.Nodes;
using BnGen.Tool;

namespace BnGen.Tests;

/// <summary>Long output is streamed or counts against the memory limit, and never looks whole when it is not.</summary>
public class ToolOutputTests
{
    /// <summary>1,024 attractors of 1,010 variables.</summary>
    private static readonly string Wide = Inputs(10) + Models.Lines(1000, i => $"follower{i}, κ{i % 10}");

    [Fact]
    public void Attractors_are_written_in_small_pieces()
    {
        using var output = new WatchedOutput();
        Assert.Equal(0, Run(Wide, "attractors --json", output, CancellationToken.None));
        Assert.Equal(1024, JsonNode.Parse(output.ToString())!["attractors"]!.AsArray().Count);
        Assert.InRange(output.LongestPiece, 1, output.ToString().Length / 20);
    }

    [Fact]
    public void More_pairs_than_fit_in_memory_are_all_written()
    {
        ToolRun run = ToolRun.Of(Inputs(8), "control --json --pairs --max-memory 4");
        Assert.Equal(0, run.Status);
        Assert.True(run.Output.Length > 4 << 20);

        JsonArray pairs = run.Json["control"]!["pairs"]!.AsArray();
        Assert.Equal(256 * 255, pairs.Count);
        Assert.All(pairs, pair =>
        {
            string before = (string)pair!["before"]!;
            string after = (string)pair["after"]!;
            IEnumerable<string> changed = Enumerable.Range(0, 8).Where(v => before[v] != after[v]).Select(v => $"κ{v}");
            Assert.Equal(changed, pair["toggles"]!.AsArray().Select(name => (string)name!));
        });
    }

    [Fact]
    public void Pairs_are_computed_as_they_are_written_and_a_stop_leaves_no_valid_json()
    {
        using var interrupt = new CancellationTokenSource();
        using var output = new WatchedOutput { OnWrite = interrupt.Cancel };
        Assert.Equal(130, Run(Inputs(6), "control --json --pairs", output, interrupt.Token));
        Assert.Contains("\"pairs\":[{", output.ToString());
        Assert.ThrowsAny<JsonException>(() => JsonNode.Parse(output.ToString()));
    }

    [Fact]
    public void The_time_limit_stops_the_pairs()
    {
        // No machine writes these 268 million pairs within the limit.
        ToolRun run = ToolRun.Of(Inputs(14), "control --json --pairs --max-time 1");
        Assert.Equal(3, run.Status);
        Assert.Contains("time limit of 1 s", run.Error);
        Assert.ThrowsAny<JsonException>(() => run.Json);
    }

    [Fact]
    public void A_table_of_pairs_counts_against_the_memory_limit() =>
        AssertOutgrowsMemory(Inputs(8), "control --max-memory 4", "--pairs");

    [Fact]
    public void A_table_of_attractors_counts_against_the_memory_limit()
    {
        string wider = Wide + Models.Lines(2000, i => $"constant{i}, 0");
        AssertOutgrowsMemory(wider, "attractors --max-memory 6", "--all");
    }

    [Fact]
    public void Listed_sets_count_against_the_memory_limit()
    {
        // Either side of each of the 12 switches, and any of a loop's 20 variables, will do.
        string switches = Models.Lines(12, i => $"p{i}, !q{i}\nq{i}, !p{i}");
        string loop = Models.Lines(20, i => $"r{i}, r{(i + 1) % 20}");
        AssertOutgrowsMemory(switches + loop, "control --json --max-memory 12", "--max-sets 100000");
    }

    [Fact]
    public void The_attractors_own_states_count_against_the_memory_limit()
    {
        string model = Inputs(14) + Models.Lines(1000, i => $"follower{i}, κ0");
        ToolRun run = ToolRun.Of(model, "basins --json --max-memory 16");
        Assert.Equal((3, ""), (run.Status, run.Output));
    }

    private static string Inputs(int count) => Models.Lines(count, i => $"κ{i}, κ{i}");

    private static void AssertOutgrowsMemory(string model, string lineThatFits, string moreOutput)
    {
        Assert.Equal(0, ToolRun.Of(model, lineThatFits).Status);
        ToolRun run = ToolRun.Of(model, $"{lineThatFits} {moreOutput}");
        Assert.Equal((3, ""), (run.Status, run.Output));
        Assert.Contains("memory limit", run.Error);
    }

    private static int Run(string model, string line, TextWriter output, CancellationToken interrupt)
    {
        using var folder = new TempFolder();
        string[] arguments = [.. line.Split(' '), folder.Write("model.bnet", model)];
        return Cli.Run(arguments, new Terminal(output, TextWriter.Null, IsInteractive: false, interrupt));
    }

    private sealed class WatchedOutput : StringWriter
    {
        public Action? OnWrite { get; init; }

        public int LongestPiece { get; private set; }

        public override void Write(string? value)
        {
            LongestPiece = Math.Max(LongestPiece, value?.Length ?? 0);
            OnWrite?.Invoke();
            base.Write(value);
        }
    }
}
