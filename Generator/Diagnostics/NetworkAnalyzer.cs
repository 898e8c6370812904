using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BnGen.Generator;

/// <summary>
/// Warns about rules written in C#, and about rules outside a network. Errors in a network come from the generator,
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
        {
            return type.GetMembers().Where(member => Attributes.Find(member, Attributes.Rule) is not null).Take(1).Select(rule =>
                new Fault(FaultKind.WrongRule, Descriptors.PlaceOf(rule.Locations[0]),
                    $"{Wording.Quote(rule.Name)} is a rule, but {Wording.Quote(type.Name)} is not a network. "
                        + "Add [BooleanNetwork] to the class."));
        }

        ClassDeclaration declaration = ClassReader.Read(type, compilation, cancellation);
        return declaration.Path is null && NetworkPlanner.FromClass(declaration, null, cancellation) is { HasErrors: false } plan
            ? plan.Faults
            : [];
    }
}
