namespace BnGen.CodeFixes;

/// <summary>Makes a network's class, or a type around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class AddPartialFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["BNG0004"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span) is not TypeDeclarationSyntax type)
            return;

        // The modifier goes directly before the keyword, and takes over whatever stood before that.
        TypeDeclarationSyntax partial = type.WithKeyword(type.Keyword.WithLeadingTrivia())
            .AddModifiers(Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, TriviaList(Space)));
        context.RegisterCodeFix(
            CodeAction.Create("Add 'partial'",
                _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNode(type, partial))), nameof(AddPartialFix)),
            context.Diagnostics);
    }
}
