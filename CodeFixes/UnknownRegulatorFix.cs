using Microsoft.CodeAnalysis.Simplification;

namespace BnGen.CodeFixes;

/// <summary>Corrects a misspelt name, or declares a regulator as an input.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class UnknownRegulatorFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["BNG0003"];

    /// <summary>There is none: each unknown name needs a decision of its own.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Document document = context.Document;
        SyntaxNode? root = await document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span, getInnermostNodeForTie: true) is not { } node)
            return;
        if (context.Diagnostics[0].Properties.TryGetValue("Suggestion", out string? name) && name is not null
            && Respell(root, node, name) is { } respelt)
            Offer($"Change to '{name}'", respelt);
        if (node is ParameterSyntax parameter && node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type)
            Offer($"Declare '{parameter.Identifier.ValueText}' as an input",
                root.ReplaceNode(type, WithInput(type, parameter.Identifier.ValueText)));

        void Offer(string title, SyntaxNode changed) =>
            context.RegisterCodeFix(
                CodeAction.Create(title, _ => Task.FromResult(document.WithSyntaxRoot(changed)), title), context.Diagnostics);
    }

    private static SyntaxNode? Respell(SyntaxNode root, SyntaxNode node, string name)
    {
        SyntaxToken identifier = SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None
            ? Identifier(name)
            : VerbatimIdentifier(default, name, name, default);
        switch (node)
        {
            case LiteralExpressionSyntax:
                return root.ReplaceNode(
                    node, LiteralExpression(SyntaxKind.StringLiteralExpression, Literal(name)).WithTriviaFrom(node));
            case IdentifierNameSyntax use when node.FirstAncestorOrSelf<AttributeSyntax>() is null:
                return root.ReplaceToken(use.Identifier, identifier.WithTriviaFrom(use.Identifier));
            case ParameterSyntax { Parent.Parent: MethodDeclarationSyntax rule } parameter
                when !RuleSyntax.IsPartial(rule)
                    && !rule.ParameterList.Parameters.Any(other => other.Identifier.ValueText == name)
                    && !rule.DescendantNodes().OfType<VariableDeclaratorSyntax>()
                        .Any(local => local.Identifier.ValueText == name):
                return root.ReplaceTokens(
                    RuleSyntax.UsesOf(parameter, rule).Select(found => found.Identifier).Append(parameter.Identifier),
                    (old, _) => identifier.WithTriviaFrom(old));
            default:
                return null;
        }
    }

    private static TypeDeclarationSyntax WithInput(TypeDeclarationSyntax type, string name)
    {
        AttributeListSyntax input = AttributeList(SingletonSeparatedList(Attribute(
            ParseName("global::BnGen.Input").WithAdditionalAnnotations(Simplifier.Annotation),
            AttributeArgumentList(SingletonSeparatedList(
                AttributeArgument(LiteralExpression(SyntaxKind.StringLiteralExpression, Literal(name))))))));
        SyntaxTriviaList before = type.GetLeadingTrivia();
        SyntaxTriviaList indent = before.Count > 0 && before.Last().IsKind(SyntaxKind.WhitespaceTrivia)
            ? TriviaList(before.Last())
            : default;
        input = input.WithTrailingTrivia(
            type.DescendantTrivia().Where(trivia => trivia.IsKind(SyntaxKind.EndOfLineTrivia)).DefaultIfEmpty(Space).First());
        return type.AttributeLists.Count > 0
            ? type.AddAttributeLists(input.WithLeadingTrivia(indent))
            : type.WithLeadingTrivia(indent).AddAttributeLists(input.WithLeadingTrivia(before));
    }
}
