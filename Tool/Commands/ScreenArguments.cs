using System.CommandLine;
using BnGen.Api;
using static BnGen.Tool.ModelCommand;
using static BnGen.Tool.OptionValues;

namespace BnGen.Tool;

/// <summary>The options that say which rows a screen has, and what is found for each.</summary>
internal sealed class ScreenArguments
{
    private const int UsualRuns = 1000;
    private const int UsualSteps = 1_000_000;

    private readonly Option<string[]> _markers = Values("--markers", "NAMES", "The variables whose values are a fate. Required.");
    private readonly Option<string> _size = Value("--size", "K", "Hold up to K variables at once. The default is 1.");
    private readonly Option<string[]> _variables = Values(
        "--variables", "NAMES", "Hold only these. The default is all that are neither pinned nor markers.");
    private readonly Option<bool> _knockOuts = Flag("--knock-outs", "Hold variables at 0 only.");
    private readonly Option<bool> _overExpressions = Flag("--over-expressions", "Hold variables at 1 only.");
    private readonly Option<string> _treatments = Value(
        "--treatments", "FILE", "Try the rows of a CSV table with the columns name and mutant, and no other holds.");
    private readonly Option<bool> _estimate = Flag("--estimate", "Estimate the probability of each outcome by simulation.");
    private readonly Option<string> _start = StateArgument.Create("Start each run here, and not at random");
    private readonly Option<string> _runs = Value("--runs", "N", $"The runs for each row. The default is {UsualRuns}.");
    private readonly Option<string> _seed = Value("--seed", "N", "The same seed gives the same estimates. The default is 0.");
    private readonly Option<string> _steps = Value("--max-steps", "N", $"The steps a run may take. The default is {UsualSteps}.");
    private readonly Option<string> _rowTime = Value(
        "--max-row-time", "SECONDS", "The time limit for each row. One that passes it is recorded as unanswered.");

    public ScreenArguments(Command command)
    {
        Option[] options =
        [
            _markers, _size, _variables, _knockOuts, _overExpressions, _treatments,
            _estimate, _start, _runs, _seed, _steps, _rowTime,
        ];
        Array.ForEach(options, command.Add);
    }

    public string? TreatmentsPath(ParseResult parsed) => parsed.GetValue(_treatments);

    /// <summary>Sets up the screen, and computes none of it.</summary>
    public ScreenJob Job(ParseResult parsed, Dynamics<NetworkState> dynamics)
    {
        List<string> markers = ControlArguments.Names(dynamics.Network, parsed.GetValue(_markers));
        if (markers.Count == 0)
            throw new ArgumentException("Name the variables whose values are a fate, as in --markers A,B.");
        dynamics.Limits = dynamics.Limits with { Time = RowTime(parsed) };
        ScreenJob job = TreatmentsPath(parsed) is { } path
            ? OfTreatments(parsed, dynamics, markers, path)
            : BySize(parsed, dynamics, markers);
        if (parsed.GetValue(_estimate))
            return job.WithEstimates(Estimation(parsed, dynamics), Positive(parsed, _steps) ?? UsualSteps);
        Refuse(parsed, "needs --estimate.", _start, _runs, _seed, _steps);
        return job;
    }

    private ScreenJob OfTreatments(ParseResult parsed, Dynamics<NetworkState> dynamics, List<string> markers, string path)
    {
        Refuse(parsed, "does not go with --treatments.", _size, _variables, _knockOuts, _overExpressions);
        var treatments = ExperimentTable.Treatments(InputFile.Existing(path), dynamics.Network);
        return ScreenJob.OfTreatments(dynamics, markers, treatments);
    }

    private ScreenJob BySize(ParseResult parsed, Dynamics<NetworkState> dynamics, List<string> markers)
    {
        bool? value = (parsed.GetValue(_knockOuts), parsed.GetValue(_overExpressions)) switch
        {
            (true, false) => false,
            (false, true) => true,
            _ => null,
        };
        List<string>? variables = parsed.GetValue(_variables) is { Length: > 0 } lists
            ? ControlArguments.Names(dynamics.Network, lists)
            : null;
        if (variables is [])
            throw new ArgumentException("--variables takes at least one name.");
        return ScreenJob.BySize(dynamics, markers, Whole<int>(parsed, _size) ?? 1, variables, value);
    }

    private Estimation Estimation(ParseResult parsed, Dynamics<NetworkState> dynamics)
    {
        NetworkState? start = parsed.GetValue(_start) is { } text ? StateArgument.Read(dynamics, text) : null;
        return new Estimation(start, Positive(parsed, _runs) ?? UsualRuns, Whole<ulong>(parsed, _seed) ?? 0);
    }

    private TimeSpan? RowTime(ParseResult parsed)
    {
        if (parsed.GetValue(_rowTime) is not { } text)
            return null;
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds);
        return isNumber && seconds is >= 1e-6 and <= 4e6
            ? TimeSpan.FromSeconds(seconds)
            : throw new ArgumentException($"--max-row-time takes from 0.000001 to 4000000 seconds, not {Wording.Quote(text)}.");
    }
}
