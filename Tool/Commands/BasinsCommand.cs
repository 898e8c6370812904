using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen basins</c>.</summary>
internal sealed class BasinsCommand : ModelCommand
{
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _all = Flag("--all", "List every attractor however many they are, and print long conditions.");
    private readonly Option<string[]> _phenotypes = Values(
        "--phenotype", "A=1,B=0", "Give its basins and the inputs that lead to it, and list no attractors. May be repeated.");
    private readonly Option<string[]> _markers = Values(
        "--markers", "NAMES", "Give the patterns on these variables and the inputs that lead to each, and list no attractors.");
    private readonly AnalysisArguments _analysis;

    public BasinsCommand()
        : base("basins", "Size the basins of each attractor, or of phenotypes.", "model.sbml --phenotype Apoptosis=1")
    {
        foreach (Option option in new Option[] { _json, _all, _phenotypes, _markers })
            Add(option);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        string[] phenotypes = parsed.GetValue(_phenotypes) ?? [];
        string[] markerLists = parsed.GetValue(_markers) ?? [];
        if (phenotypes.Length == 0 && markerLists.Length == 0)
            PrintAttractors(parsed, network, terminal);
        else
            PrintPhenotypes(parsed, network, phenotypes, Markers(network, markerLists), terminal);
        return ExitStatus.Done;
    }

    private static List<string> Markers(Network network, string[] lists)
    {
        if (Array.Exists(lists, list => list.Contains('=') && !network.Variables.Contains(list)))
            throw new ArgumentException("--markers takes names, such as A,B. To give their values, use --phenotype A=1,B=0.");
        List<string> names = ControlArguments.Names(network, lists);
        return names.Count > 0 || lists.Length == 0 ? names : throw new ArgumentException("--markers takes at least one name.");
    }

    private void PrintAttractors(ParseResult parsed, Network<NetworkState> network, Terminal terminal)
    {
        bool isJson = parsed.GetValue(_json);
        var request = new ListRequest { WithBasins = true, MayGroup = !isJson && !parsed.GetValue(_all) };
        LandscapeSummary summary = _analysis.Run(
            parsed, network, terminal, (dynamics, token) => LandscapeSummary.Of(dynamics.Analyze(token), request, token));
        if (!isJson)
        {
            new LandscapeText(terminal.Output, summary).Write();
            return;
        }

        JsonOutput.Write(terminal.Output, json =>
        {
            new Heading(summary.Dynamics).Write(json);
            new LandscapeJson(json, summary).Write();
        });
    }

    private void PrintPhenotypes(
        ParseResult parsed, Network<NetworkState> network, string[] phenotypes, List<string> markers, Terminal terminal)
    {
        PhenotypeSummary summary = _analysis.Run(
            parsed, network, terminal,
            work: (dynamics, token) => PhenotypeSummary.Of(dynamics, phenotypes, markers, token),
            advice: _ => ["Each pattern on the markers counts as an attractor. Name fewer markers."]);
        if (parsed.GetValue(_json))
            JsonOutput.Write(terminal.Output, json => new PhenotypeJson(json, summary).Write());
        else
            new PhenotypeText(terminal.Output, summary, parsed.GetValue(_all)).Write();
    }
}
