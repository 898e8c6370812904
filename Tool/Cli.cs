using System.CommandLine;
using System.CommandLine.Parsing;
using BnGen.Api;

namespace BnGen.Tool;

internal enum ExitStatus
{
    Done = 0,
    NoControl = 1,
    ExpectationFailed = NoControl,
    BadInput = 2,
    LimitReached = 3,
    Interrupted = 130,
}

/// <summary>Where a run writes, and how it is stopped.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive, CancellationToken Interrupt)
{
    /// <summary>Gives a token that is cancelled once nobody reads the output.</summary>
    public Func<CancellationToken> WatchOutput { get; init; } = () => CancellationToken.None;
}

/// <summary>Parses the command line, runs the command and turns each kind of failure into a message and a status.</summary>
internal static class Cli
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        Command[] commands =
        [
            new AttractorsCommand(), new TrapsCommand(), new BasinsCommand(), new ControlCommand(), new ScreenCommand(),
            new MergeCommand(), new SimulateCommand(), new CheckCommand(), new InfoCommand(), new ReportCommand(),
            new ConvertCommand(),
        ];
        var root = new Command("bngen", """
            Exact attractors, basins and minimum control of Boolean networks.

            Examples:
              bngen attractors myeloid.bnet
              bngen basins myeloid.bnet --markers GATA1,PU1
              bngen control myeloid.bnet --from GATA1=1,EKLF=1 --to PU1=1 --absolute
              bngen screen myeloid.bnet --markers GATA1,PU1 --size 2
              bngen report myeloid.bnet -o report.html

            Exit status: 0 done, 1 no control exists or an expectation fails, 2 bad input or usage, 3 a limit was reached.
            """) { new System.CommandLine.Help.HelpOption(), new VersionOption() };
        foreach (Command command in commands)
            root.Add(command);

        if (arguments is [var first, ..] && IsUnknownWord(first, root))
        {
            Fail(terminal, "bngen", FaultKind.WrongSetting, NoSuchCommand(first, commands));
            return (int)ExitStatus.BadInput;
        }

        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count == 0 && parsed.Action is null && parsed.CommandResult.Command is ModelCommand chosen)
        {
            string place = Place.StartOf(chosen.PathIn(parsed)).ToString();
            bool streams = chosen is ScreenCommand or SimulateCommand && parsed.GetValue<string>("--output") is null;
            Func<ExitStatus> run = streams ? () => RunWhileRead(chosen, parsed, terminal) : () => chosen.Run(parsed, terminal);
            return (int)Execute(run, place, terminal);
        }

        if (parsed.Errors.Count == 0 && parsed.Action is null && parsed.CommandResult.Command is MergeCommand merge)
            return (int)Execute(() => merge.Run(parsed, terminal), "bngen", terminal);
        if (parsed.Errors.Count == 0 && parsed.Action is not null)
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });

        if (arguments.Length == 0)
            root.Parse(["--help"]).Invoke(new InvocationConfiguration { Output = terminal.Error });
        foreach (ParseError error in parsed.Errors)
            Fail(terminal, "bngen", FaultKind.WrongSetting, $"{error.Message} See 'bngen --help'.");
        return (int)ExitStatus.BadInput;
    }

    // Some of the help option's aliases start with a slash.
    private static bool IsUnknownWord(string word, Command root) =>
        !word.StartsWith('-')
        && !root.Subcommands.Any(command => command.Name == word)
        && !root.Options.Any(option => option.Aliases.Contains(word));

    private static string NoSuchCommand(string word, Command[] commands)
    {
        string[] names = Array.ConvertAll(commands, command => command.Name);
        string advice = Wording.Suggest(word, names);
        if (advice.Length == 0)
            advice = $" Start with one of {string.Join(", ", names)}.";
        return $"{Wording.Quote(word)} is not a command.{advice} See 'bngen --help'.";
    }

    // Only for a command whose output is all its result. Where the status is an answer, the work must go on to the end.
    private static ExitStatus RunWhileRead(ModelCommand command, ParseResult parsed, Terminal terminal)
    {
        CancellationToken unread = terminal.WatchOutput();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt, unread);
        using var output = new PromptWriter(terminal.Output, TimeProvider.System);
        try
        {
            return command.Run(parsed, terminal with { Output = output, Interrupt = stop.Token });
        }
        catch (OperationCanceledException) when (unread.IsCancellationRequested && !terminal.Interrupt.IsCancellationRequested)
        {
            return ExitStatus.Done;
        }
    }

    private static ExitStatus Execute(Func<ExitStatus> command, string place, Terminal terminal)
    {
        try
        {
            return command();
        }
        catch (ModelException broken)
        {
            terminal.Error.WriteLine(broken.Message);
            return ExitStatus.BadInput;
        }
        catch (TooManyAttractorsException refusal)
        {
            Fail(terminal, place, FaultKind.LimitPassed, refusal.Message + AnalysisArguments.AdviceOn(Limit.Attractors));
            Array.ForEach(refusal.Advice, terminal.Error.WriteLine);
            return ExitStatus.LimitReached;
        }
        catch (Exception limit) when (limit is LimitExceededException or OutputLimitException)
        {
            Fail(terminal, place, FaultKind.LimitPassed,
                limit.Message + AnalysisArguments.AdviceOn((limit as LimitExceededException)?.Limit));
            return ExitStatus.LimitReached;
        }
        catch (ArgumentException wrong)
        {
            string message = wrong.Message.Replace($" (Parameter '{wrong.ParamName}')", "", StringComparison.Ordinal);
            Fail(terminal, place,
                wrong is UnknownVariableException ? FaultKind.UnknownVariable : FaultKind.WrongSetting, message);
            return ExitStatus.BadInput;
        }
        catch (Exception unreadable) when (unreadable is IOException or UnauthorizedAccessException)
        {
            Fail(terminal, place, FaultKind.FileNotFound, unreadable.Message);
            return ExitStatus.BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Error.WriteLine("Interrupted.");
            return ExitStatus.Interrupted;
        }
    }

    private static void Fail(Terminal terminal, string place, FaultKind kind, string message) =>
        terminal.Error.WriteLine($"{place}: error {Fault.IdOf(kind)}: {Wording.Printable(message)}");
}
