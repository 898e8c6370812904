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
    private readonly Option<string[]> _exclude = ModelCommand.Values(
        "--exclude", "NAMES", "Never toggle or hold these variables.");
    private readonly Option<string[]> _onlyOn = ModelCommand.Values("--only-on", "NAMES", "Switch or hold these on only.");
    private readonly Option<string[]> _onlyOff = ModelCommand.Values("--only-off", "NAMES", "Switch or hold these off only.");
    private readonly Option<string[]> _costs = ModelCommand.Values("--cost", "NAME=N", "Give a variable a cost other than 1.");
    private readonly Option<bool> _everyState = ModelCommand.Flag("--every-state", "Work from every state of a cyclic source.");

    public ControlArguments(Command command)
    {
        Option[] options = [_absolute, _among, _from, _fromState, _to, _exclude, _onlyOn, _onlyOff, _costs, _everyState];
        foreach (Option option in options)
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
    public ControlRequest Request(ParseResult parsed, Network network) => new(Question(parsed), Options(parsed, network));

    private ControlQuestion Question(ParseResult parsed)
    {
        string[] among = parsed.GetValue(_among) ?? [];
        string[] from = parsed.GetValue(_from) ?? [];
        string[] to = parsed.GetValue(_to) ?? [];
        string? state = parsed.GetValue(_fromState);
        if (among.Length > 0 && (from.Length > 0 || state is not null || to.Length > 0))
            throw new ArgumentException("--among gives both sources and targets. Leave out --from, --from-state and --to.");
        if (state is not null && (from.Length > 0 || to.Length != 1))
            throw new ArgumentException("--from-state takes one --to and no --from.");
        return new ControlQuestion(among, from, state, to);
    }

    private ControlOptions Options(ParseResult parsed, Network network)
    {
        var options = new ControlOptions
        {
            Mode = parsed.GetValue(_absolute) ? ControlMode.Absolute : ControlMode.Existential,
            Excluded = Names(network, parsed.GetValue(_exclude)),
            OnlyOn = Names(network, parsed.GetValue(_onlyOn)),
            OnlyOff = Names(network, parsed.GetValue(_onlyOff)),
            Costs = OptionValues.ByName<int>(parsed, _costs, "a whole number"),
            FromEveryState = parsed.GetValue(_everyState),
        };
        _ = ControlOptions.Resolve(options, network);
        return options;
    }
}
