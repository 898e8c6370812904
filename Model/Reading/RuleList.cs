namespace BnGen.Model;

/// <summary>Holds a file's rules until every target is known, since a rule may use a name that is defined later.</summary>
internal sealed class RuleList(Draft draft, Dialect dialect)
{
    private readonly List<Entry> _entries = [];

    public void Add(Cell name, Cell rule)
    {
        if (!CheckName(name))
            return;
        DraftVariable? target = draft.Define(name.Text, name.Place);
        if (rule.IsEmpty)
            draft.Report(
                FaultKind.Syntax, name.Place, $"{Wording.Quote(name.Text)} has an empty rule. For an input, repeat the name.");
        else
            _entries.Add(new Entry(target, rule));
    }

    /// <summary>Whether a cell can be a variable's name. If not, reports why.</summary>
    public bool CheckName(Cell name)
    {
        // AEON has only symbols for operators, and its models have nodes called AND and OR.
        if (dialect == Dialect.Aeon && Lexer.IsOperatorWord(name.Text))
            return true;
        string? fault = name.IsEmpty ? "it is empty. Write the variable's name here" : Lexer.FaultInName(name.Text);
        if (fault is not null)
            draft.Report(FaultKind.Syntax, name.Place, $"{Wording.Quote(name.Text)} cannot be a name: {fault}.");
        return fault is null;
    }

    /// <summary>Reads the rules. The names in <paramref name="inputs"/> are recognised whole, as defined ones are.</summary>
    public void Parse(IEnumerable<string>? inputs = null)
    {
        IEnumerable<string> names = draft.Variables.Select(variable => variable.Name);
        if (inputs is not null)
            names = names.Concat(inputs.Distinct().Take(ModelLimits.Variables));
        var parser = new RuleParser(draft, dialect, new Lexer(names));
        foreach (Entry entry in _entries.TakeWhile(_ => !draft.IsAbandoned))
            parser.Read(entry.Rule, entry.Target);
    }

    private sealed record Entry(DraftVariable? Target, Cell Rule);
}
