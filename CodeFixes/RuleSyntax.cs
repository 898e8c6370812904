namespace BnGen.CodeFixes;

internal static class RuleSyntax
{
    /// <summary>Whether a rule has a second declaration, whose parameters must agree with this one's.</summary>
    public static bool IsPartial(MethodDeclarationSyntax rule) => rule.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <summary>The uses of a rule's parameter. A rule has no lambdas, so nothing hides the name.</summary>
    public static IEnumerable<IdentifierNameSyntax> UsesOf(ParameterSyntax parameter, MethodDeclarationSyntax rule) =>
        ((SyntaxNode?)rule.Body ?? rule.ExpressionBody)?.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name =>
            name.Identifier.ValueText == parameter.Identifier.ValueText
                && name.Parent is not (NameColonSyntax or InvocationExpressionSyntax)
            && (name.Parent as MemberAccessExpressionSyntax)?.Name != name) ?? [];
}
