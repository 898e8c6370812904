namespace BnGen.Model;

/// <summary>A qualitative species. SBML gives one without a <c>maxLevel</c> no bound at all.</summary>
internal sealed record SbmlSpecies(string Name, bool IsConstant, int? MaxLevel, Place Place)
{
    public bool IsMultiValued => MaxLevel > 1;

    public FaultException MultiValued(Element at) => at.Stop(FaultKind.Unsupported,
        $"{Wording.Quote(Name)} is multi-valued, and only levels 0 and 1 are supported. Booleanise the model first, "
            + "as bioLQM can.");

    /// <summary>Refuses a hint of a level above 1, unless the file has said how many levels there are.</summary>
    public void RequireBound(Element at, string hint)
    {
        if (MaxLevel is not null)
            return;
        throw at.Stop(FaultKind.Unsupported,
            $"{Wording.Quote(Name)} has no maxLevel and {hint}, so it seems to be multi-valued. "
                + "Booleanise the model first, as bioLQM can, or give the species maxLevel=\"1\".");
    }
}
