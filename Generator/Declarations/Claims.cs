namespace BnGen.Generator;

/// <summary>What a class's attributes say about its network, wherever the rules come from.</summary>
internal sealed record Claims(
    EquatableList<NameAt> Inputs, EquatableList<SignClaim> Signs, EquatableList<FixedPointClaim> FixedPoints)
{
    public static Claims None { get; } = new([], [], []);

    public static Claims Of(INamedTypeSymbol type) => new(
        [.. Attributes.All(type, Attributes.Input).SelectMany(Attributes.Strings)],
        [.. SignsOf(type, Attributes.Activates, Effect.Activates), .. SignsOf(type, Attributes.Inhibits, Effect.Inhibits)],
        [.. FixedPointsOf(type)]);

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
