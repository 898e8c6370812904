namespace BnGen.Model;

/// <summary>An input keeps its initial value, so a file that gives one has chosen one setting among all.</summary>
internal static class DeclaredInputs
{
    /// <summary>Returns the model with those values, and notes that they are not applied.</summary>
    public static NetworkModel Apply(NetworkModel model, Draft draft)
    {
        // A broken rule has an input in its place.
        if (!draft.Variables.Exists(variable => variable.Initial is not null) || draft.Faults.Exists(fault => fault.IsError))
            return model;
        bool[] isInput = model.OriginalInputs();
        List<InputValue> values = [.. Enumerable.Range(0, model.Count)
            .Where(v => isInput[v] && draft.Variables[v].Initial is not null)
            .Select(v => new InputValue(v, draft.Variables[v].Initial!.Value))];
        if (values.Count == 0)
            return model;

        string list = Wording.List(
            values.ConvertAll(input => $"{Wording.Printable(model.Names[input.Variable])}={(input.Value ? 1 : 0)}"), 6);
        draft.Report(FaultKind.DeclaredInput, draft.Variables[values[0].Variable].Initial!.Place,
            $"The file's values for inputs are ignored: {list}. To hold them, {draft.Options.HowToHoldInputs}.");
        return model with { Facts = model.Facts with { DeclaredInputs = [.. values] } };
    }
}
