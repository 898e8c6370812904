using System.CommandLine;
using BnGen.Index;

namespace BnGen.Tool;

/// <summary><c>bngen screen</c>.</summary>
internal sealed class ScreenCommand : ModelCommand
{
    private const int UsuallyListed = 30;

    private readonly Option<bool> _json = Flag("--json", "Write every row as JSON. So does -o FILE.json.");
    private readonly Option<bool> _csv = Flag("--csv", "Write every row as CSV. So does -o FILE.csv.");
    private readonly Option<bool> _synergy = Flag("--synergy", "Mark in JSON too the pairs that do what neither member does.");
    private readonly Option<string> _shard = Value("--shard", "I/N", "Do the Ith of N even parts, for 'bngen merge' to join.");
    private readonly Option<bool> _overwrite = Flag("--overwrite", "Replace a CSV or JSON file. By default it is resumed.");
    private readonly Option<string> _listed = Value(
        "--max-listed", "N", $"The most effects, and holds of each, in text or a page. The default is {UsuallyListed}.");
    private readonly ScreenArguments _screen;
    private readonly OutputFile _output;
    private readonly AnalysisArguments _analysis;

    public ScreenCommand()
        : base("screen", "Give the fates that each mutant leaves, as text, CSV, JSON or, with -o FILE.html, a page.",
            "myeloid.bnet --markers GATA1,PU1 --size 2 -o screen.csv")
    {
        _screen = new ScreenArguments(this);
        _output = new OutputFile(this);
        foreach (Option option in new Option[] { _json, _csv, _synergy, _shard, _overwrite, _listed })
            Add(option);
        _analysis = new AnalysisArguments(this);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string? path = _output.PathIn(parsed, PathIn(parsed));
        string? table = _screen.TreatmentsPath(parsed);
        if (path is not null && table is not null && AtomicFile.Resolve(path) == AtomicFile.Resolve(table))
            throw new ArgumentException("The output would replace the treatments. Give it another name.");
        ScreenForm form = FormIn(parsed, path);
        Network<NetworkState> network = Load(parsed, terminal, loaded => _analysis.PinsEveryInput(parsed, loaded));
        long unanswered = form is ScreenForm.Csv or ScreenForm.Json
            ? WriteRows(parsed, network, form, path, terminal)
            : WriteSummary(parsed, network, form, path, terminal);
        return ScreenWords.Conclude(unanswered, terminal);
    }

    private ScreenForm FormIn(ParseResult parsed, string? path)
    {
        ScreenForm? asked = (parsed.GetValue(_csv), parsed.GetValue(_json)) switch
        {
            (true, true) => throw new ArgumentException("Give --csv or --json, but not both."),
            (true, false) => ScreenForm.Csv,
            (false, true) => ScreenForm.Json,
            _ => null,
        };
        if (asked is { } form)
            return ScreenForms.Agreeing(form, path);
        if (path is null)
            return ScreenForm.Text;
        return ScreenForms.OfFile(path)
            ?? throw new ArgumentException("End the output's name in .csv, .json, .html or .txt, or give --csv or --json.");
    }

    private long WriteRows(ParseResult parsed, Network<NetworkState> network, ScreenForm form, string? path, Terminal terminal)
    {
        OptionValues.Refuse(parsed, "is for text and pages, as CSV and JSON have every row.", _listed);
        Shard shard = parsed.GetValue(_shard) is { } text ? Shard.Parse(text) : Shard.Whole;
        if (path is not null)
        {
            return _analysis.Run(parsed, network, terminal, (dynamics, token) =>
                ScreenFile.Complete(path, RowsOf(dynamics, token), parsed.GetValue(_overwrite)));
        }

        long unanswered = 0;
        _analysis.Run(parsed, network, terminal, work: RowsOf, stream: rows => unanswered = rows.WriteAll(terminal.Output));
        return unanswered;

        ScreenStream RowsOf(Dynamics<NetworkState> dynamics, CancellationToken token)
        {
            ScreenJob job = _screen.Job(parsed, dynamics);
            IRowFormat format = form == ScreenForm.Csv ? new CsvRows(job) : new JsonRows(job, parsed.GetValue(_synergy));
            return new ScreenStream(job.Screen, shard, format, token);
        }
    }

    private long WriteSummary(ParseResult parsed, Network<NetworkState> network, ScreenForm form, string? path, Terminal terminal)
    {
        OptionValues.Refuse(parsed, "needs --csv or --json.", _shard);
        int mostListed = Positive(parsed, _listed) ?? UsuallyListed;
        MutantGrid? grid = form == ScreenForm.Page ? new MutantGrid(network) : null;
        ScreenSummary summary = _analysis.Run(
            parsed, network, terminal,
            (dynamics, token) => ScreenSummary.Of(_screen.Job(parsed, dynamics), mostListed, grid, token));
        using var text = new StringWriter { NewLine = terminal.Output.NewLine };
        if (grid is null)
            new ScreenText(text, summary).Write();
        else
            text.Write(new ScreenPage(summary, grid).Write());
        OutputFile.Write(path, text.ToString(), terminal);
        return summary.Unanswered.Count;
    }
}
