using System.Text.Json.Nodes;

namespace BnGen.Testing;

/// <summary>A seeded network with inputs, in one update mode and sometimes with pins, for the tool and for brute force.</summary>
internal sealed class ToolCase
{
    private const int Variables = 8;

    private readonly string _flags;

    private ToolCase(int seed)
    {
        Random = new Random(seed);
        int inputs = seed % 4;
        Network = inputs == 0 ? RandomNetwork.Any(seed, Variables) : RandomNetwork.WithInputs(seed, Variables, inputs);
        Dictionary<string, bool> pins = seed % 3 == 0 ? Network.Pins(seed) : [];
        IsSynchronous = seed / 4 % 2 == 1;
        UpdateMode update = IsSynchronous ? UpdateMode.Synchronous : UpdateMode.Asynchronous;
        Truth = new BruteForce(Network, new AnalysisOptions { Update = update, Pins = pins });
        Inputs = BruteForce.Mask(Network.Load().Inputs) & Truth.Free;
        _flags = string.Concat(pins.Select(pin => $" --pin {pin.Key}={(pin.Value ? 1 : 0)}")) + (IsSynchronous ? " --sync" : "");
    }

    public Random Random { get; }

    public RandomNetwork Network { get; }

    public bool IsSynchronous { get; }

    public BruteForce Truth { get; }

    /// <summary>The free inputs, as a mask.</summary>
    public int Inputs { get; }

    public int[] Attractors => [.. Enumerable.Range(0, Truth.Attractors.Count)];

    /// <summary>A switch that any of 40 inputs holds on.</summary>
    public static string ManyInputs { get; } = $"p, !q | {JoinInputs(40, " | ")}\nq, !p\n" + Models.Lines(40, i => $"i{i}, i{i}");

    public static IEnumerable<ToolCase> Many(int count) => Enumerable.Range(0, count).Select(seed => new ToolCase(seed));

    public static string JoinInputs(int count, string between) =>
        string.Join(between, Enumerable.Range(0, count).Select(i => $"i{i}"));

    public static string[] Strings(JsonNode? array) => [.. array!.AsArray().Select(item => (string)item!)];

    public static string[] Strings(JsonNode? objects, string field) =>
        [.. objects!.AsArray().Select(item => (string)item![field]!)];

    /// <summary>The states among some in which a printed condition holds.</summary>
    public static IEnumerable<int> Satisfying(string condition, int variables, IEnumerable<int> states)
    {
        var network = BnGen.Network.Parse(Models.Lines(variables, v => $"v{v}, v{v}") + $"\nholds, {condition}");
        return states.Where(state =>
        {
            IEnumerable<string> active = Enumerable.Range(0, variables).Where(v => (state >> v & 1) != 0).Select(v => $"v{v}");
            return network.Step(network.CreateState(active))[variables];
        });
    }

    public ToolRun Run(string line) => ToolRun.Of(Network.Bnet, line + _flags);

    public int RandomState() => Truth.States[Random.Next(Truth.States.Length)];

    public int[] SettingsOf(IEnumerable<int> attractors) =>
        [.. attractors.Select(attractor => Truth.Attractors[attractor].First() & Inputs).Distinct().Order()];

    /// <summary>Values for two variables, with the attractors that match them. There may be none.</summary>
    public (string Markers, int[] Members) RandomPhenotype()
    {
        string state = Truth.Text(Truth.Attractors[Random.Next(Truth.Attractors.Count)].First());
        int[] marked = [Random.Next(Variables / 2), Random.Next(Variables / 2, Network.Count)];
        int[] members = Array.FindAll(Attractors, attractor => marked.All(v => Truth.Pattern(attractor)[v] == state[v]));
        return (string.Join(',', marked.Select(v => $"v{v}={state[v]}")), members);
    }
}
