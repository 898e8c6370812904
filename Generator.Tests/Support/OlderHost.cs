using Microsoft.CodeAnalysis.CSharp;

namespace BnGen.Testing;

/// <summary>Projects in C# 9 that have the library's build for .NET Standard 2.0.</summary>
internal static class OlderHost
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "OlderHost");
    private static readonly MetadataReference Standard =
        MetadataReference.CreateFromFile(Path.Combine(Folder, "netstandard.dll"));
    private static readonly MetadataReference Library = CompileLibrary();

    public static TestProject WithoutSpans(string source, params ModelText[] files) =>
        new(source, files) { Language = LanguageVersion.CSharp9, Libraries = [Standard, Library] };

    public static TestProject WithSpans(string source, params ModelText[] files) =>
        WithoutSpans(source, files) with { Libraries = [.. Basic.Reference.Assemblies.Net100.References.All, Library] };

    private static PortableExecutableReference CompileLibrary()
    {
        var parsing = new CSharpParseOptions(LanguageVersion.Latest, preprocessorSymbols: ["NETSTANDARD"]);
        IEnumerable<string> sources = Directory.GetFiles(Folder, "*.cs").Select(File.ReadAllText)
            .Append("global using System; global using System.Collections.Generic;");
        var compilation = CSharpCompilation.Create(
            "BnGen", sources.Select(source => CSharpSyntaxTree.ParseText(source, parsing)), [Standard],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
        var image = new MemoryStream();
        Assert.True(compilation.Emit(image).Success);
        return MetadataReference.CreateFromImage(image.ToArray());
    }
}
