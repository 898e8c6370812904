namespace BnGen.Generator;

/// <summary>Reads a <c>[BooleanNetwork]</c> class.</summary>
internal static class ClassReader
{
    public static ClassDeclaration Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        AttributeData attribute = Attributes.Find(type, Attributes.Network)!;
        Place place = Descriptors.PlaceOf(
            attribute.ApplicationSyntaxReference!.GetSyntax(cancellation)
                .FirstAncestorOrSelf<BaseTypeDeclarationSyntax>()?.Identifier.GetLocation() ?? type.Locations[0]);
        var draft = new Draft(place, cancellation);
        ClassName? name = ReadName(type, draft);
        NameAt? path = Attributes.Strings(attribute).FirstOrDefault();
        var claims = Claims.Of(type);
        List<IMethodSymbol> rules = [.. type.GetMembers().OfType<IMethodSymbol>()
            .Where(method => Attributes.Find(method, Attributes.Rule) is not null)];
        if (path is not null && rules.Count > 0)
            draft.Report(FaultKind.WrongClass, Descriptors.PlaceOf(rules[0].Locations[0]),
                "This class takes its rules from a file. Remove its [Rule] methods, or the path.");
        else if (path is null && rules.Count == 0 && claims.Inputs.Count == 0)
            draft.Report(FaultKind.WrongClass, place,
                $"{Wording.Quote(type.Name)} has no rules. Add a [Rule] method, or name a model file in [BooleanNetwork].");
        else if (path is null)
            new RuleReader(draft, type, compilation).Read(rules, [.. claims.Inputs]);

        return new ClassDeclaration(
            name, place, path, claims,
            [.. rules.Where(rule => rule.CanBeReferencedByName).Select(rule => rule.Name)], [.. draft.Circuit.ToArray()],
            [.. draft.Variables.Select(variable =>
                new LoweredVariable(new NameAt(variable.Name, variable.Place), variable.Rule, [.. variable.Mentions]))],
            [.. draft.Faults]);
    }

    public static bool IsPartial(TypeDeclarationSyntax declaration) => declaration.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <summary>
    /// The user's own members that have the name of a generated one. The analyzer also sees the generated members.
    /// </summary>
    public static IEnumerable<ISymbol> Clashes(INamedTypeSymbol type) => type.GetMembers().Where(member =>
        GeneratedNames.IsAdded(member.Name)
            && member.Locations[0].SourceTree?.FilePath.EndsWith(".g.cs", StringComparison.Ordinal) != true
        && (member is not IMethodSymbol || !GeneratedNames.IsMethod(member.Name)
            || Attributes.Find(member, Attributes.Rule) is not null
            || ((IMethodSymbol)member).Parameters.FirstOrDefault()?.Type.Name == "State"));

    private static ClassName? ReadName(INamedTypeSymbol type, Draft draft)
    {
        var headers = new List<string>();
        for (INamedTypeSymbol? part = type; part is not null; part = part.ContainingType)
        {
            List<TypeDeclarationSyntax> declarations =
                [.. part.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax()).OfType<TypeDeclarationSyntax>()];
            string quoted = Wording.Quote(part.Name);
            if (declarations.Count == 0 || part.Arity > 0 || part.IsFileLocal)
                draft.Report(FaultKind.WrongClass, draft.Origin,
                    $"A network cannot be generated in {quoted}. Use a class that is neither generic nor file-local.");
            else if (declarations.Find(declaration => !IsPartial(declaration)) is { } closed)
                draft.Report(FaultKind.NotPartial, Descriptors.PlaceOf(closed.Identifier.GetLocation()),
                    $"{quoted} must be partial for the network to be generated in it. Add 'partial'.");
            else
                headers.Insert(0, $"partial {Keyword(declarations[0])} {CSharpText.Escape(part.Name)}");
        }

        if (GeneratedNames.IsAdded(type.Name))
            draft.Report(FaultKind.WrongClass, draft.Origin,
                $"{Wording.Quote(type.Name)} is the name of a generated member. Rename the class.");
        foreach (ISymbol member in Clashes(type))
        {
            draft.Report(FaultKind.WrongClass, Descriptors.PlaceOf(member.Locations[0]),
                $"{Wording.Quote(member.Name)} is the name of a generated member. "
                + (member is IMethodSymbol
                    ? $"Rename the method; [Rule(\"{member.Name}\")] keeps the variable's name."
                    : "Rename it."));
        }

        string space = type.ContainingNamespace.IsGlobalNamespace ? "" : type.ContainingNamespace.ToDisplayString();
        return draft.Faults.Count > 0 ? null : new ClassName(space, [.. headers], type.Name, type.ToDisplayString());
    }

    private static string Keyword(TypeDeclarationSyntax declaration) =>
        declaration.IsKind(SyntaxKind.RecordStructDeclaration) ? "record struct" : declaration.Keyword.Text;
}
