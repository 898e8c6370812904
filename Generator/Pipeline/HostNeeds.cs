namespace BnGen.Generator;

/// <summary>What generated code needs of a project. One error here spares the dozens that the code would raise.</summary>
internal static class HostNeeds
{
    /// <summary>What the project lacks, as a message, or null if nothing.</summary>
    public static string? Lack(Compilation compilation)
    {
        if (compilation.GetTypesByMetadataName("BnGen.CompilerServices.NetworkKernel").IsEmpty)
            return "Generated networks need the BnGen library, which runs on .NET 10. Reference it, and target net10.0 or later.";
        LanguageVersion version = ((CSharpCompilation)compilation).LanguageVersion;
        return version < LanguageVersion.CSharp12
            ? $"Generated networks need C# 12 or later, and this project uses C# {version.ToDisplayString()}. "
                + "Remove its LangVersion, or raise it."
            : null;
    }
}
