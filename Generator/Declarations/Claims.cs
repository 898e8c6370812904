namespace BnGen.Generator;

/// <summary>A <c>[Pin]</c> as it was written.</summary>
internal sealed record PinClaim(NameAt Variable, bool Value, Place Place);

/// <summary>What a class's attributes say about its network, wherever the rules come from.</summary>
internal sealed record Claims(
    EquatableList<NameAt> Inputs, EquatableList<PinClaim> Pins, EquatableList<SignClaim> Signs,
    EquatableList<FixedPointClaim> FixedPoints)
{
    public static Claims None { get; } = new([], [], [], []);

    /// <summary>The names that need no rule in a model file: one that the class spells out is no slip of the keyboard.</summary>
    public IEnumerable<string> Accepted => Inputs.Concat(Pins.Select(pin => pin.Variable)).Select(name => name.Name);

    public static Claims Of(INamedTypeSymbol type) => new(
        [.. Attributes.All(type, Attributes.Input).SelectMany(Attributes.Strings)],
        [.. PinsOf(type)],
        [.. SignsOf(type, Attributes.Activates, Effect.Activates), .. SignsOf(type, Attributes.Inhibits, Effect.Inhibits)],
        [.. FixedPointsOf(type)]);

    private static IEnumerable<PinClaim> PinsOf(INamedTypeSymbol type) =>
        from pin in Attributes.All(type, Attributes.Pin)
        where pin.ConstructorArguments is [_, { Value: bool }]
        select new PinClaim(Attributes.Strings(pin)[0], pin.ConstructorArguments[1].Value is true, Attributes.PlaceOf(pin));

    private static IEnumerable<SignClaim> SignsOf(INamedTypeSymbol type, string attribute, Effect effect) =>
        from claim in Attributes.All(type, attribute)
        let strings = Attributes.Strings(claim)
        where strings.Count == 2
        select new SignClaim(strings[0], strings[1], effect, Attributes.PlaceOf(claim));

    private static IEnumerable<FixedPointClaim> FixedPointsOf(INamedTypeSymbol type) =>
        from point in Attributes.All(type, Attributes.FixedPoint)
        let strings = Attributes.Strings(point)
        where strings.Count > 0
        select new FixedPointClaim(strings[0].Name, [.. strings.Skip(1)], Attributes.PlaceOf(point));
}
