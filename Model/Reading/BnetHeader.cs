namespace BnGen.Model;

/// <summary>Where the parts of a rule stand in a row, and how many cells the row may have.</summary>
internal sealed record BnetColumns(int Target, int Rule, int Probability, int Count)
{
    public bool IsUsual => Target == 0 && Rule == 1 && Count == (Probability == 2 ? 3 : 2);
}

/// <summary>The header of a .bnet file. Its titles are also legal names, so only the first row can be one.</summary>
internal sealed class BnetHeader
{
    private static readonly string[] TargetTitles = ["targets", "target"];
    private static readonly string[] RuleTitles = ["factors", "functions", "factor", "function"];
    private static readonly string[] ProbabilityTitles = ["probabilities", "probability"];
    private static readonly string[] BoolNetTitles = ["targets", "factors", "functions"];
    private static readonly string[] ForeignTargetTitles =
        ["gene", "genes", "node", "nodes", "name", "names", "variable", "variables", "species", "component", "components"];
    private static readonly string[] ForeignRuleTitles =
        ["rule", "rules", "formula", "formulas", "expression", "expressions", "equation", "equations", "logic"];

    private readonly SourceFile _file;
    private readonly List<Cell> _titles;
    private bool? _namesVariable;

    private BnetHeader(SourceFile file, List<Cell> titles)
    {
        _file = file;
        _titles = titles;
        Columns = new BnetColumns(Find(TargetTitles), Find(RuleTitles), Find(ProbabilityTitles), titles.Count);
    }

    public BnetColumns Columns { get; }

    /// <summary>Whether another row uses the first or the second title as a name.</summary>
    private bool NamesVariable => _namesVariable ??= OtherRows().Any(
        row => row.Exists(cell => HasWord(cell.Text, _titles[0].Text) || HasWord(cell.Text, _titles[1].Text)));

    /// <summary>Reads the first row, or returns null if it is a rule. A row that could be either stops the reading.</summary>
    public static BnetHeader? Read(SourceFile file, List<Cell> firstRow)
    {
        var header = new BnetHeader(file, firstRow);
        Cell first = firstRow.Find(cell => !cell.IsEmpty)!;
        bool isKnown = header.Columns is { Target: >= 0, Rule: >= 0 };
        if (isKnown && header.CouldBeRule())
        {
            throw new FaultException(new Fault(FaultKind.Syntax, first.Place,
                $"This line could be a header or the rule of {Wording.Quote(first.Text)}. "
                    + "If it is a rule, put the header 'targets, factors' above it. If not, write that in its place."));
        }

        if (!isKnown && header.LooksForeign())
        {
            throw new FaultException(new Fault(FaultKind.Syntax, first.Place,
                "This line looks like a header, but does not say where the rules are. Call their columns 'targets' "
                    + "and 'factors'. If it is a rule, put the header 'targets, factors' above it."));
        }

        return isKnown ? header : null;
    }

    /// <summary>Whether a row only says the header again, as it does where two files have been joined.</summary>
    public bool IsRepeatedBy(List<Cell> row) => HasSameText(row) && !NamesVariable;

    // BoolNet's own header is never in doubt, and nor is one whose first title has its rule further down.
    private bool CouldBeRule()
    {
        if (_titles.Count != 2 || _titles.TrueForAll(title => IsOneOf(title, BoolNetTitles)))
            return false;
        return NamesVariable && !OtherRows().Any(row => row[0].Text == _titles[0].Text);
    }

    private bool LooksForeign()
    {
        List<Cell> filled = _titles.FindAll(title => !title.IsEmpty);
        if (filled.Count < 2 || !filled.TrueForAll(IsPhrase))
            return false;
        bool titlesTargets = Find(TargetTitles) >= 0 || Find(ForeignTargetTitles) >= 0;
        bool titlesRules = Find(RuleTitles) >= 0 || Find(ForeignRuleTitles) >= 0;
        if (filled.Count > 2)
            return titlesTargets || titlesRules;
        bool isTitled = (titlesTargets && titlesRules) || IsOneOf(filled[0], ["targets"]);
        return isTitled && filled[0].Text != filled[1].Text && !NamesVariable;
    }

    private IEnumerable<List<Cell>> OtherRows() => Enumerable.Range(0, _file.LineCount)
        .Select(line => BnetRow.Split(_file.Line(line)))
        .Where(row => row.Count > 0 && !HasSameText(row));

    private bool HasSameText(List<Cell> row) =>
        row.Count == _titles.Count && row.Select(cell => cell.Text).SequenceEqual(_titles.Select(title => title.Text));

    private int Find(string[] titles) => _titles.FindIndex(cell => IsOneOf(cell, titles));

    private static bool IsOneOf(Cell cell, string[] titles) =>
        Array.Exists(titles, title => title.Equals(cell.Text, StringComparison.OrdinalIgnoreCase));

    private static bool IsPhrase(Cell cell) =>
        char.IsLetter(cell.Text[0]) && cell.Text.All(c => Lexer.IsWordCharacter(c) || c == ' ')
        && Lexer.FaultInName(cell.Text) is null;

    private static bool HasWord(string text, string word)
    {
        for (int at = 0; word.Length > 0 && (at = text.IndexOf(word, at, StringComparison.Ordinal)) >= 0; at += word.Length)
        {
            int end = at + word.Length;
            bool startsWord = at == 0 || !Lexer.IsWordCharacter(text[at - 1]);
            if (startsWord && (end == text.Length || !Lexer.IsWordCharacter(text[end])))
                return true;
        }

        return false;
    }
}
