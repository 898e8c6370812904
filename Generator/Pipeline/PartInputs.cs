namespace BnGen.Generator;

/// <summary>The names that a class without <c>[BooleanNetwork]</c> accepts, in case it is part of a bare file's.</summary>
internal sealed record PartInputs(string ClassName, EquatableList<string> Names)
{
    public static PartInputs? Of(ISymbol symbol)
    {
        if (symbol is not INamedTypeSymbol { ContainingType: null } type || Attributes.Find(type, Attributes.Network) is not null)
            return null;
        string unescaped = type.ToDisplayString().Replace("@", "");
        return new PartInputs(unescaped, [.. Claims.Of(type).Accepted]);
    }

    /// <summary>The inputs that the user's part of a bare file's class accepts.</summary>
    public static EquatableList<string> For(string path, FileSettings settings, IEnumerable<PartInputs> parts)
    {
        string? className = BareClass.Of(path, settings).Class?.FullName;
        return [.. parts.Where(part => part.ClassName == className).SelectMany(part => part.Names)];
    }
}
