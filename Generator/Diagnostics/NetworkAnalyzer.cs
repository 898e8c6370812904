using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

/// <summary>
/// Warns about rules written in C#, and about attributes outside a network. Errors in a network come from the generator,
/// with that network's warnings, since the compiler runs no analyzer after an error in a declaration.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NetworkAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Catalogue.All;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
        context.RegisterOperationAction(AnalyzeInnerFunction, OperationKind.LocalFunction, OperationKind.AnonymousFunction);
    }

    private static void AnalyzeInnerFunction(OperationAnalysisContext context)
    {
        IMethodSymbol function = context.Operation is ILocalFunctionOperation local
            ? local.Symbol
            : ((IAnonymousFunctionOperation)context.Operation).Symbol;
        if (StrayAttributes.OnInnerFunction(function) is { } fault)
            context.ReportDiagnostic(Descriptors.Create(fault, [context.Operation.Syntax.SyntaxTree]));
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        foreach (Fault fault in FaultsOf(type, context.Compilation, context.CancellationToken))
            context.ReportDiagnostic(Descriptors.Create(fault, type.DeclaringSyntaxReferences.Select(part => part.SyntaxTree)));
    }

    private static IEnumerable<Fault> FaultsOf(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        if (Attributes.Find(type, Attributes.Network) is null)
            return StrayAttributes.On(type);

        ClassDeclaration declaration = ClassReader.Read(type, compilation, cancellation);
        return declaration.Path is null && NetworkPlanner.FromClass(declaration, null, cancellation) is { HasErrors: false } plan
            ? plan.Faults
            : [];
    }
}
