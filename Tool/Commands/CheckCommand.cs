using System.CommandLine;
using BnGen.Api;

namespace BnGen.Tool;

/// <summary><c>bngen check</c>.</summary>
internal sealed class CheckCommand : ModelCommand
{
    private readonly Option<bool> _strict = Flag("--strict", "Fail on warnings too.");
    private readonly Option<string[]> _enable = Values("--enable", "ID", "Report an opt-in warning, such as BNG0105.");
    private readonly Option<string> _expect = Value(
        "--expect", "FILE", "Test the model against a CSV table of experiments, under the options below.");
    private readonly AnalysisArguments _analysis;
    private readonly Option[] _analysisOptions;

    public CheckCommand()
        : base("check", "Report every fault in a model, as the compiler would, and test it against experiments.",
            "myeloid.bnet --strict --expect experiments.csv")
    {
        Add(_strict);
        Add(_enable);
        Add(_expect);
        int own = Options.Count;
        _analysis = new AnalysisArguments(this);
        _analysisOptions = [.. Options.Skip(own)];
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string? table = parsed.GetValue(_expect);
        if (table is null)
            OptionValues.Refuse(parsed, "needs --expect FILE.", _analysisOptions);
        string text = ReadText(parsed);
        ExitStatus status = CheckModel(parsed, text, terminal);
        return table is null || status != ExitStatus.Done ? status : CheckExperiments(parsed, text, table, terminal);
    }

    private ExitStatus CheckModel(ParseResult parsed, string text, Terminal terminal)
    {
        FaultKind[] enabled = Warnings(parsed.GetValue(_enable));
        NetworkModel model = ModelLoader.Check(
            text, PathIn(parsed), ReadOptionsIn(parsed), out List<Fault> faults, terminal.Interrupt);
        faults.RemoveAll(fault => Fault.IsOptIn(fault.Kind) && !enabled.Contains(fault.Kind));

        // The experiments give this note themselves, unless they pin the inputs.
        if (parsed.GetValue(_expect) is not null)
            faults.RemoveAll(fault => fault.Kind == FaultKind.DeclaredInput);
        foreach (Fault fault in faults)
            terminal.Error.WriteLine(new ModelDiagnostic(fault));
        int errors = faults.Count(fault => fault.IsError);
        int warnings = faults.Count(fault => !fault.IsError && !fault.IsNote);
        terminal.Output.WriteLine(
            $"{PathIn(parsed)}: {Words.Counted(model.Count, "variable")}, {Words.Counted(errors, "error")}, "
                + $"{Words.Counted(warnings, "warning")}.");
        return errors > 0 || (warnings > 0 && parsed.GetValue(_strict)) ? ExitStatus.BadInput : ExitStatus.Done;
    }

    private ExitStatus CheckExperiments(ParseResult parsed, string text, string table, Terminal terminal)
    {
        Network<NetworkState> network = ModelLoader.Parse(text, PathIn(parsed), ReadOptionsIn(parsed), terminal.Interrupt);
        List<Experiment> experiments = ExperimentTable.Experiments(InputFile.Existing(table), network);
        List<ExpectationFailure> failures = _analysis.Run(
            parsed, network, terminal,
            (dynamics, token) => network.CheckExpectations(experiments, dynamics.Analysis.Options, token));
        foreach (ExpectationFailure failure in failures)
            terminal.Output.WriteLine(failure);
        string total = Words.Counted(experiments.Count, "expectation");
        terminal.Output.WriteLine($"{Wording.Printable(table)}: {total}, {Words.Short(failures.Count)} failed.");
        return failures.Count > 0 ? ExitStatus.ExpectationFailed : ExitStatus.Done;
    }

    private static FaultKind[] Warnings(string[]? ids) => [.. (ids ?? []).SelectMany(list => list.Split(',')).Select(id =>
        Array.FindAll(Enum.GetValues<FaultKind>(), kind => !Fault.IsErrorKind(kind)
            && Fault.IdOf(kind).Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
            is [FaultKind found]
                ? found
                : throw new ArgumentException($"{Wording.Quote(id)} is not the id of a warning, such as BNG0101."))];
}
