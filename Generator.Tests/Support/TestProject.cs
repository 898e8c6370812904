using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.Loader;
using BnGen.Generator;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace BnGen.Testing;

/// <summary>An additional file with its item metadata, given as <c>Name=value</c>.</summary>
internal sealed class ModelText(string path, SourceText text, params string[] metadata) : AdditionalText
{
    public ModelText(string path, string text, params string[] metadata)
        : this(path, SourceText.From(text), metadata)
    {
    }

    public override string Path => path;

    public Dictionary<string, string> Metadata { get; } =
        metadata.Select(item => item.Split('=', 2))
            .ToDictionary(item => "build_metadata.AdditionalFiles.BnGen" + item[0], item => item[1],
                AnalyzerConfigOptions.KeyComparer);

    public override SourceText GetText(CancellationToken cancellationToken = default) => text;
}

/// <summary>A strict project with the root namespace App, built in memory as the compiler would build it.</summary>
internal sealed record TestProject(string Source, params ModelText[] Files)
{
    public static readonly CSharpParseOptions Parsing = new(LanguageVersion.Latest, DocumentationMode.Diagnose);

    public static readonly MetadataReference[] References =
        [.. Basic.Reference.Assemblies.Net100.References.All,
            MetadataReference.CreateFromFile(typeof(Network).Assembly.Location)];

    public Dictionary<string, ReportDiagnostic> Severities { get; init; } = [];

    public OutputKind Kind { get; init; } = OutputKind.DynamicallyLinkedLibrary;

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public MetadataReference[] Libraries { get; init; } = References;

    private string Usings => Language >= LanguageVersion.CSharp10 ? "global using BnGen;" : "";

    private CSharpParseOptions Options => Parsing.WithLanguageVersion(Language);

    public CSharpCompilation Compilation() => CSharpCompilation.Create(
        "App",
        [CSharpSyntaxTree.ParseText(Source, Options, "Program.cs"),
            CSharpSyntaxTree.ParseText(Usings, Options, "Usings.cs")],
        Libraries,
        new CSharpCompilationOptions(
            Kind, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999, checkOverflow: true,
            optimizationLevel: OptimizationLevel.Release, specificDiagnosticOptions: Severities));

    public GeneratorDriver Driver() => CSharpGeneratorDriver.Create(
        [new NetworkGenerator().AsSourceGenerator()], Files, Options, new Settings(),
        new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));

    public Build Build()
    {
        GeneratorDriver driver = Driver()
            .RunGeneratorsAndUpdateCompilation(Compilation(), out Compilation output, out ImmutableArray<Diagnostic> reported);
        Assert.Null(driver.GetRunResult().Results[0].Exception);
        ImmutableArray<Diagnostic> analyzed = output.WithAnalyzers([new NetworkAnalyzer()]).GetAnalyzerDiagnosticsAsync()
            .GetAwaiter().GetResult();
        return new Build(output, [.. reported.Concat(analyzed).Where(diagnostic => !diagnostic.IsSuppressed)
            .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start)]);
    }

    private sealed class Settings : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Values(
            new() { ["build_property.RootNamespace"] = "App" });

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => new Values([]);

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => new Values(((ModelText)textFile).Metadata);
    }

    private sealed class Values(Dictionary<string, string> values) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value) => values.TryGetValue(key, out value);
    }
}

/// <summary>A project with its generated code, and BnGen's diagnostics in the order of their places.</summary>
internal sealed record Build(Compilation Output, Diagnostic[] Diagnostics)
{
    public string Ids => string.Join(' ', Diagnostics.Select(diagnostic => diagnostic.Id));

    /// <summary>The compiler's own errors and warnings, but for missing documentation in the test's source.</summary>
    public IEnumerable<Diagnostic> CompilerFaults => Faults(Output.GetDiagnostics());

    /// <summary>Compiles with no error and no compiler warning, and loads the result.</summary>
    public Assembly Load()
    {
        Assert.DoesNotContain(Diagnostics, diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        var image = new MemoryStream();
        Assert.Empty(Faults(Output.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    private static IEnumerable<Diagnostic> Faults(IEnumerable<Diagnostic> all) => all.Where(diagnostic =>
        diagnostic.Severity >= DiagnosticSeverity.Warning
            && (diagnostic.Id, diagnostic.Location.SourceTree?.FilePath) != ("CS1591", "Program.cs"));
}
