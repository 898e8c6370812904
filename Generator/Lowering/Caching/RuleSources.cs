namespace BnGen.Generator;

/// <summary>
/// All the source that the meaning of a class's rules can depend on, found by name and without binding, which is the cost
/// to be saved. Code reaches a type or an extension only by its name, and a member only by its own name and its type's, be that
/// in the code, a using, a base list or the signature of something reached. So every declaration that these names could mean
/// is taken, and then those that its own names could. A new overload, or a type that hides another, has such a name too.
/// </summary>
internal sealed record RuleSources(
    EquatableList<Spelling> Declarations, EquatableList<string> Namespaces, EquatableList<MetadataReference> References)
{
    public static RuleSources Of(
        INamedTypeSymbol type, IEnumerable<IMethodSymbol> rules, Compilation compilation, CancellationToken cancellation)
    {
        var search = new Search();
        for (INamedTypeSymbol? part = type; part is not null; part = part.ContainingType)
            search.Want(part.Name);

        // A rule that implements an interface explicitly has that interface's name before its own.
        foreach (IMethodSymbol rule in rules)
            search.Want(rule.Name.Split('.').Last());
        var namespaces = new SortedSet<string>(StringComparer.Ordinal);
        foreach (SyntaxTree tree in compilation.SyntaxTrees)
        {
            var outline = FileOutline.Of(tree, cancellation);
            namespaces.UnionWith(outline.Namespaces);
            outline.Declarations.ForEach(search.Offer);
        }

        return new RuleSources([.. search.Finish(cancellation)], [.. namespaces], [.. compilation.References]);
    }

    private sealed class Search
    {
        private const string Suffix = "Attribute";

        private readonly HashSet<string> _wanted = [];
        private readonly Dictionary<string, List<SourceDeclaration>> _waiting = [];
        private readonly HashSet<SourceDeclaration> _seen = [];
        private readonly List<SourceDeclaration> _taken = [];

        public void Want(string name)
        {
            string key = Key(name);
            if (_wanted.Add(key) && _waiting.TryGetValue(key, out List<SourceDeclaration>? declarations))
                declarations.ForEach(Take);
        }

        public void Offer(SourceDeclaration declaration)
        {
            if (declaration.Names.Length == 0)
                Take(declaration);
            foreach (string key in declaration.Names.Select(Key))
            {
                if (_wanted.Contains(key))
                    Take(declaration);
                else if (_waiting.TryGetValue(key, out List<SourceDeclaration>? others))
                    others.Add(declaration);
                else
                    _waiting.Add(key, [declaration]);
            }
        }

        public List<Spelling> Finish(CancellationToken cancellation)
        {
            for (int i = 0; i < _taken.Count; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                Array.ForEach(_taken[i].Mentions, Want);
                Array.ForEach(_taken[i].Members, Offer);
            }

            return _taken.ConvertAll(declaration => declaration.Spelling);
        }

        // An attribute may be named with or without its suffix.
        private static string Key(string name)
        {
            while (name.EndsWith(Suffix, StringComparison.Ordinal))
                name = name.Substring(0, name.Length - Suffix.Length);
            return name;
        }

        private void Take(SourceDeclaration declaration)
        {
            if (_seen.Add(declaration))
                _taken.Add(declaration);
        }
    }
}
