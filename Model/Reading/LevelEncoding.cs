namespace BnGen.Model;

/// <summary>What the readers of multi-valued models do for all their species together.</summary>
internal static class LevelEncoding
{
    /// <summary>
    /// Refuses the encoding unless the user chose it. The reading goes on all the same, so that a build has the members
    /// that the user's code expects.
    /// </summary>
    public static void Check(Draft draft, IReadOnlyList<Species> all)
    {
        List<Species> encoded = [.. all.Where(species => species.IsMultiValued)];
        if (encoded.Count == 0)
            return;
        if (!draft.Options.Booleanize)
        {
            string names = Wording.List(encoded.ConvertAll(species => Wording.Quote(species.Name)), 4);
            draft.Report(FaultKind.Unsupported, encoded[0].Place,
                $"{names} {(encoded.Count == 1 ? "is" : "are")} multi-valued. "
                    + $"To read each level as a Boolean variable, {draft.Options.HowToBooleanize}.");
        }

        var taken = new HashSet<string>(all.Select(species => species.Name), StringComparer.Ordinal);
        foreach (Species species in encoded)
        {
            if (Array.Find(species.Names, taken.Contains) is not { } name)
                continue;
            draft.Abandon(new Fault(FaultKind.DuplicateRule, species.Place,
                $"A level of {Wording.Quote(species.Name)} would be {Wording.Quote(name)}, which is taken. Rename one of them."));
        }
    }

    /// <summary>Notes which variables belong together, once the functions are read.</summary>
    public static void Record(Draft draft, IReadOnlyList<Species> all)
    {
        List<Species> encoded = [.. all.Where(species => species.IsMultiValued)];
        draft.Facts = draft.Facts with
        {
            Encoded = [.. encoded.Select(species => new EncodedSpecies([.. species.Variables], species.IsInput))],
            Aliases = [.. encoded.Select(species => new Alias(species.Name, [.. species.Variables]))],
        };
    }
}
