using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BnGen.Generator;

/// <summary>Lets a CLS-compliant assembly use the attributes that take a list of names.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ClsSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor ArrayArgument =
        new("BNGS001", "CS3016", "This attribute is for the generator, so no other language has to read it.");

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions => [ArrayArgument];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is not { } tree)
                continue;
            SyntaxNode attribute = tree.GetRoot(context.CancellationToken).FindNode(diagnostic.Location.SourceSpan);
            ITypeSymbol? type = context.GetSemanticModel(tree).GetTypeInfo(attribute, context.CancellationToken).Type;
            if (Attributes.Is(type, Attributes.Input) || Attributes.Is(type, Attributes.FixedPoint))
                context.ReportSuppression(Suppression.Create(ArrayArgument, diagnostic));
        }
    }
}
