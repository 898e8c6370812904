using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen attractors</c>.</summary>
internal sealed class AttractorsCommand : ModelCommand
{
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _all = Flag("--all", $"List every attractor, not just the first {LandscapeText.MostListed}.");
    private readonly AnalysisArguments _analysis;

    public AttractorsCommand()
        : base("attractors", "List every attractor, cyclic ones included.", "myeloid.bnet --pin CEBPA=0")
    {
        Add(_json);
        Add(_all);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        LandscapeSummary summary = _analysis.Run(
            parsed, network, terminal, (dynamics, token) => LandscapeSummary.Of(dynamics.Analyze(token), false, token));
        if (parsed.GetValue(_json))
            JsonOutput.Write(terminal.Output, json => new LandscapeJson(json, summary).Write());
        else
            new LandscapeText(terminal.Output, summary, parsed.GetValue(_all)).Write();
        return ExitStatus.Done;
    }
}
