using System.Collections.Immutable;

namespace BnGen.Generator;

/// <summary>Compiles each model file and each <c>[BooleanNetwork]</c> class into code.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class NetworkGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ClassDeclaration> classes = context.SyntaxProvider
            .ForAttributeWithMetadataName("BnGen." + Attributes.Network, (node, _) => node is TypeDeclarationSyntax, ReadClass)
            .Where(declaration => declaration is not null)
            .Select((declaration, _) => declaration!)
            .WithTrackingName("Classes");
        IncrementalValuesProvider<ModelFile> files = ReadFiles(context, classes);

        // Each join is cut down to what one network needs, so that the steps after it stay cached for the others.
        IncrementalValuesProvider<NetworkPlan> classPlans = classes.Combine(files.Collect())
            .Select((joined, _) => new ClassInput(joined.Left, Matches(joined.Left, joined.Right)))
            .Select((input, cancellation) =>
                LeaveWarningsToAnalyzer(input, NetworkPlanner.FromClass(input.Class, input.Files, cancellation)))
            .WithTrackingName("ClassPlans");
        IncrementalValuesProvider<ModelFile> bareFiles = files.Where(file => !file.IsBound);
        IncrementalValueProvider<EquatableList<BareClass>> bareClasses = bareFiles
            .Select((file, _) => BareClass.Of(file.Path, file.Settings)).Collect()
            .Combine(context.CompilationProvider)
            .Select((joined, _) => BareClass.Settle(joined.Left, joined.Right));
        IncrementalValuesProvider<NetworkPlan> filePlans = bareFiles.Combine(bareClasses)
            .Select((joined, _) => new BareInput(joined.Left, joined.Right.First(bare => bare.Path == joined.Left.Path)))
            .Select((input, cancellation) => NetworkPlanner.FromFile(input.File, input.Class, cancellation))
            .WithTrackingName("FilePlans");

        context.RegisterSourceOutput(files.Select((file, _) => file.Faults), (output, faults) => Report(output, faults, []));
        IncrementalValueProvider<Host> host = context.CompilationProvider.Select((compilation, _) => Host.Of(compilation));
        ReportLack(context, host.Select((found, _) => found.Lack), classes, files);
        foreach (IncrementalValuesProvider<NetworkPlan> plans in new[] { classPlans, filePlans })
        {
            context.RegisterSourceOutput(
                plans.Select((plan, _) => plan.Faults).Where(faults => faults.Count > 0).Combine(context.CompilationProvider),
                (output, joined) => Report(output, joined.Left, joined.Right.SyntaxTrees));
            context.RegisterSourceOutput(
                plans.Select((plan, _) => plan.Spec).WithTrackingName("Specs").Combine(host),
                (output, joined) => Emit(output, joined.Left, joined.Right));
        }
    }

    // Once, at the first network. A project that has none only uses the library, and may be as old as that allows.
    private static void ReportLack(
        IncrementalGeneratorInitializationContext context, IncrementalValueProvider<string?> lack,
        IncrementalValuesProvider<ClassDeclaration> classes, IncrementalValuesProvider<ModelFile> files)
    {
        IncrementalValueProvider<Place?> firstNetwork = classes.Select((declaration, _) => declaration.Place).Collect()
            .Combine(files.Select((file, _) => Place.StartOf(file.Path)).Collect())
            .Select((places, _) => (Place?)places.Left.Concat(places.Right).FirstOrDefault());
        context.RegisterSourceOutput(lack.Combine(firstNetwork), (output, joined) =>
        {
            if (joined is (string message, Place place))
                Report(output, [new Fault(FaultKind.OldHost, place, message)], []);
        });
    }

    // The attribute is read at its first use only, in case two parts of a class have it.
    private static ClassDeclaration? ReadClass(GeneratorAttributeSyntaxContext found, CancellationToken cancellation) =>
        found.TargetSymbol is INamedTypeSymbol { TypeKind: TypeKind.Class } type
        && Attributes.Find(type, Attributes.Network)?.ApplicationSyntaxReference is { } first
        && first.SyntaxTree == found.TargetNode.SyntaxTree && found.TargetNode.Span.Contains(first.Span)
            ? ClassReader.Read(type, found.SemanticModel.Compilation, cancellation)
            : null;

    private static IncrementalValuesProvider<ModelFile> ReadFiles(
        IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<ClassDeclaration> classes)
    {
        IncrementalValueProvider<ImmutableArray<string>> paths = context.AdditionalTextsProvider
            .Select((file, _) => file.Path).Collect();
        IncrementalValueProvider<ImmutableArray<Binding>> bindings = classes.Where(declaration => declaration.Path is not null)
            .Select((declaration, _) => new Binding(declaration.Path!.Name, [.. declaration.Claims.Accepted]))
            .Combine(paths)
            .SelectMany((joined, _) =>
                Binding.Match(joined.Left.Path, joined.Right).Select(path => joined.Left with { Path = path }))
            .Collect();
        IncrementalValueProvider<EquatableList<PartInputs>> parts = PartsWith(context, Attributes.Input)
            .Combine(PartsWith(context, Attributes.Pin))
            .Select((found, _) => (EquatableList<PartInputs>)[.. found.Left.Union(found.Right)]);
        return context.AdditionalTextsProvider.Combine(context.AnalyzerConfigOptionsProvider).Combine(bindings.Combine(parts))
            .Select((joined, _) =>
            {
                var ((text, options), (allBindings, allParts)) = joined;
                var settings = FileSettings.Of(text, options);
                List<Binding> own = [.. allBindings.Where(binding => binding.Path == text.Path)];
                return own.Count > 0
                    ? new FileInput(text, settings, IsBound: true, [.. own.SelectMany(binding => binding.Inputs)])
                    : new FileInput(text, settings, IsBound: false, PartInputs.For(text.Path, settings, allParts));
            })
            .Select(ModelFile.Read)
            .WithTrackingName("Files")
            .Where(file => file is not null)
            .Select((file, _) => file!);
    }

    private static IncrementalValueProvider<ImmutableArray<PartInputs>> PartsWith(
        IncrementalGeneratorInitializationContext context, string attribute) => context.SyntaxProvider
        .ForAttributeWithMetadataName(
            "BnGen." + attribute, (node, _) => node is ClassDeclarationSyntax, (found, _) => PartInputs.Of(found.TargetSymbol))
        .Where(part => part is not null)
        .Select((part, _) => part!)
        .Collect();

    private static EquatableList<ModelFile>? Matches(ClassDeclaration declaration, ImmutableArray<ModelFile> files) =>
        declaration.Path is { } wanted
        ? [.. Binding.Match(wanted.Name, files.Select(file => file.Path)).Select(path => files.First(file => file.Path == path))]
        : null;

    private static NetworkPlan LeaveWarningsToAnalyzer(ClassInput input, NetworkPlan plan) =>
        input.Files is null && !plan.HasErrors ? plan with { Faults = [] } : plan;

    private static void Report(SourceProductionContext output, EquatableList<Fault> faults, IEnumerable<SyntaxTree> trees)
    {
        foreach (Fault fault in faults)
            output.ReportDiagnostic(Descriptors.Create(fault, trees));
    }

    private static void Emit(SourceProductionContext output, NetworkSpec? spec, Host host)
    {
        if (spec is null)
            return;

        // Hint names ignore case, so a hash of the exact name keeps Net and NET apart.
        string hint = $"{CSharpText.Plain(spec.Class.Name)}.{CSharpText.Hash(spec.Class.FullName)}";
        if (host.Lack is not null)
        {
            output.AddSource(hint + ".g.cs", OutlineEmitter.Emit(spec.Class));
            return;
        }

        output.AddSource(hint + ".g.cs", new ApiEmitter(spec, host).Emit());
        output.AddSource(hint + ".Kernel.g.cs", new KernelEmitter(spec, host, output.CancellationToken).Emit());
    }

    private sealed record ClassInput(ClassDeclaration Class, EquatableList<ModelFile>? Files);

    private sealed record BareInput(ModelFile File, BareClass Class);
}
