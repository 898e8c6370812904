namespace BnGen.Tool;

/// <summary>Folds a model's warnings into two lines at most, since a published model may have hundreds.</summary>
internal static class WarningDigest
{
    /// <param name="error">Where to write.</param>
    /// <param name="faults">The warnings and notes.</param>
    /// <param name="modelWords">The words that name the model to <c>bngen check</c>.</param>
    public static void Write(TextWriter error, List<Fault> faults, string[] modelWords)
    {
        // A misspelt name changes every answer, so this one keeps a line of its own.
        if (faults.Find(fault => fault.Kind == FaultKind.NamesWithoutRule) is { } inputs)
        {
            string message = $"{inputs.Brief} See 'bngen check', or accept them with --disable {inputs.Id}.";
            error.WriteLine(new ModelDiagnostic(inputs with { Message = message }));
        }

        List<Fault> others = faults.FindAll(fault => fault.Kind != FaultKind.NamesWithoutRule);
        if (others.Count == 1)
            error.WriteLine(new ModelDiagnostic(others[0]));
        if (others.Count <= 1)
            return;
        IEnumerable<string> counts = others.GroupBy(fault => fault.Id).Select(kind => $"{kind.Key} ({kind.Count()})");
        string command = Shell.Line(["bngen", "check", .. modelWords]);
        error.WriteLine($"{others[0].Place.Path}: warnings {string.Join(", ", counts)}. To read them: {command}");
    }
}
