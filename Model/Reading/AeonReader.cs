namespace BnGen.Model;

/// <summary>Reads AEON's format: regulations such as <c>a -> b</c>, and functions such as <c>$b: a</c>.</summary>
internal sealed class AeonReader(Draft draft)
{
    private readonly RuleList _rules = new(draft, Dialect.Aeon);
    private readonly List<Regulation> _regulations = [];

    public void Read(SourceFile file)
    {
        for (int line = 0; line < file.LineCount && !draft.IsAbandoned; line++)
        {
            Cell text = Directives.ReadLine(draft, file, line).WithoutComment();
            if (text.IsEmpty)
                continue;
            if (text.Text[0] == '$' && text.Text.IndexOf(':') is > 0 and var colon)
                _rules.Add(text.Slice(1, colon).Trim(), text.From(colon + 1).Trim());
            else if (text.Text[0] == '$' || !ReadRegulation(text))
                draft.Report(
                    FaultKind.Syntax, text.Place, "This line is neither a regulation, 'a -> b', nor a function, '$b: a'.");
        }

        int withFunction = draft.Variables.Count;
        foreach (Cell name in _regulations.SelectMany(regulation => new[] { regulation.Regulator, regulation.Target }))
        {
            if (draft.Find(name.Text) is null)
                draft.Define(name.Text, name.Place);
        }

        _rules.Parse();
        CheckRegulations(withFunction);
    }

    private bool ReadRegulation(Cell line)
    {
        string text = line.Text;
        int arrow = 0;
        while (arrow + 1 < text.Length && !(text[arrow] == '-' && text[arrow + 1] is '>' or '|' or '?'))
            arrow++;
        if (arrow + 1 >= text.Length)
            return false;
        bool mayBeIdle = arrow + 2 < text.Length && text[arrow + 2] == '?';
        Cell regulator = line.Slice(0, arrow).Trim(), target = line.From(arrow + (mayBeIdle ? 3 : 2)).Trim();
        Effect effect = text[arrow + 1] switch { '>' => Effect.Activates, '|' => Effect.Inhibits, _ => Effect.Both };
        if (_rules.CheckName(regulator) && _rules.CheckName(target))
            _regulations.Add(new Regulation(regulator, target, effect, mayBeIdle, line.Place));
        return true;
    }

    // The regulations are the format's declarations: a function may use nothing else, and must keep to their signs.
    private void CheckRegulations(int withFunction)
    {
        var byTarget = _regulations.ToLookup(regulation => regulation.Target.Text, StringComparer.Ordinal);
        for (int v = 0; v < draft.Variables.Count && !draft.IsAbandoned; v++)
        {
            DraftVariable variable = draft.Variables[v];
            List<Regulation> declared = [.. byTarget[variable.Name]];
            if (v >= withFunction && declared.Count > 0)
            {
                draft.Report(FaultKind.Unsupported, declared[0].Target.Place,
                    $"{Wording.Quote(variable.Name)} has regulators but an unknown function. "
                        + $"Add a line '${Wording.Printable(variable.Name)}: ...'.");
            }

            var names = new HashSet<string>(declared.Select(regulation => regulation.Regulator.Text), StringComparer.Ordinal);
            foreach (Mention mention in variable.Mentions.Where(
                mention => !names.Contains(draft.Variables[mention.Variable].Name)))
            {
                string name = draft.Variables[mention.Variable].Name;
                variable.Rule = null;
                draft.Report(FaultKind.UnknownVariable, mention.Place,
                    $"{Wording.Quote(name)} is not a declared regulator of "
                        + $"{Wording.Quote(variable.Name)}.{Wording.Suggest(name, names)}"
                    + " Correct the name, or add the regulation.");
                draft.AcceptedInputs.Add(name);
            }

            var mentioned = new HashSet<int>(variable.Mentions.Select(mention => mention.Variable));
            foreach (Regulation regulation in declared.Where(_ => variable.Rule is not null))
            {
                int regulator = draft.Find(regulation.Regulator.Text)!.Value;
                if (!regulation.MayBeIdle && mentioned.Add(regulator))
                    variable.Mentions.Add(new Mention(regulator, regulation.Regulator.Place));
                if (regulation.Effect != Effect.Both)
                    draft.Signs.Add(new SignClaim(
                        regulation.Regulator.AsName, regulation.Target.AsName, regulation.Effect, regulation.Place));
            }
        }
    }

    private sealed record Regulation(Cell Regulator, Cell Target, Effect Effect, bool MayBeIdle, Place Place);
}
