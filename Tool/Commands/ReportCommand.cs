using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen report</c>.</summary>
internal sealed class ReportCommand : ModelCommand
{
    private const int MostSets = 20;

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
        bool isGraph = Path.GetExtension(path)?.ToUpperInvariant() is ".DOT" or ".GV";
        ControlRequest problem = _problem.Request(parsed, network) with { MostSets = MostSets };
        ControlRequest request = isGraph ? problem : problem with
        {
            Overview = new ListRequest { WithBasins = true, MayGroup = true },
            NeedsEveryAttractor = true,
            MostPairs = ReportPage.MostPairs,
        };
        var (text, failure) = _analysis.Run(parsed, network, terminal, (dynamics, token) =>
        {
            var summary = new ControlSummary(dynamics, request, token);
            string written = isGraph ? DotWriter.Write(network, summary.ShownSet ?? []) : new ReportPage(summary, token).Write();
            return (written, summary.Failure);
        });
        OutputFile.Write(path, text, terminal);
        if (failure is null)
            return ExitStatus.Done;
        terminal.Error.WriteLine(failure);
        return ExitStatus.NoControl;
    }
}
