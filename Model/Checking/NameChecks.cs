namespace BnGen.Model;

/// <summary>Warns of names that may be slips of the keyboard.</summary>
internal static class NameChecks
{
    private const int MostInputsListed = 100;
    private const int MostInputsInBrief = 5;

    public static void Run(Draft draft)
    {
        List<DraftVariable> inputs = draft.Variables.FindAll(variable => variable.IsUndeclared
            && !draft.AcceptedInputs.Contains(variable.Name) && !draft.AcceptedInputs.Contains("*")
            && !draft.IsSuppressed(FaultKind.NamesWithoutRule, variable.Place));
        if (inputs.Count > 0)
            ReportInputs(draft, inputs);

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

    private static void ReportInputs(Draft draft, List<DraftVariable> inputs)
    {
        const string Finding = "These names have no rule and are taken as inputs";
        string[] items = [.. inputs.Select(
            (input, i) => Wording.Quote(input.Name) + (i < MostInputsListed ? Hint(draft, input.Name) : ""))];
        string[] suspectsFirst = [.. items.Where(HasHint), .. items.Where(item => !HasHint(item))];
        string advice = $"Correct any that is misspelt. To accept one, {draft.Options.HowToAcceptInput}.";
        string message = $"{Finding}: {Wording.List(items, MostInputsListed)}. {advice}";
        string brief = $"{Finding}: {Wording.List(suspectsFirst, MostInputsInBrief)}.";
        draft.Report(new Fault(FaultKind.NamesWithoutRule, inputs[0].Place, message) { Brief = brief });

        static bool HasHint(string item) => item[item.Length - 1] == ')';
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
