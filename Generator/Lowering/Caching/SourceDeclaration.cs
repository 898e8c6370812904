using System.Text;

namespace BnGen.Generator;

/// <summary>A declaration's tokens, and those of all that gives them meaning: its file, usings, namespaces and types.</summary>
internal sealed record Spelling(string Scope, string Tokens);

/// <summary>
/// A type without its members, a member, or a global using, as syntax alone. Its text is read when first asked for, since
/// most declarations of a project have nothing to do with a network.
/// </summary>
internal sealed class SourceDeclaration
{
    private readonly SyntaxNode _syntax;
    private readonly SourceDeclaration? _owner;
    private readonly Lazy<Content> _content;
    private readonly Lazy<SourceDeclaration[]> _members;

    public SourceDeclaration(SyntaxNode syntax, SourceDeclaration? owner)
    {
        _syntax = syntax;
        _owner = owner;
        _content = new(Read);
        _members = new(() => [.. MembersOf(syntax).Select(member => new SourceDeclaration(member, this))]);
        Names = [.. IdentifiersOf(syntax).Select(identifier => identifier.ValueText).Where(name => name.Length > 0)];
    }

    /// <summary>The names that it declares. Operators, constructors, extension blocks and usings have none.</summary>
    public string[] Names { get; }

    public SourceDeclaration[] Members => _members.Value;

    public Spelling Spelling => _content.Value.Spelling;

    /// <summary>Every name in its tokens and in the usings around it, and its owner's.</summary>
    public string[] Mentions => _content.Value.Mentions;

    /// <summary>True for a class that is static, or of which another part may be.</summary>
    public bool MayHaveExtensions => _syntax is ClassDeclarationSyntax type
        && (type.Modifiers.Any(SyntaxKind.StaticKeyword) || type.Modifiers.Any(SyntaxKind.PartialKeyword));

    /// <summary>True for a member that code can use without naming its type.</summary>
    public bool IsExtension => IsExtensionBlock(_syntax) || (_syntax is MethodDeclarationSyntax method
        && method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword));

    // The oldest compiler that loads the generator has no class for C# 14's extension blocks, which are types with no name.
    private static bool IsExtensionBlock(SyntaxNode syntax) => syntax is TypeDeclarationSyntax { Identifier.Text: "" };

    private static SyntaxList<MemberDeclarationSyntax> MembersOf(SyntaxNode syntax) =>
        syntax is TypeDeclarationSyntax type && !IsExtensionBlock(type) ? type.Members : default;

    private static IEnumerable<SyntaxToken> IdentifiersOf(SyntaxNode syntax) => syntax switch
    {
        BaseTypeDeclarationSyntax type => [type.Identifier],
        DelegateDeclarationSyntax type => [type.Identifier],
        MethodDeclarationSyntax method => [method.Identifier],
        PropertyDeclarationSyntax property => [property.Identifier],
        EventDeclarationSyntax member => [member.Identifier],
        BaseFieldDeclarationSyntax field => field.Declaration.Variables.Select(variable => variable.Identifier),
        _ => [],
    };

    private Content Read()
    {
        var mentions = new HashSet<string>(_owner?.Names ?? []);
        bool hasMembers = MembersOf(_syntax).Count > 0;
        string tokens = Spell(_syntax.DescendantTokens(IsOwn));
        string scope = _owner?._content.Value.Inside ?? FileScope();
        return new Content(new Spelling(scope, tokens), hasMembers ? $"{scope}\n{tokens}" : "", [.. mentions]);

        bool IsOwn(SyntaxNode node) => !hasMembers || node == _syntax || node is not MemberDeclarationSyntax;

        string FileScope()
        {
            var options = (CSharpParseOptions)_syntax.SyntaxTree.Options;
            var scopes = new StringBuilder($"{_syntax.SyntaxTree.FilePath}\n{options.LanguageVersion}");
            foreach (SyntaxNode around in _syntax.Ancestors())
            {
                IEnumerable<SyntaxNode> heading = around.ChildNodes()
                    .TakeWhile(node => node is NameSyntax or UsingDirectiveSyntax or ExternAliasDirectiveSyntax);
                scopes.Append('\n').Append(Spell(heading.SelectMany(node => node.DescendantTokens())));
            }

            return scopes.ToString();
        }

        string Spell(IEnumerable<SyntaxToken> all)
        {
            var text = new StringBuilder();
            foreach (SyntaxToken token in all)
            {
                text.Append(token.Text).Append(' ');
                if (token.IsKind(SyntaxKind.IdentifierToken))
                    mentions.Add(token.ValueText);
            }

            return text.ToString();
        }
    }

    /// <summary>What is read of a declaration. <c>Inside</c> is the scope of its members.</summary>
    private sealed record Content(Spelling Spelling, string Inside, string[] Mentions);
}
