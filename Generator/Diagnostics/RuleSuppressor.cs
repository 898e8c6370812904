using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace BnGen.Generator;

/// <summary>
/// A rule method is read by the generator and never called, which would otherwise be reported as an unused member.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RuleSuppressor : DiagnosticSuppressor
{
    private static readonly SuppressionDescriptor Unused = new("BNG0901", "IDE0051", "A rule is used by the generator.");

    /// <inheritdoc/>
    public override ImmutableArray<SuppressionDescriptor> SupportedSuppressions => [Unused];

    /// <inheritdoc/>
    public override void ReportSuppressions(SuppressionAnalysisContext context)
    {
        foreach (Diagnostic diagnostic in context.ReportedDiagnostics)
        {
            if (diagnostic.Location.SourceTree is { } tree
                && tree.GetRoot(context.CancellationToken)
                    .FindNode(diagnostic.Location.SourceSpan) is MethodDeclarationSyntax method
                && context.GetSemanticModel(tree).GetDeclaredSymbol(method, context.CancellationToken) is { } symbol
                && Attributes.Find(symbol, Attributes.Rule) is not null)
            {
                context.ReportSuppression(Suppression.Create(Unused, diagnostic));
            }
        }
    }
}
