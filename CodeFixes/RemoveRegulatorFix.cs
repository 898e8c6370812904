using Microsoft.CodeAnalysis.FindSymbols;

namespace BnGen.CodeFixes;

/// <summary>
/// Removes a regulator that has no effect. The rule is the same with false in its place, which is then folded away.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class RemoveRegulatorFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["BNG0103"];

    /// <summary>There is none: two removals in one rule would overlap.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span) is not ParameterSyntax { Parent.Parent: MethodDeclarationSyntax rule } parameter)
            return;
        HashSet<SyntaxNode> uses = [.. RuleSyntax.UsesOf(parameter, rule)];
        if (uses.Any(use => (use.Parent as AssignmentExpressionSyntax)?.Left == use) || RuleSyntax.IsPartial(rule))
            return;

        int position = rule.ParameterList.Parameters.IndexOf(parameter);
        var folded = (MethodDeclarationSyntax)new Folder(uses).Visit(rule);
        folded = folded.WithParameterList(
            folded.ParameterList.WithParameters(folded.ParameterList.Parameters.RemoveAt(position)));
        Document changed = context.Document.WithSyntaxRoot(root.ReplaceNode(rule, folded));
        if (await IsUsedAsync(context.Document, rule, context.CancellationToken).ConfigureAwait(false)
            || await AddsFaultAsync(context.Document, changed, context.CancellationToken).ConfigureAwait(false))
        {
            return;
        }

        string title = $"Remove '{parameter.Identifier.ValueText}'";
        context.RegisterCodeFix(
            CodeAction.Create(title, _ => Task.FromResult(changed), nameof(RemoveRegulatorFix)), context.Diagnostics);
    }

    // A call, a delegate or an interface anywhere in the solution depends on the signature. The generated nameof does not.
    private static async Task<bool> IsUsedAsync(Document document, MethodDeclarationSyntax rule, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        IMethodSymbol method = model.GetDeclaredSymbol(rule, cancellation)!;
        IEnumerable<ReferencedSymbol> found =
            await SymbolFinder.FindReferencesAsync(method, document.Project.Solution, cancellation).ConfigureAwait(false);
        return found.Any(symbol => symbol.Definition.ContainingType?.TypeKind == TypeKind.Interface
            || symbol.Locations.Any(use => !IsInNameof(use.Location, cancellation)));
    }

    private static bool IsInNameof(Location use, CancellationToken cancellation)
    {
        SyntaxNode name = use.SourceTree!.GetRoot(cancellation).FindNode(use.SourceSpan);
        return name.FirstAncestorOrSelf<InvocationExpressionSyntax>()?.Expression
            is IdentifierNameSyntax { Identifier.Text: "nameof" };
    }

    // The shorter signature may be an overload's, and a documentation comment may name the parameter.
    private static async Task<bool> AddsFaultAsync(Document before, Document after, CancellationToken cancellation)
    {
        return await CountAsync(after).ConfigureAwait(false) > await CountAsync(before).ConfigureAwait(false);

        async Task<int> CountAsync(Document document)
        {
            Compilation compilation = (await document.Project.GetCompilationAsync(cancellation).ConfigureAwait(false))!;
            SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
            return compilation.GetDeclarationDiagnostics(cancellation).Concat(model.GetDiagnostics(null, cancellation))
                .Count(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        }
    }

    private sealed class Folder(HashSet<SyntaxNode> uses) : CSharpSyntaxRewriter
    {
        public override SyntaxNode? VisitIdentifierName(IdentifierNameSyntax node) =>
            uses.Contains(node) ? Constant(false).WithTriviaFrom(node) : node;

        public override SyntaxNode? VisitParenthesizedExpression(ParenthesizedExpressionSyntax node)
        {
            var visited = (ParenthesizedExpressionSyntax)base.VisitParenthesizedExpression(node)!;
            return visited != node
                && visited.Expression is LiteralExpressionSyntax or IdentifierNameSyntax or PrefixUnaryExpressionSyntax
                ? visited.Expression.WithTriviaFrom(node)
                : visited;
        }

        public override SyntaxNode? VisitPrefixUnaryExpression(PrefixUnaryExpressionSyntax node)
        {
            var visited = (PrefixUnaryExpressionSyntax)base.VisitPrefixUnaryExpression(node)!;
            return ValueOf(visited.Operand) is bool value ? Constant(!value).WithTriviaFrom(node) : visited;
        }

        public override SyntaxNode? VisitConditionalExpression(ConditionalExpressionSyntax node)
        {
            var visited = (ConditionalExpressionSyntax)base.VisitConditionalExpression(node)!;
            return ValueOf(visited.Condition) is bool value
                ? (value ? visited.WhenTrue : visited.WhenFalse).WithTriviaFrom(node)
                : visited;
        }

        public override SyntaxNode? VisitIfStatement(IfStatementSyntax node)
        {
            var visited = (IfStatementSyntax)base.VisitIfStatement(node)!;
            return ValueOf(visited.Condition) is not bool value ? visited
                : (value ? visited.Statement : visited.Else?.Statement)?.WithTriviaFrom(node)
                    ?? (node.Parent is BlockSyntax ? null : Block().WithTriviaFrom(node));
        }

        // A branch that has become certain may return before the statements after it.
        public override SyntaxNode? VisitBlock(BlockSyntax node)
        {
            var visited = (BlockSyntax)base.VisitBlock(node)!;
            int last = visited.Statements.IndexOf(Returns);
            return last < 0 ? visited : visited.WithStatements(List(visited.Statements.Take(last + 1)));
        }

        public override SyntaxNode? VisitBinaryExpression(BinaryExpressionSyntax node)
        {
            var visited = (BinaryExpressionSyntax)base.VisitBinaryExpression(node)!;
            if ((ValueOf(visited.Left) ?? ValueOf(visited.Right)) is not bool value)
                return visited;
            ExpressionSyntax other = (ValueOf(visited.Left) is null ? visited.Left : visited.Right).WithoutTrivia();
            return (visited.Kind() switch
            {
                SyntaxKind.BitwiseAndExpression or SyntaxKind.LogicalAndExpression => value ? other : Constant(false),
                SyntaxKind.BitwiseOrExpression or SyntaxKind.LogicalOrExpression => value ? Constant(true) : other,
                SyntaxKind.ExclusiveOrExpression or SyntaxKind.NotEqualsExpression => value ? Not(other) : other,
                SyntaxKind.EqualsExpression => value ? other : Not(other),
                _ => visited,
            }).WithTriviaFrom(node);
        }

        private static bool Returns(StatementSyntax statement) =>
            statement is ReturnStatementSyntax || (statement is BlockSyntax block && block.Statements.Any(Returns));

        private static ExpressionSyntax Not(ExpressionSyntax operand) => ValueOf(operand) is bool value
            ? Constant(!value)
            : PrefixUnaryExpression(
                SyntaxKind.LogicalNotExpression, operand is BinaryExpressionSyntax ? ParenthesizedExpression(operand) : operand);

        private static LiteralExpressionSyntax Constant(bool value) =>
            LiteralExpression(value ? SyntaxKind.TrueLiteralExpression : SyntaxKind.FalseLiteralExpression);

        private static bool? ValueOf(ExpressionSyntax expression) =>
            (expression as LiteralExpressionSyntax)?.Token.Value as bool?;
    }
}
