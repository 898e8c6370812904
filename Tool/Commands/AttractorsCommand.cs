using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen attractors</c>.</summary>
internal sealed class AttractorsCommand : ModelCommand
{
    private const int DefaultMostMembers = 1000;

    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _all = Flag(
        "--all", $"List every attractor. By default more than {ListRequest.MostUngrouped} are shown in groups.");
    private readonly Option<bool> _count = Flag("--count", "Count them, however many they are, and list none.");
    private readonly Option<bool> _fixedPoints = Flag("--fixed-points", "Leave out the cyclic attractors, which is far quicker.");
    private readonly Option<string> _fromState = StateArgument.Create("Keep to those that a state can reach");
    private readonly Option<bool> _states = Flag("--states", "List each attractor's states: a synchronous cycle in its order.");
    private readonly Option<string> _maxStates = Value(
        "--max-states", "N", $"The most states to list for an attractor. The default is {DefaultMostMembers}.");
    private readonly AnalysisArguments _analysis;

    public AttractorsCommand()
        : base("attractors", "List or count the attractors, cyclic ones included.", "myeloid.bnet --pin CEBPA=0")
    {
        foreach (Option option in new Option[] { _json, _all, _count, _fixedPoints, _fromState, _states, _maxStates })
            Add(option);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        AttractorQuestion question = Question(parsed);
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        bool listsFixedPoints = question is { OnlyFixedPoints: true, FromState: null };
        AttractorAnswer answer = _analysis.Run(
            parsed, network, terminal, question.Answer,
            advice: next => listsFixedPoints ? [.. next.FixedPointCount(), .. next.Outcomes()] : next.Outcomes());
        if (parsed.GetValue(_json))
            JsonOutput.Write(terminal.Output, json => WriteJson(json, answer));
        else
            WriteText(terminal.Output, question, answer);
        return ExitStatus.Done;
    }

    private AttractorQuestion Question(ParseResult parsed)
    {
        bool counts = parsed.GetValue(_count);
        bool withStates = parsed.GetValue(_states);
        int? mostMembers = Positive(parsed, _maxStates);
        if (counts && (withStates || parsed.GetValue(_all)))
            throw new ArgumentException("--count lists no attractors. Leave it out, or leave out --states and --all.");
        if (mostMembers is not null && !withStates)
            throw new ArgumentException("--max-states limits the states that --states lists. Add --states.");

        bool onlyFixedPoints = parsed.GetValue(_fixedPoints);
        string? fromState = parsed.GetValue(_fromState);
        var list = new ListRequest
        {
            MayGroup = !parsed.GetValue(_json) && !parsed.GetValue(_all) && !withStates,
            IsSelection = onlyFixedPoints || fromState is not null,
            MostMembers = withStates ? mostMembers ?? DefaultMostMembers : null,
        };
        return new AttractorQuestion(onlyFixedPoints, fromState, counts ? null : list);
    }

    private static void WriteJson(JsonOutput json, AttractorAnswer answer)
    {
        new Heading(answer.Dynamics).Write(json);
        if (answer.Start is { } start)
        {
            json.Field("fromState").String(start.ToString());
            json.Field("inputsPinned").Boolean(answer.PinsInputs);
        }

        json.Field("attractorCount").Count(answer.Count);
        if (answer.List is { } list)
            new LandscapeJson(json, list).Write();
    }

    private static void WriteText(TextWriter output, AttractorQuestion question, AttractorAnswer answer)
    {
        string noun = (question.OnlyFixedPoints ? "fixed point" : "attractor") + (answer.Count.IsOne ? "" : "s");
        string count = answer.Count.ToString("N0", CultureInfo.InvariantCulture);
        string finding = $"{count} {noun}{(answer.Start is null ? "" : " that the state can reach")}";
        var notes = new List<string>();
        if (answer.PinsInputs)
            notes.Add("The free inputs are pinned to their values in the state, which can reach no other setting.");
        if (answer.List?.Rows is [{ IsNumbered: false }, ..])
            notes.Add("The network's attractors were not all listed, so the numbers in brackets hold for this list only.");

        if (answer.List is { } list)
        {
            new LandscapeText(output, list) { Finding = finding, Notes = notes }.Write();
            return;
        }

        new Heading(answer.Dynamics).Write(output, finding);
        notes.ForEach(output.WriteLine);
    }
}
