using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen report</c>.</summary>
internal sealed class ReportCommand : ModelCommand
{
    private readonly OutputFile _output;
    private readonly ControlArguments _problem;
    private readonly AnalysisArguments _analysis;

    public ReportCommand()
        : base("report", "Write the graph, attractors, basins and control as one page, or the marked graph as DOT.",
            "myeloid.bnet -o report.html")
    {
        _output = new OutputFile(this);
        _problem = new ControlArguments(this);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string? path = _output.PathIn(parsed, PathIn(parsed));
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        var request = new ControlRequest(
            _problem.Options(parsed, network), _problem.Describe(parsed))
        { MostSets = 20, MostPairs = ReportPage.MostPairs };
        ControlSummary? summary = null;
        string text = _analysis.Run(parsed, network, terminal, (dynamics, token) =>
        {
            Landscape<NetworkState> landscape = dynamics.Analyze(token);
            summary = new ControlSummary(landscape, _problem.Solve(parsed, landscape, request.Options, token), request, token);
            return Path.GetExtension(path)?.ToUpperInvariant() is ".DOT" or ".GV"
                ? DotWriter.Write(network, summary.ShownSet ?? [])
                : new ReportPage(summary, token).Write();
        });
        OutputFile.Write(path, text, terminal);
        if (summary!.Failure is not { } failure)
            return ExitStatus.Done;
        terminal.Error.WriteLine(failure);
        return ExitStatus.NoControl;
    }
}
