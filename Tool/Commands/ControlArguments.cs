using System.CommandLine;

namespace BnGen.Tool;

/// <summary>The options that state a control problem.</summary>
internal sealed class ControlArguments
{
    private const string Selection = "NUMBER|NAME|MARKERS";

    private readonly Option<bool> _absolute = ModelCommand.Flag("--absolute", "Make the target certain, and not just reachable.");
    private readonly Option<string[]> _among = ModelCommand.Values(
        "--among", Selection, "Switch between these attractors only. Markers are like GATA1=1,PU1=0.");
    private readonly Option<string[]> _from = ModelCommand.Values("--from", Selection, "Start from these attractors.");
    private readonly Option<string> _fromState = StateArgument.Create("Start from a state");
    private readonly Option<string[]> _to = ModelCommand.Values(
        "--to", Selection, "Reach this attractor, or any that matches the markers.");
    private readonly Option<string[]> _exclude = ModelCommand.Values("--exclude", "NAMES", "Never toggle these variables.");
    private readonly Option<string[]> _onlyOn = ModelCommand.Values("--only-on", "NAMES", "Switch these on only.");
    private readonly Option<string[]> _onlyOff = ModelCommand.Values("--only-off", "NAMES", "Switch these off only.");
    private readonly Option<string[]> _costs = ModelCommand.Values("--cost", "NAME=N", "Give a variable a cost other than 1.");
    private readonly Option<bool> _everyState = ModelCommand.Flag("--every-state", "Work from every state of a cyclic source.");

    public ControlArguments(Command command)
    {
        foreach (Option option in new Option[] { _absolute, _among, _from, _fromState, _to, _exclude, _onlyOn, _onlyOff, _costs, _everyState })
            command.Add(option);
    }

    /// <summary>Names, each given alone or in a list with commas.</summary>
    public static List<string> Names(Network network, IEnumerable<string>? lists)
    {
        var names = new List<string>();
        foreach (string list in lists ?? [])
        {
            foreach (string name in network.Variables.Contains(list) ? [list] : Directives.Items(list))
                names.Add(network.Variables[network.IndexOf(name)]);
        }

        return names;
    }

    /// <summary>Reads what can be checked before the analysis, so that a slip is reported at once.</summary>
    public ControlOptions Options(ParseResult parsed, Network network)
    {
        bool hasSource = Has(parsed, _from) || parsed.GetValue(_fromState) is not null;
        if (Has(parsed, _among) && (hasSource || Has(parsed, _to)))
            throw new ArgumentException("--among gives both sources and targets. Leave out --from, --from-state and --to.");
        if (parsed.GetValue(_fromState) is not null && (Has(parsed, _from) || parsed.GetValue(_to)?.Length != 1))
            throw new ArgumentException("--from-state takes one --to and no --from.");
        var options = new ControlOptions
        {
            Mode = parsed.GetValue(_absolute) ? ControlMode.Absolute : ControlMode.Existential,
            Excluded = Names(network, parsed.GetValue(_exclude)),
            OnlyOn = Names(network, parsed.GetValue(_onlyOn)),
            OnlyOff = Names(network, parsed.GetValue(_onlyOff)),
            Costs = Costs(parsed.GetValue(_costs) ?? []),
            FromEveryState = parsed.GetValue(_everyState),
        };
        _ = ControlOptions.Resolve(options, network);
        return options;
    }

    public Control<NetworkState> Solve(
        ParseResult parsed, Landscape<NetworkState> landscape, ControlOptions options, CancellationToken token)
    {
        if (Has(parsed, _among))
            return landscape.AllPairsControl(Attractors(landscape, parsed.GetValue(_among)!), options, token);
        if (parsed.GetValue(_fromState) is { } state)
            return landscape.TargetControl(
                StateArgument.Read(landscape.Dynamics, state), Target(landscape, parsed.GetValue(_to)![0]), options, token);
        return !Has(parsed, _from) && !Has(parsed, _to)
            ? landscape.FullControl(options, token)
            : landscape.AllPairsControl(
                Has(parsed, _from) ? Attractors(landscape, parsed.GetValue(_from)!) : landscape.Attractors,
                Has(parsed, _to) ? parsed.GetValue(_to)!.Select(text => Target(landscape, text)) : landscape.Attractors,
                options, token);
    }

    /// <summary>What the control is to do, in words.</summary>
    public string Describe(ParseResult parsed) =>
        Has(parsed, _among) ? "switch between the chosen attractors"
        : parsed.GetValue(_fromState) is not null || Has(parsed, _from) || Has(parsed, _to) ? "reach each target from each source"
        : "switch between all attractors";

    private static bool Has(ParseResult parsed, Option<string[]> option) => parsed.GetValue(option) is { Length: > 0 };

    private static Dictionary<string, int> Costs(string[] lists)
    {
        var costs = new Dictionary<string, int>();
        foreach (string item in lists.SelectMany(Directives.Items))
        {
            int equals = item.LastIndexOf('=');
            if (equals < 0 || !int.TryParse(item.AsSpan(equals + 1), CultureInfo.InvariantCulture, out int cost))
                throw new ArgumentException($"--cost takes NAME=N with a whole number, not {Wording.Quote(item)}.");
            if (!costs.TryAdd(item[..equals].Trim(), cost))
                throw new ArgumentException($"{Wording.Quote(item[..equals])} is given two costs. Keep one.");
        }

        return costs;
    }

    private static IEnumerable<Attractor<NetworkState>> Attractors(Landscape<NetworkState> landscape, string[] selections) =>
        selections
        .SelectMany(text => text.Contains('=') ? [text] : Directives.Items(text))
        .Select(text => Target(landscape, text))
        .SelectMany(target =>
            target is Phenotype<NetworkState> phenotype ? phenotype.Attractors : [(Attractor<NetworkState>)target]);

    private static Target<NetworkState> Target(Landscape<NetworkState> landscape, string text) =>
        text.Contains('=') ? landscape.Phenotype(text)
        : !int.TryParse(text.TrimStart('#'), CultureInfo.InvariantCulture, out int number) ? landscape.Attractor(text)
        : number >= 0 && number < landscape.Attractors.Count ? landscape.Attractors[number]
        : throw new ArgumentException(
            $"There is no attractor {number}. They are numbered from 0 to {landscape.Attractors.Count - 1}.");
}
