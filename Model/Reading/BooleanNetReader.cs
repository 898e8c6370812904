namespace BnGen.Model;

/// <summary>
/// Reads BooleanNet's format: rules such as <c>A* = B and not C</c>. Initial values only declare their variables,
/// since an analysis covers every initial state.
/// </summary>
internal sealed class BooleanNetReader(Draft draft)
{
    private readonly RuleList _rules = new(draft, Dialect.BooleanNet);
    private readonly List<Cell> _initialised = [];
    private readonly Dictionary<string, InitialValue?> _values = new(StringComparer.Ordinal);
    private string? _rank;

    /// <summary>Whether a text file is in this format: every line assigns, and some line is a plain rule.</summary>
    public static bool Recognises(SourceFile file)
    {
        var names = new List<string>();
        var rules = new List<string>();
        for (int line = 0; line < file.LineCount && names.Count < ModelLimits.Variables; line++)
        {
            string text = file.Line(line).WithoutComment().Text;
            int equals = text.IndexOf('=');
            if (equals < 0 && text.Length > 0)
                break;
            if (equals <= 0)
                continue;
            string name = text.Substring(text.LastIndexOf(':', equals) + 1).Split('=')[0].TrimEnd('*', ' ', '\t').Trim();
            if (name.Length <= ModelLimits.NameLength && !name.All(Lexer.IsWordCharacter))
                names.Add(name);
            if (IsRule(text))
                rules.Add(text.Substring(equals + 1));
        }

        var lexer = new Lexer(names);
        return rules.Exists(rule => rule.Any(char.IsLetter) && IsPlain(rule, lexer));
    }

    /// <summary>Whether a line has the star that tells a rule from an initial value.</summary>
    public static bool IsRule(string line) =>
        line.IndexOf('=') is > 0 and var equals && line.Substring(0, equals).TrimEnd().EndsWith("*", StringComparison.Ordinal);

    public void Read(SourceFile file)
    {
        for (int line = 0; line < file.LineCount && !draft.IsAbandoned; line++)
        {
            if (Directives.ReadLine(draft, file, line).WithoutComment() is { IsEmpty: false } text)
                ReadLine(text);
        }

        // Inputs are numbered by first use, but those with punctuation must be known before the rules are cut up.
        Declare(_initialised.Where(name => !name.Text.All(Lexer.IsWordCharacter)));
        _rules.Parse();
        Declare(_initialised);
    }

    // Words and parentheses, with no punctuation outside the names that the file assigns to.
    private static bool IsPlain(string rule, Lexer lexer)
    {
        for (Token token = lexer.Next(rule, 0); token.Kind != TokenKind.End; token = lexer.Next(rule, token.End))
        {
            if (token.Kind is not (TokenKind.Name or TokenKind.Open or TokenKind.Close)
                && !Lexer.IsWordCharacter(rule[token.Start]))
                return false;
        }

        return true;
    }

    private void Declare(IEnumerable<Cell> names)
    {
        foreach (Cell name in names)
        {
            draft.AcceptedInputs.Add(name.Text);
            int variable = draft.Use(name.Text, name.Place);
            draft.Variables[variable].Initial = _values[name.Text];
        }
    }

    private void ReadLine(Cell line)
    {
        int equals = line.Text.IndexOf('=');
        if (equals < 0)
        {
            draft.Report(
                FaultKind.Syntax, line.Place, "This line is neither a rule, 'A* = B', nor an initial value, 'A = True'.");
            return;
        }

        Cell left = line.Slice(0, equals).Trim();
        if (left.Text.EndsWith("*", StringComparison.Ordinal))
            _rules.Add(WithoutRank(left.Slice(0, left.Text.Length - 1).Trim()), line.From(equals + 1).Trim());
        else
            ReadInitialValue(line);
    }

    private Cell WithoutRank(Cell name)
    {
        int colon = name.Text.IndexOf(':');
        string label = colon > 0 ? name.Text.Substring(0, colon).Trim() : "";
        bool hasRank = label.Length > 0 && label.All(char.IsDigit);
        string rank = hasRank ? label.TrimStart('0') : "1";
        if ((_rank ??= rank) != rank && _rank != "mixed")
        {
            _rank = "mixed";
            draft.Report(FaultKind.Unsupported, name.Place,
                "Rules of different ranks are time-delayed rules, which are not supported. "
                    + "Give every rule the same rank, or none.");
        }

        return hasRank ? name.From(colon + 1).Trim() : name;
    }

    private void ReadInitialValue(Cell line)
    {
        Cell value = line.From(line.Text.LastIndexOf('=') + 1).Trim();
        string word = value.Text.ToUpperInvariant();
        bool isDefinite = word is "TRUE" or "FALSE" or "0" or "1";
        int start = 0;
        for (int equals; (equals = line.Text.IndexOf('=', start)) >= 0 && !draft.IsAbandoned; start = equals + 1)
        {
            Cell name = line.Slice(start, equals).Trim();
            if (!_rules.CheckName(name))
                continue;
            _initialised.Add(name);
            _values[name.Text] = isDefinite ? new InitialValue(word is "TRUE" or "1", name.Place) : null;
        }

        // A triple is a value for the piecewise-linear mode.
        bool isTriple = value.Text.Count(c => c == ',') == 2 && !value.Text.Any(char.IsLetter);
        if (!isTriple && !isDefinite && word != "RANDOM")
            draft.Report(
                FaultKind.Syntax, value.Place, "An initial value is True, False or Random. For a rule, write '*=' and not '='.");
    }
}
