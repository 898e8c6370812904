using System.Runtime.CompilerServices;

namespace BnGen.Generator;

/// <summary>What a file offers to all the others. It is read once, since an edit makes a new tree of its own file only.</summary>
internal sealed class FileOutline
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileOutline> Known = new();

    private FileOutline(SyntaxNode root)
    {
        foreach (SyntaxNode node in root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax))
        {
            if (node is BaseNamespaceDeclarationSyntax)
                Namespaces.Add(FullName(node));
            else if (node is BaseTypeDeclarationSyntax or DelegateDeclarationSyntax || IsGlobalUsing(node))
                Add(new SourceDeclaration(node, owner: null));
        }
    }

    public List<string> Namespaces { get; } = [];

    /// <summary>Its outermost types, its extensions and its global usings.</summary>
    public List<SourceDeclaration> Declarations { get; } = [];

    public static FileOutline Of(SyntaxTree tree, CancellationToken cancellation) =>
        Known.GetValue(tree, file => new FileOutline(file.GetRoot(cancellation)));

    private static bool IsGlobalUsing(SyntaxNode node) =>
        node is UsingDirectiveSyntax directive && directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword);

    private static string FullName(SyntaxNode space) =>
        string.Join(".", space.AncestorsAndSelf().OfType<BaseNamespaceDeclarationSyntax>().Reverse().Select(part => part.Name));

    private void Add(SourceDeclaration declaration)
    {
        Declarations.Add(declaration);
        if (declaration.MayHaveExtensions)
            Declarations.AddRange(declaration.Members.Where(member => member.IsExtension));
    }
}
