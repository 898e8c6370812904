namespace BnGen.CodeFixes;

internal static class RuleSyntax
{
    /// <summary>The uses of a rule's parameter. A rule has no lambdas, so nothing hides the name.</summary>
    public static IEnumerable<IdentifierNameSyntax> UsesOf(ParameterSyntax parameter, MethodDeclarationSyntax rule) =>
        ((SyntaxNode?)rule.Body ?? rule.ExpressionBody)?.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name =>
            name.Identifier.ValueText == parameter.Identifier.ValueText
                && name.Parent is not (NameColonSyntax or InvocationExpressionSyntax)
            && (name.Parent as MemberAccessExpressionSyntax)?.Name != name) ?? [];
}
