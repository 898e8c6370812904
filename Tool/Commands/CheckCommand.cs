using System.CommandLine;
using BnGen.Api;

namespace BnGen.Tool;

/// <summary><c>bngen check</c>.</summary>
internal sealed class CheckCommand : ModelCommand
{
    private readonly Option<bool> _strict = Flag("--strict", "Fail on warnings too.");
    private readonly Option<string[]> _enable = Values("--enable", "ID", "Report an opt-in warning, such as BNG0105.");
    private readonly Option<string[]> _disable = Values("--disable", "ID", "Do not report a warning.");

    public CheckCommand()
        : base("check", "Report every fault in a model, as the compiler would.", "myeloid.bnet --strict")
    {
        Add(_strict);
        Add(_enable);
        Add(_disable);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        FaultKind[] enabled = Warnings(parsed.GetValue(_enable)), disabled = Warnings(parsed.GetValue(_disable));
        NetworkModel model = ModelLoader.Check(
            ReadText(parsed), PathIn(parsed), FormatIn(parsed), out List<Fault> faults, terminal.Interrupt);
        faults.RemoveAll(fault => disabled.Contains(fault.Kind) || (Fault.IsOptIn(fault.Kind) && !enabled.Contains(fault.Kind)));
        foreach (Fault fault in faults)
            terminal.Error.WriteLine(new ModelDiagnostic(fault));
        int errors = faults.Count(fault => fault.IsError);
        terminal.Output.WriteLine(
            $"{PathIn(parsed)}: {Words.Counted(model.Count, "variable")}, {Words.Counted(errors, "error")}, "
                + $"{Words.Counted(faults.Count - errors, "warning")}.");
        return errors > 0 || (faults.Count > 0 && parsed.GetValue(_strict)) ? ExitStatus.BadInput : ExitStatus.Done;
    }

    private static FaultKind[] Warnings(string[]? ids) => [.. (ids ?? []).SelectMany(list => list.Split(',')).Select(id =>
        Array.FindAll(Enum.GetValues<FaultKind>(), kind => !Fault.IsErrorKind(kind)
            && Fault.IdOf(kind).Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
            is [FaultKind found]
                ? found
                : throw new ArgumentException($"{Wording.Quote(id)} is not the id of a warning, such as BNG0101."))];
}
