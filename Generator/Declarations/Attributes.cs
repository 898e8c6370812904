namespace BnGen.Generator;

/// <summary>Reads the runtime's attributes.</summary>
internal static class Attributes
{
    public const string Network = "BooleanNetworkAttribute";
    public const string Rule = "RuleAttribute";
    public const string Input = "InputAttribute";
    public const string Pin = "PinAttribute";
    public const string Activates = "ActivatesAttribute";
    public const string Inhibits = "InhibitsAttribute";
    public const string FixedPoint = "FixedPointAttribute";

    public static AttributeData? Find(ISymbol symbol, string name) => All(symbol, name).FirstOrDefault();

    public static IEnumerable<AttributeData> All(ISymbol symbol, string name) =>
        symbol.GetAttributes().Where(attribute => Is(attribute.AttributeClass, name));

    public static bool Is(ITypeSymbol? type, string name) =>
        type is { ContainingNamespace: { Name: "BnGen", ContainingNamespace.IsGlobalNamespace: true } } && type.Name == name;

    public static Place PlaceOf(AttributeData attribute) =>
        Descriptors.PlaceOf(attribute.ApplicationSyntaxReference!.GetSyntax().GetLocation());

    /// <summary>An attribute's strings in the order of its parameters, each at the expression that gives it.</summary>
    public static List<NameAt> Strings(AttributeData attribute)
    {
        List<string> values = [.. attribute.ConstructorArguments
            .SelectMany(argument =>
                argument.Kind != TypedConstantKind.Array ? [argument] : argument.IsNull ? [] : argument.Values.AsEnumerable())
            .Select(value => value.Value as string ?? "")];
        var syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax();
        List<string> parameters = [.. attribute.AttributeConstructor?.Parameters.Select(parameter => parameter.Name) ?? []];
        List<SyntaxNode> written = [.. (syntax.ArgumentList?.Arguments ?? default)
            .Select((argument, i) => (argument.Expression,
                Order: argument.NameColon is { } named ? parameters.IndexOf(named.Name.Identifier.ValueText) : i))
            .OrderBy(argument => argument.Order)
            .SelectMany(argument => Elements(argument.Expression))];
        return [.. values.Select((value, i) =>
            new NameAt(value, Descriptors.PlaceOf((written.Count == values.Count ? written[i] : syntax).GetLocation())))];
    }

    private static IEnumerable<SyntaxNode> Elements(ExpressionSyntax expression) => expression switch
    {
        CollectionExpressionSyntax collection => collection.Elements,
        ImplicitArrayCreationExpressionSyntax array => array.Initializer.Expressions,
        ArrayCreationExpressionSyntax { Initializer: { } initializer } => initializer.Expressions,
        _ => [expression],
    };
}
