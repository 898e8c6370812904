namespace BnGen.Generator;

/// <summary>Finds attributes that C# allows, but that stand where the generator never looks.</summary>
internal static class StrayAttributes
{
    /// <summary>Those on a class without <c>[BooleanNetwork]</c>, and on its methods.</summary>
    public static IEnumerable<Fault> On(INamedTypeSymbol type)
    {
        string notNetwork = $"{Wording.Quote(type.Name)} is not a network";
        if (type.GetMembers().FirstOrDefault(member => Attributes.Find(member, Attributes.Rule) is not null) is { } rule)
        {
            yield return new Fault(FaultKind.WrongRule, Descriptors.PlaceOf(rule.Locations[0]),
                $"{Wording.Quote(rule.Name)} is a rule, but {notNetwork}. Add [BooleanNetwork] to the class.");
            yield break;
        }

        bool isPartOfBareClass = !type.GetTypeMembers(GeneratedNames.Kernel).IsEmpty;
        if (isPartOfBareClass)
            yield break;

        const string Advice = "Add [BooleanNetwork] to the class, or give it the name and namespace of a model file's class.";
        foreach (AttributeData pin in Attributes.All(type, Attributes.Pin))
        {
            yield return new Fault(
                FaultKind.WrongClass, Attributes.PlaceOf(pin), $"{notNetwork}, so this pins nothing. {Advice}");
        }

        string[] assertions = [Attributes.Activates, Attributes.Inhibits, Attributes.FixedPoint];
        if (assertions.SelectMany(name => Attributes.All(type, name)).FirstOrDefault() is { } assertion)
        {
            yield return new Fault(
                FaultKind.WrongClass, Attributes.PlaceOf(assertion), $"{notNetwork}, so nothing checks this assertion. {Advice}");
        }
        else if (Attributes.Find(type, Attributes.Input) is { } input)
        {
            yield return new Fault(
                FaultKind.IdleAttribute, Attributes.PlaceOf(input), $"{notNetwork}, so [Input] has no effect. {Advice}");
        }
    }

    /// <summary>A <c>[Rule]</c> on a local function or a lambda.</summary>
    public static Fault? OnInnerFunction(IMethodSymbol function) => Attributes.Find(function, Attributes.Rule) is { } rule
        ? new Fault(FaultKind.WrongRule, Attributes.PlaceOf(rule),
            "A local function or a lambda cannot be a rule. Make it a static method of the network's class.")
        : null;
}
