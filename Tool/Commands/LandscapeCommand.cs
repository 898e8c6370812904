using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen attractors</c> and <c>bngen basins</c>.</summary>
internal sealed class LandscapeCommand : ModelCommand
{
    private readonly bool _withBasins;
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _all = Flag("--all", $"List every attractor, not just the first {LandscapeText.MostListed}.");
    private readonly AnalysisArguments _analysis;

    public LandscapeCommand(bool withBasins)
        : base(
            withBasins ? "basins" : "attractors",
            withBasins ? "List the attractors with the sizes of their basins." : "List every attractor, cyclic ones included.",
            withBasins ? "model.sbml --inputs 0 --json" : "myeloid.bnet --pin CEBPA=0")
    {
        _withBasins = withBasins;
        Add(_json);
        Add(_all);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        LandscapeSummary summary = _analysis.Run(
            parsed, network, terminal, (landscape, token) => LandscapeSummary.Of(landscape, _withBasins, token));
        if (parsed.GetValue(_json))
            JsonOutput.Write(terminal.Output, json => new LandscapeJson(json, summary).Write());
        else
            new LandscapeText(terminal.Output, summary, parsed.GetValue(_all)).Write();
        return ExitStatus.Done;
    }
}
