using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen control</c>.</summary>
internal sealed class ControlCommand : ModelCommand
{
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _controlOnly = Flag(
        "--control-only", "Leave out the attractors, their basins and the distances, and do not compute them.");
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
        foreach (Option option in new Option[] { _controlOnly, _check, _pairs, _witness, _minimal, _blocks, _maxSets, _all })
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
        bool asksForPairs = parsed.GetValue(_pairs) || parsed.GetValue(_witness);
        int usualMostPairs = parsed.GetValue(_json) ? 0 : ControlText.MostPairs;
        ControlRequest problem = _problem.Request(parsed, network);
        return WithOverview(parsed, problem with
        {
            NeedsEveryAttractor = asksForPairs && problem.Question.SpansSettings,
            Proposed = parsed.GetValue(_check) is { Length: > 0 } proposed ? ControlArguments.Names(network, proposed) : null,
            MostSets = Positive(parsed, _maxSets) ?? ControlRequest.DefaultMostSets,
            MostPairs = asksForPairs ? int.MaxValue : usualMostPairs,
            WithWitness = parsed.GetValue(_witness),
            WithMinimal = parsed.GetValue(_minimal),
            WithBlocks = parsed.GetValue(_blocks),
        });
    }

    /// <summary>Adds what is printed beside the control: attractors, basins and distances.</summary>
    private ControlRequest WithOverview(ParseResult parsed, ControlRequest request)
    {
        bool all = parsed.GetValue(_all);
        if (parsed.GetValue(_controlOnly))
        {
            return all
                ? throw new ArgumentException("--all lists what --control-only leaves out. Keep one.")
                : request with { AllowsAbsentPhenotype = true };
        }

        if (parsed.GetValue(_json))
        {
            return request with
            {
                Overview = new ListRequest { WithBasins = true },
                NeedsEveryAttractor = true,
                MostInMatrix = all ? int.MaxValue : ControlRequest.DefaultMostInMatrix,
            };
        }

        // Only full control is about every basin.
        bool isFull = request.Question.IsFull;
        int mostInMatrix = all ? int.MaxValue : ControlText.MostInMatrix;
        return request with
        {
            Overview = new ListRequest { WithBasins = isFull, MayGroup = !all },
            NeedsEveryAttractor = request.NeedsEveryAttractor || (all && request.Question.SpansSettings),
            MostInMatrix = isFull ? mostInMatrix : null,
        };
    }

    private ControlSummary PrintJson(ParseResult parsed, Network<NetworkState> network, ControlRequest request, Terminal terminal)
    {
        ControlSummary summary = _analysis.Run(
            parsed, network, terminal,
            work: (dynamics, token) => new ControlSummary(dynamics, request, token),
            stream: solved => WriteJson(terminal.Output, solved));
        if (summary.Failure is { } failure)
            terminal.Error.WriteLine(failure);
        return summary;
    }

    private ControlSummary PrintText(ParseResult parsed, Network<NetworkState> network, ControlRequest request, Terminal terminal)
    {
        var (summary, pairs) = _analysis.Run(parsed, network, terminal, (dynamics, token) =>
        {
            var solved = new ControlSummary(dynamics, request, token);
            return (solved, PairTable.Of(solved));
        });
        TextWriter output = terminal.Output;
        if (summary.Landscape is { } landscape)
            new LandscapeText(output, landscape).Write();
        else
            new Heading(summary.Dynamics).Write(output);
        new ControlText(output, summary, pairs).Write();
        if (request.Overview is not null && !summary.CanListPairs)
        {
            output.WriteLine();
            output.WriteLine("This holds for the attractors of every setting of the inputs, which were not listed.");
            Array.ForEach(_analysis.Next(parsed, summary.Dynamics).Outcomes(), output.WriteLine);
        }

        return summary;
    }

    private static void WriteJson(TextWriter output, ControlSummary summary) => JsonOutput.Write(output, json =>
    {
        new Heading(summary.Dynamics).Write(json);
        if (summary.Landscape is { } landscape)
            new LandscapeJson(json, landscape).Write();
        new ControlJson(json, summary).Write();
    });
}
