using System.CommandLine;
using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The options of every command that analyses a network.</summary>
internal sealed class AnalysisArguments
{
    private readonly Option<bool> _sync = ModelCommand.Flag(
        "--sync", "Update all variables at once. The default is one at a time.");
    private readonly Option<string[]> _pins = ModelCommand.Values(
        "--pin", "NAME=0|1", "Fix a variable at a value in every state. May be repeated.");
    private readonly Option<string> _inputs = ModelCommand.Value("--inputs", "0|1", "Pin every input that --pin leaves free.");
    private readonly Option<bool> _declared = ModelCommand.Flag(
        "--declared-inputs", "Pin the inputs to the values that the file gives them, unless --pin names them.");
    private readonly Option<string> _memory = ModelCommand.Value(
        "--max-memory", "MB", "The memory limit. The default is 3072, or half the machine's.");
    private readonly Option<string> _time = ModelCommand.Value("--max-time", "SECONDS", "The time limit for the whole analysis.");
    private readonly Option<string> _attractors = ModelCommand.Value(
        "--max-attractors", "N", "The most attractors to list. The default is 100000.");
    private readonly Option<string> _engine = ModelCommand.Value(
        "--engine", "auto|dense|symbolic", "How to hold sets of states. The answers are the same.");
    private readonly Option<bool> _whole = ModelCommand.Flag(
        "--whole-network", "Do not decompose into blocks. The answers are the same.");
    private readonly ModelCommand _command;
    private bool _hasNoted;

    public AnalysisArguments(ModelCommand command)
    {
        _command = command;
        Option[] options = [_sync, _pins, _inputs, _declared, _memory, _time, _attractors, _engine, _whole];
        foreach (Option option in options)
            command.Add(option);
    }

    public static string AdviceOn(Limit? limit) => limit switch
    {
        Limit.Memory => " See --max-memory, --pin and --inputs.",
        Limit.Time => " See --max-time, --pin and --inputs.",
        Limit.Attractors => " See --pin, --inputs and --max-attractors.",
        _ => "",
    };

    public bool PinsEveryInput(ParseResult parsed, Network network) =>
        parsed.GetValue(_inputs) is not null || network.Inputs.All(Pins(parsed, network).ContainsKey);

    public NextCommands Next(ParseResult parsed, Dynamics<NetworkState> dynamics)
    {
        List<string> subject = [.. _command.ModelWords(parsed)];
        if (parsed.GetValue(_sync))
            subject.Add(_sync.Name);
        foreach (string pins in parsed.GetValue(_pins) ?? [])
            subject.AddRange(_pins.Name, pins);
        if (parsed.GetValue(_inputs) is { } value)
            subject.AddRange(_inputs.Name, value);
        if (parsed.GetValue(_declared))
            subject.Add(_declared.Name);
        return new NextCommands(dynamics, [.. subject]);
    }

    /// <summary>Starts the clock for the searches of a run, which must begin next.</summary>
    public SearchClock StartClock(ParseResult parsed, Terminal terminal) => new(Time(parsed), terminal.Interrupt);

    /// <summary>Does work on the network, within the limits and with a progress bar in a terminal.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="network">The network to analyse.</param>
    /// <param name="terminal">Where to show progress.</param>
    /// <param name="work">Computes the result. It must print nothing.</param>
    /// <param name="stream">Prints a result that computes as it is read: once the bar is gone, but within the limits.</param>
    /// <param name="advice">What to try after too many attractors. By default it is the patterns on the outputs.</param>
    public T Run<T>(
        ParseResult parsed, Network<NetworkState> network, Terminal terminal,
        Func<Dynamics<NetworkState>, CancellationToken, T> work, Action<T>? stream = null,
        Func<NextCommands, string[]>? advice = null)
    {
        AnalysisOptions options = Options(parsed, network);
        NoteIgnoredValues(network, options, terminal);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(terminal.Interrupt);
        TimeSpan? time = Time(parsed);
        if (time is not null)
            deadline.CancelAfter(time.Value);
        try
        {
            T result;
            using (ProgressBar? bar = terminal.IsInteractive ? new ProgressBar(terminal.Error) : null)
                result = work(network.Explore(options with { Progress = bar }), deadline.Token);
            stream?.Invoke(result);
            return result;
        }
        catch (OperationCanceledException) when (!terminal.Interrupt.IsCancellationRequested && time is not null)
        {
            throw Meter.OutOfTime(time.Value);
        }
        catch (LimitExceededException limit) when (limit.Limit == Limit.Attractors)
        {
            NextCommands next = Next(parsed, network.Explore(options));
            throw new TooManyAttractorsException(limit, advice?.Invoke(next) ?? next.Outcomes());
        }
    }

    // Once, and only while one of those inputs is free.
    private void NoteIgnoredValues(Network network, AnalysisOptions options, Terminal terminal)
    {
        if (_hasNoted || network.Notes.Count == 0 || options.Inputs is not null)
            return;
        _hasNoted = true;
        if (network.DeclaredInputs.Keys.All(options.Pins.ContainsKey))
            return;
        foreach (ModelDiagnostic note in network.Notes.Where(note => note.Fault.Kind == FaultKind.DeclaredInput))
            terminal.Error.WriteLine(note);
    }

    private TimeSpan? Time(ParseResult parsed) =>
        parsed.GetValue(_time) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds)
            && seconds is > 0 and <= 4e6 ? TimeSpan.FromSeconds(seconds)
        : throw new ArgumentException(
            $"--max-time takes a number of seconds above 0 and up to 4000000, not {Wording.Quote(text)}.");

    private AnalysisOptions Options(ParseResult parsed, Network network)
    {
        var limits = new AnalysisLimits();
        return new AnalysisOptions
        {
            Update = parsed.GetValue(_sync) ? UpdateMode.Synchronous : UpdateMode.Asynchronous,
            Pins = Pins(parsed, network),
            Inputs = parsed.GetValue(_inputs) switch
            {
                null => null,
                "0" => false,
                "1" => true,
                var other => throw new ArgumentException($"--inputs takes 0 or 1, not {Wording.Quote(other)}."),
            },
            Engine = parsed.GetValue(_engine) switch
            {
                null or "auto" => Engine.Automatic,
                "dense" => Engine.Dense,
                "symbolic" => Engine.Symbolic,
                var other => throw new ArgumentException($"--engine takes auto, dense or symbolic, not {Wording.Quote(other)}."),
            },
            BlockWise = !parsed.GetValue(_whole),
            Limits = limits with
            {
                Memory = (long?)ModelCommand.Positive(parsed, _memory) << 20 ?? limits.Memory,
                Attractors = ModelCommand.Positive(parsed, _attractors) ?? limits.Attractors,
            },
        };
    }

    private Dictionary<string, bool> Pins(ParseResult parsed, Network network)
    {
        Dictionary<string, bool> pins = parsed.GetValue(_declared) ? new(network.DeclaredInputs) : [];
        if (parsed.GetValue(_pins) is not { Length: > 0 } items)
            return pins;
        Cube values = network.ParseValues(string.Join(',', items), "--pin");

        // A level that is partly the file's and partly the user's might be no level at all.
        foreach (var (levels, _) in network.Compiled.Model.Facts.Encoded)
        {
            if (!levels.Any(v => Bits.Get(values.Mask, v)))
                continue;
            foreach (int v in levels)
                pins.Remove(network.Variables[v]);
        }

        foreach (int v in Bits.Members(values.Mask))
            pins[network.Variables[v]] = values[v] == Truth.True;
        return pins;
    }
}
