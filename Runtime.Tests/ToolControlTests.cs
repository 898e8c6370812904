using System.Text.Json.Nodes;

namespace BnGen.Tests;

/// <summary>What <c>bngen control</c> prints beside the minimum sets.</summary>
public class ToolControlTests
{
    private const int Networks = 120;
    private const int Variables = 7;

    [Fact]
    public void The_minimal_sets_are_the_controls_that_hold_no_other()
    {
        int withSeveralSizes = 0;
        for (int seed = 0; seed < Networks; seed++)
        {
            ControlMode mode = seed % 2 == 0 ? ControlMode.Existential : ControlMode.Absolute;
            RandomNetwork network = RandomNetwork.Any(seed, Variables);
            var truth = new BruteForce(network, new AnalysisOptions());
            List<int> controls = Controls(truth, mode);
            List<int> minimal = controls.FindAll(set => !controls.Exists(other => IsProperSubset(other, set)));

            JsonNode printed = Control(network, mode, "--minimal")["minimal"]!;
            Assert.Equal(minimal, printed["sets"]!.AsArray().Select(Mask).Order());
            Assert.Equal($"{minimal.Count}", (string?)printed["count"]);
            if (minimal.DistinctBy(int.PopCount).Count() > 1)
                withSeveralSizes++;
        }

        Assert.True(withSeveralSizes > 0, "No network tells the minimal sets from the minimum ones.");
    }

    [Fact]
    public void The_lower_bound_adds_up_the_blocks()
    {
        // A switch is flipped from either side. Nothing else moves an input, and a follower needs no toggle.
        JsonNode control = ToolRun.Of(Models.Switch + "\ni, i\nfollower, p", "control --json --blocks").Json["control"]!;
        Dictionary<string, int> costs = control["blocks"]!.AsArray()
            .ToDictionary(block => (string)block!["variables"]![0]!, block => (int)block!["cost"]!);
        Assert.Equal(new Dictionary<string, int> { ["p"] = 1, ["i"] = 1, ["follower"] = 0 }, costs);
        Assert.Equal(2, (int)control["lowerBound"]!);
    }

    private static List<int> Controls(BruteForce truth, ControlMode mode)
    {
        IEnumerable<HashSet<int>> basins = truth.Attractors.Select((_, attractor) => truth.Basin(mode, attractor));
        return new BruteControl(truth, new ControlOptions { Mode = mode }).Controls(truth.Attractors, [.. basins]);
    }

    private static JsonNode Control(RandomNetwork network, ControlMode mode, string flag)
    {
        string absolute = mode == ControlMode.Absolute ? " --absolute" : "";
        return ToolRun.Of(network.Bnet, $"control --json {flag}{absolute}").Json["control"]!;
    }

    private static bool IsProperSubset(int part, int whole) => part != whole && (part & ~whole) == 0;

    private static int Mask(JsonNode? names) => BruteForce.Mask(names!.AsArray().Select(name => (string)name!));
}
