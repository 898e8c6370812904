namespace BnGen.Benchmarks;

/// <summary>A line of the tool's arguments, the model first, as a case for a benchmark. Update is asynchronous.</summary>
internal sealed class CommandCase(string line)
{
    private readonly string[] _words = line.Split(' ');

    public string Name => Path.GetFileName(_words[0]);

    /// <summary>The network, with the orders that the generator would give it.</summary>
    public Network<NetworkState> Network =>
        field ??= new(Name, BnGen.Network.Load(_words[0]).Compiled.WithPreparedOrders(), []);

    public AnalysisOptions Options => new()
    {
        Pins = Values("--pin").ToDictionary(pin => pin[..^2], pin => pin[^1] == '1'),
        Inputs = Value("--inputs") is { } value ? value == "1" : null,
    };

    /// <summary>The lines of some files that have an option or, with no file, lines on the benchmark's own models.</summary>
    public static IEnumerable<CommandCase> Read(IEnumerable<string> files, string option, string[] own)
    {
        string[] lines = [.. files.SelectMany(File.ReadLines).Where(line => line.Contains($" {option} "))];
        IEnumerable<string> chosen = lines.Length > 0 ? lines : own.Select(line => Path.Combine(Measure.ModelFolder, line));
        return chosen.Select(line => new CommandCase(line));
    }

    public bool Has(string flag) => _words.Contains(flag);

    public string? Value(string option) => Values(option).FirstOrDefault();

    public int Number(string option) => int.Parse(Value(option)!, null);

    private IEnumerable<string> Values(string option) => _words.Skip(1).Where((_, before) => _words[before] == option);
}

/// <summary>A problem of held control, with the original network analysed as far as it needs.</summary>
internal sealed class HoldCase
{
    public HoldCase(CommandCase line)
    {
        Network = line.Network;
        Options = line.Options;
        Kind = Enum.Parse<HoldKind>(line.Value("--hold")!, ignoreCase: true);
        MaxSize = line.Number("--max-size");
        Control = new ControlOptions
        {
            Mode = line.Has("--absolute") ? ControlMode.Absolute : ControlMode.Existential,
            Excluded = line.Value("--exclude")?.Split(',') ?? [],
        };
        Dynamics<NetworkState> dynamics = Network.Explore(Options);
        string target = line.Value("--to")!;
        Target = target.Contains('=') ? dynamics.Phenotype(target) : dynamics.Analyze().Attractors[line.Number("--to")];
        Source = line.Has("--from") ? dynamics.Analyze().Attractors[line.Number("--from")] : null;
        HoldProblem<NetworkState> fromAny = dynamics.Holds(Kind, Target, Control);
        Problem = Source is null ? fromAny : fromAny.From(Source);
    }

    public Network<NetworkState> Network { get; }

    public AnalysisOptions Options { get; }

    public ControlOptions Control { get; }

    public HoldKind Kind { get; }

    public int MaxSize { get; }

    public Target<NetworkState> Target { get; }

    public Attractor<NetworkState>? Source { get; }

    public HoldProblem<NetworkState> Problem { get; }
}
