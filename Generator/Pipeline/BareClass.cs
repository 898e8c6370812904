namespace BnGen.Generator;

/// <summary>The class for a file that no class names.</summary>
/// <param name="Path">The file.</param>
/// <param name="Class">Its class, or null if it cannot have one.</param>
/// <param name="Fault">Why not, or what else is wrong with its settings.</param>
/// <param name="UserPart">What the user's part of the class claims, or null if there is no such part.</param>
internal sealed record BareClass(string Path, ClassName? Class, Fault? Fault, Claims? UserPart = null)
{
    public static BareClass Of(string path, FileSettings settings)
    {
        string fileName = path.Split('/', '\\').Last();
        int dot = ModelReader.HasEnding(fileName, ".booleannet.txt")
            ? fileName.Length - ".booleannet.txt".Length
            : fileName.LastIndexOf('.');
        string name = settings.ClassName.Length > 0
            ? settings.ClassName
            : GeneratedNames.ClassFor(dot < 0 ? fileName : fileName.Substring(0, dot));
        string[] space = settings.Namespace.Length > 0
            ? settings.Namespace.Split('.')
            : Array.ConvertAll(settings.RootNamespace.Split(['.'], StringSplitOptions.RemoveEmptyEntries), CSharpText.Plain);
        string access = settings.Accessibility.Length > 0 ? settings.Accessibility.ToLowerInvariant() : "public";
        string? wrong = !CSharpText.IsIdentifier(name) || GeneratedNames.IsAdded(name)
            ? $"{Wording.Quote(name)} cannot be a ClassName. Write an identifier that no generated member has."
            : !space.All(CSharpText.IsIdentifier)
                ? $"{Wording.Quote(settings.Namespace)} cannot be a Namespace. Write identifiers with dots between."
            : access is not ("public" or "internal")
                ? $"{Wording.Quote(settings.Accessibility)} cannot be an Accessibility. Write public or internal."
            : null;
        if (wrong is not null)
            return new BareClass(path, null, new Fault(FaultKind.WrongSetting, Place.StartOf(path), wrong));

        // The compiler warns of a type whose name is all lower case, unless it is escaped.
        string declared = name.All(c => c is >= 'a' and <= 'z') ? "@" + name : CSharpText.Escape(name);
        return new BareClass(path, new ClassName(
            string.Join(".", space.Select(CSharpText.Escape)), [$"{access} static partial class {declared}"], name,
            string.Join(".", [.. space, name])), null);
    }

    /// <summary>Gives each name to the first file that wants it, unless the project's own code has it.</summary>
    public static EquatableList<BareClass> Settle(IEnumerable<BareClass> wanted, Compilation compilation)
    {
        var owners = new Dictionary<string, string>(StringComparer.Ordinal);
        return [.. wanted.Select(bare => bare.Class is null ? bare : bare.Settle(bare.Class, owners, compilation))];
    }

    private BareClass Settle(ClassName name, Dictionary<string, string> owners, Compilation compilation)
    {
        if (owners.TryGetValue(name.FullName, out string? owner))
            return owner == Path ? this with { Class = null } : Taken($"the class of {Wording.Printable(owner)}");
        owners.Add(name.FullName, Path);

        IEnumerable<INamespaceOrTypeSymbol> found = [compilation.Assembly.GlobalNamespace];
        foreach (string part in name.FullName.Split('.'))
            found = [.. found.OfType<INamespaceSymbol>().SelectMany(space => space.GetMembers(part))
                .Where(member => member is not INamedTypeSymbol { Arity: > 0 })];
        if (found.FirstOrDefault() is not { } existing)
            return this;
        bool canExtend = existing is INamedTypeSymbol type && Attributes.Find(type, Attributes.Network) is null
            && !ClassReader.Clashes(type).Any()
            && type.DeclaringSyntaxReferences.All(
                part => part.GetSyntax() is ClassDeclarationSyntax declaration && ClassReader.IsPartial(declaration));

        // The user's part says whether the class is public and static.
        string bareHeader = name.Declarations[0].Substring(name.Declarations[0].IndexOf("partial", StringComparison.Ordinal));
        return canExtend
            ? this with { Class = name with { Declarations = [bareHeader] }, UserPart = Claims.Of((INamedTypeSymbol)existing) }
            : Taken(existing is INamespaceSymbol ? "a namespace" : "a type in this project");

        BareClass Taken(string by) => new(Path, null, new Fault(FaultKind.ClassClash, Place.StartOf(Path),
            $"This file's class would be {Wording.Quote(name.FullName)}, which is already {by}. "
                + "Set the file's ClassName or Namespace, or name it in [BooleanNetwork]."));
    }
}
