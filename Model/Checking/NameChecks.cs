namespace BnGen.Model;

/// <summary>Warns of names that may be slips of the keyboard.</summary>
internal static class NameChecks
{
    private const int MostInputsListed = 100;

    public static void Run(Draft draft)
    {
        List<DraftVariable> inputs = draft.Variables.FindAll(variable => variable.IsUndeclared
            && !draft.AcceptedInputs.Contains(variable.Name) && !draft.AcceptedInputs.Contains("*")
            && !draft.IsSuppressed(FaultKind.NamesWithoutRule, variable.Place));
        if (inputs.Count > 0)
        {
            string[] defined = [.. draft.Variables.Where(variable => !variable.IsUndeclared).Select(variable => variable.Name)];
            string[] items = [.. inputs.Select((input, i) => Wording.Quote(input.Name)
                + (i < MostInputsListed
                    && Wording.Nearest(input.Name, defined) is { } near ? $" (did you mean {Wording.Quote(near)}?)" : ""))];
            draft.Report(FaultKind.NamesWithoutRule, inputs[0].Place,
                $"These names have no rule and are taken as inputs: {Wording.List(items, MostInputsListed)}. "
                + "Correct any that is misspelt. "
                    + "To accept one, give it the rule 'x, x' or list it in the file's Inputs metadata.");
        }

        var first = new Dictionary<string, DraftVariable>(StringComparer.OrdinalIgnoreCase);
        foreach (DraftVariable variable in draft.Variables)
        {
            if (!first.TryGetValue(variable.Name, out DraftVariable? other))
            {
                first.Add(variable.Name, variable);
                continue;
            }

            draft.Report(new Fault(FaultKind.NamesDifferByCase, variable.Place,
                $"{Wording.Quote(variable.Name)} and {Wording.Quote(other.Name)} differ only by case, and are two variables. "
                    + "Rename one, or spell them alike.")
            { Related = other.Place });
        }
    }
}
