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
            string[] items = [.. inputs.Select(
                (input, i) => Wording.Quote(input.Name) + (i < MostInputsListed ? Hint(draft, input.Name) : ""))];
            draft.Report(FaultKind.NamesWithoutRule, inputs[0].Place,
                $"These names have no rule and are taken as inputs: {Wording.List(items, MostInputsListed)}. "
                    + $"Correct any that is misspelt. To accept one, {draft.Options.HowToAcceptInput}.");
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

    // A ligand is named like the receptor whose rule uses it, as EGF is. Only a name that looks the same is suspect there.
    private static string Hint(Draft draft, string input)
    {
        IEnumerable<string> defined = draft.Variables.Where(variable => !variable.IsUndeclared).Select(variable => variable.Name);
        if (Wording.Nearest(input, defined) is not { } near)
            return "";
        List<Mention> regulators = draft.Variables[draft.Find(near)!.Value].Mentions;
        bool isLigand = regulators.Exists(mention => draft.Variables[mention.Variable].Name == input);
        return isLigand && Shape(near) != Shape(input) ? "" : $" (did you mean {Wording.Quote(near)}?)";
    }

    private static string Shape(string name) => name.ToUpperInvariant().Replace('L', '1').Replace('I', '1').Replace('O', '0');
}
