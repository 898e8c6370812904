using System.CommandLine;
using System.Text;
using BnGen.Index;
using static BnGen.Tool.OptionValues;

namespace BnGen.Tool;

/// <summary><c>bngen simulate</c>.</summary>
internal sealed class SimulateCommand : ModelCommand
{
    private const int UsualCells = 10_000;
    private const int UsualSteps = 100;

    private readonly Option<string[]> _markers = Values("--markers", "NAMES", "The variables to follow. The default is all.");
    private readonly Option<string> _start = StateArgument.Create("Start each cell here, and not at random");
    private readonly Option<string> _cells = Value("--cells", "N", $"The number of cells. The default is {UsualCells}.");
    private readonly Option<string> _steps = Value("--steps", "N", $"The steps to run. The default is {UsualSteps}.");
    private readonly Option<string> _every = Value("--every", "N", "Write a row after so many steps. The default is 1.");
    private readonly Option<string> _seed = Value("--seed", "N", "The same seed gives the same run. The default is 0.");
    private readonly Option<bool> _randomOrder = Flag("--random-order", "A step updates each variable once, in a random order.");
    private readonly Option<string> _timeStep = Value("--time-step", "T", "A step is so much continuous time.");
    private readonly Option<string[]> _ratesUp = Values("--rate-up", "NAME=R", "The rate at which a variable turns on.");
    private readonly Option<string[]> _ratesDown = Values("--rate-down", "NAME=R", "The rate at which a variable turns off.");
    private readonly Option<string> _noise = Value("--noise", "P", "The chance in a step, or the rate, of a random flip.");
    private readonly OutputFile _output;
    private readonly AnalysisArguments _analysis;

    public SimulateCommand()
        : base("simulate", "Follow the share of cells with each marker on, as CSV or, with -o FILE.html, a plot.",
            "myeloid.bnet --from-state GATA2,CEBPA,PU1 --markers GATA1,PU1 -o course.html")
    {
        Option[] options =
            [_markers, _start, _cells, _steps, _every, _seed, _randomOrder, _timeStep, _ratesUp, _ratesDown, _noise];
        Array.ForEach(options, Add);
        _output = new OutputFile(this);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string? path = _output.PathIn(parsed, PathIn(parsed));
        ScreenForm form = ScreenForms.OfFile(path) ?? ScreenForm.Csv;
        if (form == ScreenForm.Json)
            throw new ArgumentException("A time course is CSV or a page. End the file's name in .csv or .html.");
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        _analysis.Run(parsed, network, terminal, (dynamics, stop) => Course(parsed, dynamics, stop), stream: course =>
        {
            if (form == ScreenForm.Page)
                OutputFile.Write(path, CoursePage.Write(course), terminal);
            else if (path is null)
                course.WriteCsv(terminal.Output);
            else
                AtomicFile.Write(path, stream => WriteCsv(course, stream));
        });
        return ExitStatus.Done;
    }

    private static void WriteCsv(TimeCourse course, Stream stream)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);
        course.WriteCsv(writer);
    }

    private TimeCourse Course(ParseResult parsed, Dynamics<NetworkState> dynamics, CancellationToken stop)
    {
        int steps = Positive(parsed, _steps) ?? UsualSteps, every = Positive(parsed, _every) ?? 1;
        if (steps % every != 0)
            throw new ArgumentException($"--every must divide the {steps} steps, so that the last of them has a row.");
        List<string> markers = ControlArguments.Names(dynamics.Network, parsed.GetValue(_markers));
        return new TimeCourse(dynamics, Timing(parsed), stop)
        {
            Markers = markers.Count > 0 ? markers : dynamics.Network.NamesOf(dynamics.Analysis.Whole.Variables),
            Start = parsed.GetValue(_start) is { } text ? StateArgument.Read(dynamics, text) : null,
            Cells = Positive(parsed, _cells) ?? UsualCells,
            Seed = Whole<ulong>(parsed, _seed) ?? 0,
            Steps = steps,
            Every = every,
        };
    }

    private SimulationOptions Timing(ParseResult parsed)
    {
        var timing = new SimulationOptions
        {
            TimeStep = Real(parsed, _timeStep) ?? 1,
            RatesUp = ByName<double>(parsed, _ratesUp, "a rate"),
            RatesDown = ByName<double>(parsed, _ratesDown, "a rate"),
            Noise = Real(parsed, _noise) ?? 0,
        };
        if (parsed.GetValue(_randomOrder))
        {
            Refuse(parsed, "does not go with --random-order.", _timeStep, _ratesUp, _ratesDown);
            return timing with { Schedule = Schedule.RandomOrder };
        }

        bool isContinuous = parsed.GetValue(_timeStep) is not null || timing.RatesUp.Count + timing.RatesDown.Count > 0;
        return isContinuous ? timing with { Schedule = Schedule.ContinuousTime } : timing;
    }
}
