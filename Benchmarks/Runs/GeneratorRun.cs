using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace BnGen.Benchmarks;

/// <summary>The generator's time for a model: on its first use in a process, warm, and after an unrelated edit.</summary>
internal static class GeneratorRun
{
    public static void Run(IEnumerable<string> paths)
    {
        // The generator carries its own copy of the model's types, so it is loaded as the compiler loads it and not referenced.
        Type generator = Assembly.LoadFrom(Path.Combine(AppContext.BaseDirectory, "BnGen.Generator.dll"))
            .GetType("BnGen.Generator.NetworkGenerator")!;
        Assembly[] libraries = [typeof(object).Assembly, Assembly.Load("System.Runtime"), typeof(Network).Assembly];
        var compilation = CSharpCompilation.Create(
            "App", references: libraries.Select(library => MetadataReference.CreateFromFile(library.Location)));
        var tissue = new Text(Measure.ModelPath(Tissue.Network));
        Console.WriteLine($"cold, 110 variables: {Measure.Of(() => Generate(tissue), 0, leastRuns: 1)}");
        int[] lengths = [25, 250, 2500];
        foreach (Text model in lengths.Select(modules => new Text($"chain{4 * modules}.bnet", ModuleRun.Chain(modules)))
            .Prepend(tissue).Concat(paths.Select(path => new Text(path.Split('@')[0]))))
        {
            var warm = Measure.Of(() => Generate(model));
            GeneratorDriver driver = Generate(model);
            var edited = Measure.Of(() =>
                driver = driver.RunGenerators(compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Unrelated;"))), 0.3);
            Console.WriteLine($"{Path.GetFileName(model.Path)}: warm {warm} ({warm.Memory}), after an unrelated edit {edited}");
        }

        TimeRules(generator, compilation);

        GeneratorDriver Generate(Text model)
        {
            GeneratorDriver driver = CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(generator)!)
                .AddAdditionalTexts([model]).RunGenerators(compilation);
            GeneratorRunResult result = driver.GetRunResult().Results[0];
            Measure.Agree((2, 0), (result.GeneratedSources.Length,
                result.Diagnostics.Count(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
            return driver;
        }
    }

    // Lowered rules are kept for a project's options, so a run from nothing needs new ones.
    private static void TimeRules(Type generator, CSharpCompilation empty)
    {
        const int Count = 300;
        IEnumerable<string> rules = Enumerable.Range(0, Count).Select(i =>
        {
            string a = $"v{(i + 1) % Count}", b = $"v{(i + 7) % Count}", c = $"v{(i + 31) % Count}";
            return $"[Rule] static bool V{i}(bool {a}, bool {b}, bool {c}) => {a} && !{b} || {c};";
        });
        CSharpCompilation project = empty.AddSyntaxTrees(CSharpSyntaxTree.ParseText(
            $"using BnGen; [BooleanNetwork] static partial class Net {{ {string.Join('\n', rules)} }}"));
        GeneratorDriver driver = null!;
        var warm = Measure.Of(() =>
        {
            project = project.WithOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary));
            driver = CSharpGeneratorDriver.Create((IIncrementalGenerator)Activator.CreateInstance(generator)!)
                .RunGenerators(project);
        });
        GeneratorRunResult result = driver.GetRunResult().Results[0];
        Measure.Agree((2, 0), (result.GeneratedSources.Length, result.Diagnostics.Length));
        var edited = Measure.Of(() =>
            driver = driver.RunGenerators(project.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Unrelated;"))));
        Console.WriteLine($"{Count} C# rules: warm {warm} ({warm.Memory}), after an unrelated edit {edited} ({edited.Memory})");
    }

    private sealed class Text(string path, string? content = null) : AdditionalText
    {
        private readonly SourceText _text = SourceText.From(content ?? File.ReadAllText(path));

        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => _text;
    }
}
