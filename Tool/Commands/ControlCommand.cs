using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen control</c>.</summary>
internal sealed class ControlCommand : ModelCommand
{
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _controlOnly = Flag(
        "--control-only", "Leave out the attractors, their basins and the distances, and do not compute them.");
    private readonly Option<string[]> _check = Values(
        "--check", "NAMES|VALUES", "Say whether this set, or a hold such as A=1,B=0, works. If not, the exit status is 1.");
    private readonly Option<bool> _pairs = Flag("--pairs", "Show the source state and the toggles for each pair.");
    private readonly Option<bool> _witness = Flag(
        "--witness", "Show, for each pair, a trajectory from the toggled state into the target.");
    private readonly Option<bool> _minimal = Flag(
        "--minimal", "Also list the minimal sets, whatever their size, or the minimal holds up to --max-size.");
    private readonly Option<bool> _blocks = Flag("--blocks", "Show each block's local minimum, and their lower bound.");
    private readonly Option<string> _maxSets = Value(
        "--max-sets", "N", $"The most sets or holds to list. The default is {ControlRequest.DefaultMostSets}.");
    private readonly Option<bool> _all = Flag("--all", "List every attractor, and the distances however many they are.");
    private readonly ControlArguments _problem;
    private readonly HoldArguments _holds;
    private readonly AnalysisArguments _analysis;

    public ControlCommand()
        : base("control", "Find the fewest variables to toggle or hold to switch between attractors.",
            "myeloid.bnet --from Erythrocyte --to PU1=1 --witness")
    {
        Add(_json);
        _problem = new ControlArguments(this);
        _holds = new HoldArguments(this);
        foreach (Option option in new Option[] { _controlOnly, _check, _pairs, _witness, _minimal, _blocks, _maxSets, _all })
            Add(option);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        ControlRequest problem = _problem.Request(parsed, network) with
        {
            MostSets = Positive(parsed, _maxSets) ?? ControlRequest.DefaultMostSets,
        };
        if (_holds.Routes(parsed, problem) is { } routes)
            return PrintRoutes(parsed, network, routes, terminal);
        if (_holds.Holds(parsed, network, problem, _check, _minimal) is { } holds)
            return PrintHolds(parsed, network, holds, terminal);

        ControlRequest request = Request(parsed, network, problem);
        ControlSummary summary = parsed.GetValue(_json)
            ? PrintJson(parsed, network, request, terminal)
            : PrintText(parsed, network, request, terminal);
        return Conclude(parsed, summary.Failure, terminal);
    }

    private ExitStatus PrintHolds(ParseResult parsed, Network<NetworkState> network, HoldRequest request, Terminal terminal)
    {
        OptionValues.Refuse(
            parsed, "is for toggles. Leave it out, and use --check for a hold's evidence.", _pairs, _witness, _blocks, _all);
        bool isJson = parsed.GetValue(_json);
        SearchClock clock = _analysis.StartClock(parsed, terminal);
        HoldSummary summary = _analysis.Run(
            parsed, network, terminal,
            work: (dynamics, token) => new HoldSummary(dynamics, request with { ExplainsFirst = !isJson }, clock, token),
            advice: HoldRequest.Advice);
        if (isJson)
            WriteJson(terminal.Output, summary.Dynamics, landscape: null, json => new HoldJson(json, summary).Write());
        else
            new HoldText(terminal.Output, summary).Write();
        return Conclude(parsed, summary.Failure, terminal);
    }

    private ExitStatus PrintRoutes(ParseResult parsed, Network<NetworkState> network, RouteRequest request, Terminal terminal)
    {
        OptionValues.Refuse(
            parsed, "does not apply to routes. Drop it or --steps.", _check, _minimal, _pairs, _witness, _blocks, _all);
        bool isJson = parsed.GetValue(_json);
        bool listsAttractors = !parsed.GetValue(_controlOnly) && !(isJson && request.Kind is not null);
        ListRequest? overview = listsAttractors ? new ListRequest { MayGroup = !isJson } : null;
        RouteSummary summary = _analysis.Run(
            parsed, network, terminal,
            work: (dynamics, token) => new RouteSummary(dynamics, request with { Overview = overview }, token));
        if (isJson)
            WriteJson(terminal.Output, summary.Dynamics, summary.Landscape, json => new RouteJson(json, summary).Write());
        else
            new RouteText(summary).Write(terminal.Output);
        return Conclude(parsed, summary.Failure, terminal);
    }

    /// <summary>The status. The text has said why a control fails, and beside JSON that goes to standard error.</summary>
    private ExitStatus Conclude(ParseResult parsed, string? failure, Terminal terminal)
    {
        if (failure is null)
            return ExitStatus.Done;
        if (parsed.GetValue(_json))
            terminal.Error.WriteLine(failure);
        return ExitStatus.NoControl;
    }

    private ControlRequest Request(ParseResult parsed, Network network, ControlRequest problem)
    {
        bool asksForPairs = parsed.GetValue(_pairs) || parsed.GetValue(_witness);
        int usualMostPairs = parsed.GetValue(_json) ? 0 : ControlText.MostPairs;
        return WithOverview(parsed, problem with
        {
            NeedsEveryAttractor = asksForPairs && problem.Question.SpansSettings,
            Proposed = parsed.GetValue(_check) is { Length: > 0 } proposed ? ControlArguments.Names(network, proposed) : null,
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
        return _analysis.Run(
            parsed, network, terminal, (dynamics, token) => new ControlSummary(dynamics, request, token), Stream);

        void Stream(ControlSummary summary) =>
            WriteJson(terminal.Output, summary.Dynamics, summary.Landscape, json => new ControlJson(json, summary).Write());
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

    private static void WriteJson(
        TextWriter output, Dynamics<NetworkState> dynamics, LandscapeSummary? landscape, Action<JsonOutput> writeControl)
    {
        JsonOutput.Write(output, json =>
        {
            new Heading(dynamics).Write(json);
            if (landscape is not null)
                new LandscapeJson(json, landscape).Write();
            writeControl(json);
        });
    }
}
