namespace BnGen.Model;

/// <summary>A qualitative species. SBML gives one without a <c>maxLevel</c> no bound at all.</summary>
internal sealed record SbmlSpecies(string Id, string? Label, Species Levels, bool IsConstant, int? MaxLevel, ReadOptions Options)
{
    public string Name => Levels.Name;

    public int? InitialLevel { get; init; }

    /// <summary>Lets every species answer to its id, and to a name that it does not go by because it is shared.</summary>
    public static void AddAliases(Draft draft, List<SbmlSpecies> all)
    {
        List<Alias> aliases = [.. draft.Facts.Aliases];
        foreach (SbmlSpecies species in all.Where(species => species.Id != species.Name))
        {
            int[] variables = species.Levels.Variables;
            aliases.Add(new Alias(species.Id, [.. variables]));
            aliases.AddRange(Species.NamesFor(species.Id, variables.Length).Select((name, i) => new Alias(name, [variables[i]])));
        }

        aliases.AddRange(all.Where(species => species.Label is { Length: > 0 and <= ModelLimits.NameLength })
            .GroupBy(species => species.Label!)
            .Select(namesakes => new Alias(namesakes.Key, [.. namesakes.SelectMany(species => species.Levels.Variables)])));
        var taken = new HashSet<string>(draft.Variables.Select(variable => variable.Name), StringComparer.Ordinal);
        draft.Facts = draft.Facts with { Aliases = [.. aliases.FindAll(alias => taken.Add(alias.Name))] };
    }

    /// <summary>Refuses a hint of a level above 1, unless the file has shown how many levels there are.</summary>
    public void RequireBound(Element at, string hint)
    {
        if (MaxLevel is not null || Levels.IsMultiValued)
            return;
        throw at.Stop(FaultKind.Unsupported,
            $"{Wording.Quote(Name)} has no maxLevel and {hint}, so it seems to be multi-valued. "
                + $"Give it a maxLevel and, if that is above 1, {Options.HowToBooleanize}.");
    }
}
