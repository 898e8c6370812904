using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen report</c>.</summary>
internal sealed class ReportCommand : ModelCommand
{
    private const int MostSets = 20;

    private readonly Option<string[]> _check = Values("--check", "VALUES", "Show whether a hold such as A=1,B=0 works, and why.");
    private readonly Option<bool> _minimal = Flag("--minimal", "Also list the minimal holds, up to --max-size.");
    private readonly Option<string> _maxSets = Value(
        "--max-sets", "N", $"The most sets, holds or routes to list. The default is {MostSets}.");
    private readonly OutputFile _output;
    private readonly ControlArguments _problem;
    private readonly HoldArguments _holds;
    private readonly AnalysisArguments _analysis;

    public ReportCommand()
        : base("report", "Write the graph, attractors, basins and control as one page, or the marked graph as DOT.",
            "myeloid.bnet -o report.html")
    {
        _output = new OutputFile(this);
        _problem = new ControlArguments(this);
        _holds = new HoldArguments(this);
        Add(_check);
        Add(_minimal);
        Add(_maxSets);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string? path = _output.PathIn(parsed, PathIn(parsed));
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        bool isGraph = Path.GetExtension(path)?.ToUpperInvariant() is ".DOT" or ".GV";
        var (text, failure) = Answer(parsed, network, isGraph, terminal);
        OutputFile.Write(path, text, terminal);
        if (failure is null)
            return ExitStatus.Done;
        terminal.Error.WriteLine(failure);
        return ExitStatus.NoControl;
    }

    private static Written Toggles(Dynamics<NetworkState> dynamics, ControlRequest problem, bool isGraph, CancellationToken token)
    {
        ControlRequest request = isGraph ? problem : problem with
        {
            Overview = new ListRequest { WithBasins = true, MayGroup = true },
            NeedsEveryAttractor = true,
            MostPairs = ReportPage.MostPairs,
        };
        var summary = new ControlSummary(dynamics, request, token);
        string text = isGraph
            ? DotWriter.Write(dynamics.Network, new GraphMarks(summary.ShownSet ?? []))
            : new ReportPage(summary, token).Write();
        return new Written(text, summary.Failure);
    }

    private static Written Holds(HoldSummary summary, bool isGraph, CancellationToken token)
    {
        string text = isGraph
            ? DotWriter.Write(summary.Dynamics.Network, new GraphMarks(summary.Shown))
            : new HoldPage(summary, token).Write();
        return new Written(text, summary.Failure);
    }

    private static Written Routes(Dynamics<NetworkState> dynamics, RouteRequest request, bool isGraph, CancellationToken token)
    {
        ListRequest? overview = isGraph ? null : new ListRequest { MayGroup = true };
        var summary = new RouteSummary(dynamics, request with { Overview = overview }, token);
        return new Written(isGraph ? RouteDotWriter.Write(summary) : new RoutePage(summary, token).Write(), summary.Failure);
    }

    private Written Answer(ParseResult parsed, Network<NetworkState> network, bool isGraph, Terminal terminal)
    {
        ControlRequest problem = _problem.Request(parsed, network) with { MostSets = Positive(parsed, _maxSets) ?? MostSets };
        if (_holds.Routes(parsed, problem) is { } routes)
        {
            OptionValues.Refuse(parsed, "does not apply to routes. Drop it or --steps.", _check, _minimal);
            return _analysis.Run(parsed, network, terminal, (dynamics, token) => Routes(dynamics, routes, isGraph, token));
        }

        if (_holds.Holds(parsed, network, problem, _check, _minimal) is { } holds)
        {
            SearchClock clock = _analysis.StartClock(parsed, terminal);
            return _analysis.Run(
                parsed, network, terminal,
                work: (dynamics, token) => Holds(new HoldSummary(dynamics, holds, clock, token), isGraph, token),
                advice: HoldRequest.Advice);
        }

        OptionValues.Refuse(parsed, "is for holds in a report. Add --hold or --from-any, or leave it out.", _check, _minimal);
        return _analysis.Run(parsed, network, terminal, (dynamics, token) => Toggles(dynamics, problem, isGraph, token));
    }

    /// <summary>A page or a graph, and why there is no control, if so.</summary>
    private sealed record Written(string Text, string? Failure);
}
