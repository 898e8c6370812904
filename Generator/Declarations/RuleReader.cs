namespace BnGen.Generator;

/// <summary>Defines a class's variables from its rule methods and inputs, and ties each parameter to a regulator.</summary>
internal sealed class RuleReader(Draft draft, INamedTypeSymbol type, Compilation compilation)
{
    // The identifiers by which a parameter may name each variable.
    private readonly List<KeyValuePair<string, int>> _aliases = [];

    public void Read(List<IMethodSymbol> rules, List<NameAt> inputs)
    {
        try
        {
            List<DraftVariable?> targets = rules.ConvertAll(rule => Define(NameOf(rule), rule.Name));
            inputs.ForEach(input => Define(input, CSharpText.Plain(input.Name)));
            var aliases = _aliases.ToLookup(alias => alias.Key, StringComparer.OrdinalIgnoreCase);
            var methods = new RuleCache(draft, type, rules, compilation);
            for (int i = 0; i < rules.Count && !draft.IsAbandoned; i++)
            {
                if (!CheckSignature(rules[i]))
                    continue;
                List<Mention?> mentions = [.. rules[i].Parameters.Select(parameter => Resolve(parameter, aliases))];
                if (methods.Lower(rules[i]) is not { } body || mentions.Contains(null) || targets[i] is not { } target)
                    continue;
                draft.Reserve(body.Circuit.Count, target.Place);
                target.Rule = draft.Circuit.Copy(
                    body.Circuit, body.Root, parameter => draft.Circuit.Variable(mentions[parameter]!.Variable));
                target.Mentions.AddRange(mentions.GroupBy(mention => mention!.Variable).Select(same => same.First()!));
            }

            methods.Keep();
        }
        catch (FaultException stop)
        {
            draft.Abandon(stop.Fault);
        }
    }

    private static NameAt NameOf(IMethodSymbol rule) =>
        Attributes.Strings(Attributes.Find(rule, Attributes.Rule)!).FirstOrDefault()
            ?? new NameAt(rule.Name, Descriptors.PlaceOf(rule.Locations[0]));

    private DraftVariable? Define(NameAt name, string identifier)
    {
        if (string.IsNullOrWhiteSpace(name.Name))
        {
            draft.Report(FaultKind.WrongSetting, name.Place, "A variable's name cannot be empty. Write one.");
            return null;
        }

        DraftVariable? variable = draft.Define(name.Name, name.Place);
        foreach (string alias in new[] { name.Name, identifier }.Distinct().Where(CSharpText.IsIdentifier))
            _aliases.Add(new(alias, draft.Find(name.Name)!.Value));
        return variable;
    }

    private bool CheckSignature(IMethodSymbol rule)
    {
        if (MethodLibrary.FaultInSignature(rule, out ISymbol at) is not { } fault)
            return true;
        draft.Report(FaultKind.WrongRule, Descriptors.PlaceOf(at.Locations[0]), $"The rule {Wording.Quote(rule.Name)} {fault}.");
        return false;
    }

    // An exact name wins, then a method's exact name, then either of them ignoring case.
    private Mention? Resolve(IParameterSymbol parameter, ILookup<string, KeyValuePair<string, int>> aliases)
    {
        var use = new NameAt(parameter.Name, Descriptors.PlaceOf(parameter.Locations[0]));
        if (draft.Find(use.Name) is int named)
            return new Mention(named, use.Place);
        List<KeyValuePair<string, int>> matches = [.. aliases[use.Name]];
        if (matches.Exists(alias => alias.Key == use.Name))
            matches.RemoveAll(alias => alias.Key != use.Name);
        int[] variables = [.. matches.Select(alias => alias.Value).Distinct()];
        if (variables.Length == 1)
            return new Mention(variables[0], use.Place);
        draft.Report(variables.Length == 0
            ? Fault.Unknown(use, _aliases.Select(alias => alias.Key),
                $"Give it a rule, or declare it with [Input({CSharpText.Literal(use.Name)})].")
            : new Fault(FaultKind.UnknownVariable, use.Place,
                $"{Wording.Quote(use.Name)} could be "
                    + $"{string.Join(" or ", variables.Select(v => Wording.Quote(draft.Variables[v].Name)))}. "
                    + "Spell it exactly."));
        return null;
    }
}
