namespace BnGen.Model;

/// <summary>A qualitative species. SBML gives one without a <c>maxLevel</c> no bound at all.</summary>
internal sealed record SbmlSpecies(Species Levels, bool IsConstant, int? MaxLevel, ReadOptions Options)
{
    public string Name => Levels.Name;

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
