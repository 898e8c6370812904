namespace BnGen.Generator;

/// <summary>The types that a rule can compute with: bools, integers and enums, and tuples, arrays and spans of them.</summary>
internal static class RuleTypes
{
    // Each level of tuples can double a value's size.
    private const int MostNesting = 4;

    public static bool IsBool(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    public static bool IsSupported(ITypeSymbol type) => IsSupported(type, MostNesting);

    /// <summary>True for a type that the compiler knows and a rule cannot use.</summary>
    public static bool IsForeign(ITypeSymbol? type) => type is { TypeKind: not TypeKind.Error } && !IsSupported(type);

    /// <summary>The element type of an array or a span, or null for any other type.</summary>
    public static ITypeSymbol? ElementOf(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol { IsSZArray: true } array => array.ElementType,
        INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", TypeArguments: [var element] } when IsOfSystem(type) => element,
        _ => null,
    };

    /// <summary>True for a type of the namespace <c>System</c> that is not the user's own.</summary>
    public static bool IsOfSystem(ITypeSymbol type) => type is
    {
        ContainingType: null,
        ContainingNamespace: { Name: "System", ContainingNamespace.IsGlobalNamespace: true },
        DeclaringSyntaxReferences.IsEmpty: true,
    };

    /// <summary>The end of a sentence that refuses a type, with what to write instead.</summary>
    public static string WhyNot(ITypeSymbol type)
    {
        string name = Wording.Quote(type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat));
        return type.SpecialType is SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_Decimal
            ? $"{name}, and a rule has no fractions. Scale the weights to integers"
            : $"{name}, which a rule cannot use. Use bools, integers and enums, or tuples, arrays and spans of them "
                + $"up to {MostNesting} deep";
    }

    private static bool IsSupported(ITypeSymbol type, int nesting)
    {
        if (IsBool(type) || IntegerType.Of(type) is not null)
            return true;
        if (nesting == 0)
            return false;
        return type is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.All(field => IsSupported(field.Type, nesting - 1))
            : ElementOf(type) is { } element && IsSupported(element, nesting - 1);
    }
}
