namespace BnGen.Generator;

/// <summary>What a project offers to generated code, which decides what is generated.</summary>
/// <param name="HasLibrary">Whether it has the .NET 10 build of BnGen. The other build has only the attributes.</param>
/// <param name="HasSpans">Whether it has <c>Span</c>, which .NET Standard 2.0 and .NET Framework get only from a package.</param>
/// <param name="Language">Its version of C#.</param>
internal sealed record Host(bool HasLibrary, bool HasSpans, LanguageVersion Language)
{
    /// <summary>Whether a network gets a class in C# 9 that needs no library, and so has no analysis.</summary>
    public bool IsSelfContained => !HasLibrary || Language < LanguageVersion.CSharp12;

    /// <summary>Why nothing can be generated, if that is so. One error spares the dozens that the code would raise.</summary>
    public string? Lack => Language < LanguageVersion.CSharp9
        ? $"Generated networks need C# 9 or later, and this project uses C# {Language.ToDisplayString()}. "
            + "Set its LangVersion to 9 or higher."
        : null;

    public static Host Of(Compilation compilation) => new(
        HasLibrary: !compilation.GetTypesByMetadataName("BnGen.CompilerServices.NetworkKernel").IsEmpty,
        HasSpans: IsPublic(compilation, "System.Span`1") && IsPublic(compilation, "System.ReadOnlySpan`1"),
        ((CSharpCompilation)compilation).LanguageVersion);

    private static bool IsPublic(Compilation compilation, string type) =>
        compilation.GetTypeByMetadataName(type) is { DeclaredAccessibility: Accessibility.Public };
}
