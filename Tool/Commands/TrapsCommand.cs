using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen traps</c>.</summary>
internal sealed class TrapsCommand : ModelCommand
{
    private const int UsuallyListed = 100_000;

    private readonly Option<bool> _json = Flag("--json", "Print JSON.");
    private readonly Option<bool> _maximal = Flag("--maximal", "Give the maximal trap spaces, short of the whole space.");
    private readonly Option<bool> _count = Flag("--count", "Count them, however many they are, and list none.");
    private readonly Option<string> _listed = Value("--max-listed", "N", $"The most to list. The default is {UsuallyListed}.");
    private readonly AnalysisArguments _analysis;

    public TrapsCommand()
        : base("traps", "List or count the minimal trap spaces: values that nothing can change again.", "myeloid.bnet --maximal")
    {
        foreach (Option option in new Option[] { _json, _maximal, _count, _listed })
            Add(option);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        TrapSpaceKind kind = parsed.GetValue(_maximal) ? TrapSpaceKind.Maximal : TrapSpaceKind.Minimal;
        bool onlyCounts = parsed.GetValue(_count);
        if (onlyCounts)
            OptionValues.Refuse(parsed, "does not go with --count, which lists nothing.", _listed);
        int most = Positive(parsed, _listed) ?? UsuallyListed;
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        TrapAnswer answer = _analysis.Run(parsed, network, terminal, (dynamics, stop) => onlyCounts
            ? new TrapAnswer(dynamics, kind, dynamics.CountTrapSpaces(kind, stop), Patterns: null)
            : TrapAnswer.List(dynamics, kind, most, stop));
        if (parsed.GetValue(_json))
            JsonOutput.Write(terminal.Output, answer.Write);
        else
            answer.Write(terminal.Output);
        return ExitStatus.Done;
    }
}
