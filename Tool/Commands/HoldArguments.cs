using System.CommandLine;
using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The options that turn a control problem into one of holds or of routes.</summary>
internal sealed class HoldArguments
{
    private readonly Option<string> _hold = ModelCommand.Value(
        "--hold", "temporary|permanent", "Hold variables at values, until the network has settled or for good.");
    private readonly Option<bool> _fromAny = ModelCommand.Flag(
        "--from-any", "Work from every state. Without --hold, the values are set once and released at once.");
    private readonly Option<string> _maxSize = ModelCommand.Value("--max-size", "K", "Try holds of up to K variables only.");
    private readonly Option<string> _steps = ModelCommand.Value(
        "--steps", "N", "Allow up to N interventions, each from one attractor to another.");

    public HoldArguments(Command command)
    {
        foreach (Option option in new Option[] { _hold, _fromAny, _maxSize, _steps })
            command.Add(option);
    }

    /// <summary>The question of routes, or null if none was asked.</summary>
    public RouteRequest? Routes(ParseResult parsed, ControlRequest problem)
    {
        if (ModelCommand.Positive(parsed, _steps) is not int steps)
            return null;
        ControlQuestion ends = problem.Question;
        if (parsed.GetValue(_fromAny) || ends.From.Length != 1 || ends.To.Length != 1)
        {
            throw new ArgumentException("A route leads from one attractor to one target, so --steps takes one --from and one "
                + "--to, and no --from-state, --from-any or --among.");
        }

        HoldKind? kind = Kind(parsed);
        if (kind is null)
            OptionValues.Refuse(parsed, "bounds a hold, and this route has toggles. Add --hold, or leave it out.", _maxSize);
        return new RouteRequest(ends.From[0], ends.To[0], steps, kind, problem.Options, MaxSize(parsed), problem.MostSets);
    }

    /// <summary>The question of holds, or null if it is one of toggles.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="network">The network.</param>
    /// <param name="problem">The sources, the targets and the restrictions.</param>
    /// <param name="check">The command's option for a user's own hold.</param>
    /// <param name="minimal">The command's option for the minimal holds.</param>
    public HoldRequest? Holds(
        ParseResult parsed, Network network, ControlRequest problem, Option<string[]> check, Option<bool> minimal)
    {
        HoldKind? kind = Kind(parsed);
        bool fromAny = parsed.GetValue(_fromAny);
        if (kind is null && !fromAny)
        {
            OptionValues.Refuse(parsed, "bounds a hold. Add --hold or --from-any, or leave it out.", _maxSize);
            return null;
        }

        ControlQuestion ends = problem.Question;
        if (ends.To.Length != 1)
            throw new ArgumentException("A hold has one target, so --hold and --from-any take one --to and no --among.");
        if (fromAny && (ends.From.Length > 0 || ends.FromState is not null))
            throw new ArgumentException("--from-any starts from every state. Leave out --from and --from-state.");
        int? maxSize = MaxSize(parsed);
        if (maxSize is null)
            OptionValues.Refuse(parsed, "tries every hold up to a size. Give that with --max-size.", minimal);
        return new HoldRequest(kind ?? HoldKind.Instant, ends, fromAny, problem.Options)
        {
            MaxSize = maxSize,
            MostSets = problem.MostSets,
            WithMinimal = parsed.GetValue(minimal),
            Proposed = parsed.GetValue(check) is { Length: > 0 } lists ? Proposed(network, lists, check.Name) : null,
        };
    }

    private static Hold Proposed(Network network, string[] lists, string option)
    {
        string text = string.Join(',', lists);
        Cube values = text.Length == 0 ? Cube.Everything(network.Compiled.Words) : network.ParseValues(text, option);
        return Hold.Of(network, values);
    }

    private HoldKind? Kind(ParseResult parsed) => parsed.GetValue(_hold) switch
    {
        null => null,
        "temporary" => HoldKind.Temporary,
        "permanent" => HoldKind.Permanent,
        var other => throw new ArgumentException($"--hold takes temporary or permanent, not {Wording.Quote(other)}."),
    };

    private int? MaxSize(ParseResult parsed)
    {
        if (parsed.GetValue(_maxSize) is not { } text)
            return null;
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int size)
            ? size
            : throw new ArgumentException($"--max-size takes a whole number from 0 up, not {Wording.Quote(text)}.");
    }
}
