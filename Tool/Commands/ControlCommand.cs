using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen control</c>.</summary>
internal sealed class ControlCommand : ModelCommand
{
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<string[]> _check = Values(
        "--check", "NAMES", "Say whether this set is a control. If not, the exit status is 1.");
    private readonly Option<bool> _pairs = Flag("--pairs", "Show the source state and the toggles for each pair.");
    private readonly Option<bool> _witness = Flag(
        "--witness", "Show, for each pair, a trajectory from the toggled state into the target.");
    private readonly Option<bool> _minimal = Flag("--minimal", "Also list the sets that are minimal, whatever their size.");
    private readonly Option<bool> _blocks = Flag("--blocks", "Show each block's local minimum, and their lower bound.");
    private readonly Option<string> _maxSets = Value(
        "--max-sets", "N", $"The most sets to list. The default is {ControlRequest.DefaultMostSets}.");
    private readonly Option<bool> _all = Flag("--all", "List every attractor, and the distances however many they are.");
    private readonly ControlArguments _problem;
    private readonly AnalysisArguments _analysis;

    public ControlCommand()
        : base("control", "Find the fewest variables to toggle to switch between attractors.",
            "myeloid.bnet --from Erythrocyte --to PU1=1 --witness")
    {
        Add(_json);
        _problem = new ControlArguments(this);
        foreach (Option option in new Option[] { _check, _pairs, _witness, _minimal, _blocks, _maxSets, _all })
            Add(option);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        ControlRequest request = Request(parsed, network);
        ControlSummary summary = parsed.GetValue(_json)
            ? PrintJson(parsed, network, request, terminal)
            : PrintText(parsed, network, request, terminal);
        return summary.Failure is null ? ExitStatus.Done : ExitStatus.NoControl;
    }

    private ControlRequest Request(ParseResult parsed, Network network)
    {
        bool isJson = parsed.GetValue(_json);
        bool asksForPairs = parsed.GetValue(_pairs) || parsed.GetValue(_witness);
        int usualMostInMatrix = isJson ? ControlRequest.DefaultMostInMatrix : ControlText.MostInMatrix;
        int usualMostPairs = isJson ? 0 : ControlText.MostPairs;
        return new ControlRequest(_problem.Options(parsed, network), _problem.Describe(parsed))
        {
            Proposed = parsed.GetValue(_check) is { Length: > 0 } proposed ? ControlArguments.Names(network, proposed) : null,
            Overview = new ListRequest { WithBasins = true, MayGroup = !isJson && !parsed.GetValue(_all) },
            MostSets = Positive(parsed, _maxSets) ?? ControlRequest.DefaultMostSets,
            MostInMatrix = parsed.GetValue(_all) ? int.MaxValue : usualMostInMatrix,
            MostPairs = asksForPairs ? int.MaxValue : usualMostPairs,
            WithWitness = parsed.GetValue(_witness),
            WithMinimal = parsed.GetValue(_minimal),
            WithBlocks = parsed.GetValue(_blocks),
        };
    }

    private ControlSummary PrintJson(ParseResult parsed, Network<NetworkState> network, ControlRequest request, Terminal terminal)
    {
        ControlSummary summary = _analysis.Run(
            parsed, network, terminal,
            work: (dynamics, token) => Solve(parsed, dynamics.Analyze(token), request, token),
            stream: solved => WriteJson(terminal.Output, solved));
        if (summary.Failure is { } failure)
            terminal.Error.WriteLine(failure);
        return summary;
    }

    private ControlSummary PrintText(ParseResult parsed, Network<NetworkState> network, ControlRequest request, Terminal terminal)
    {
        var (summary, pairs) = _analysis.Run(parsed, network, terminal, (dynamics, token) =>
        {
            ControlSummary solved = Solve(parsed, dynamics.Analyze(token), request, token);
            return (solved, PairTable.Of(solved));
        });
        new LandscapeText(terminal.Output, summary.Landscape).Write();
        new ControlText(terminal.Output, summary, pairs).Write();
        return summary;
    }

    private ControlSummary Solve(
        ParseResult parsed, Landscape<NetworkState> landscape, ControlRequest request, CancellationToken token) =>
        new(landscape, _problem.Solve(parsed, landscape, request.Options, token), request, token);

    private static void WriteJson(TextWriter output, ControlSummary summary) => JsonOutput.Write(output, json =>
    {
        new Heading(summary.Landscape.Dynamics).Write(json);
        new LandscapeJson(json, summary.Landscape).Write();
        new ControlJson(json, summary).Write();
    });
}
