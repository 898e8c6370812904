using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace BnGen.Tests;

/// <summary>Holds the runtime's folders to the order in which the architecture page lists them.</summary>
public partial class LayerTests
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Numerics; global using System.Threading; "
        + "global using System.Threading.Tasks; global using BnGen.Model;";

    private static readonly string Root = RepositoryRoot();
    private static readonly string Page = File.ReadAllText(Path.Combine(Root, "docs", "architecture.md"));
    private static readonly List<string> Layers = [.. LayerRow().Matches(Page).Select(row => row.Groups[1].Value)];
    private static readonly CSharpParseOptions Parsing = new(LanguageVersion.Preview, preprocessorSymbols: ["NET"]);

    [Fact]
    public void No_layer_uses_a_later_one()
    {
        SyntaxTree[] runtime = Sources("Runtime");
        Assert.Equal(Layers.Order(), runtime.Select(LayerOf).Distinct().Order());
        Assert.Empty(UsesOfLaterLayers(runtime, Sources("Model")));
    }

    [Fact]
    public void A_use_is_found_even_where_no_namespace_shows_it()
    {
        SyntaxTree early = Parse("Runtime/Core/Early.cs", "namespace BnGen; class Early { int Size => new Late().Size; }");
        SyntaxTree late = Parse("Runtime/Api/Late.cs", "namespace BnGen; public class Late { public int Size => 1; Early? e; }");
        Assert.Equal(["Runtime/Core/Early.cs uses Runtime/Api/Late.cs"], UsesOfLaterLayers([early, late], []));
    }

    [Fact]
    public void An_internal_type_is_in_the_namespace_of_its_layer()
    {
        Assert.Empty(
            from tree in Sources("Runtime")
            from space in tree.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
            from type in space.Members
            let allowed = type.Modifiers.Any(SyntaxKind.PublicKeyword)
                ? new[] { "BnGen", "BnGen.CompilerServices" }
                : [$"BnGen.{LayerOf(tree)}"]
            where !allowed.Contains(space.Name.ToString())
            select tree.FilePath);
    }

    private static List<string> UsesOfLaterLayers(SyntaxTree[] runtime, SyntaxTree[] model)
    {
        var compilation = CSharpCompilation.Create(
            "BnGen", [.. runtime, .. model, Parse("Usings.cs", Usings)], Basic.Reference.Assemblies.Net100.References.All,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));
        return [.. runtime.SelectMany(tree =>
        {
            SemanticModel meanings = compilation.GetSemanticModel(tree);
            return from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                   let symbol = meanings.GetSymbolInfo(name).Symbol
                   where symbol is not (null or INamespaceSymbol)
                   from declared in symbol.OriginalDefinition.DeclaringSyntaxReferences
                   where Layers.IndexOf(LayerOf(declared.SyntaxTree)) > Layers.IndexOf(LayerOf(tree))
                   select $"{tree.FilePath} uses {declared.SyntaxTree.FilePath}";
        }).Distinct()];
    }

    private static string LayerOf(SyntaxTree tree) => tree.FilePath.Split('/') is ["Runtime", var layer, ..] ? layer : "";

    private static SyntaxTree Parse(string path, string text) => CSharpSyntaxTree.ParseText(text, Parsing, path);

    private static SyntaxTree[] Sources(string folder) =>
    [
        .. from file in Directory.EnumerateFiles(Path.Combine(Root, folder), "*.cs", SearchOption.AllDirectories)
           let path = Path.GetRelativePath(Root, file).Replace('\\', '/')
           where !path.Contains("/obj/") && !path.Contains("/bin/")
           select Parse(path, File.ReadAllText(file)),
    ];

    private static string RepositoryRoot([CallerFilePath] string thisFile = "") => Path.GetFullPath("../..", thisFile);

    [GeneratedRegex(@"^\| \d+ \| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex LayerRow();
}
