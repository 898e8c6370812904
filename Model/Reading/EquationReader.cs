namespace BnGen.Model;

/// <summary>Reads a rule list: <c>A = B AND NOT C</c>, as Cell Collective exports it, or bioLQM's <c>A: B &amp; !C</c>.</summary>
internal sealed class EquationReader(Draft draft)
{
    private static readonly string[] NextValueMarks = ["*", "'", "(t+1)"];
    private static readonly char[] NameEnds = [' ', '\t', '\u00A0', '(', ')', '&', '|', '!', '~', '^'];
    private static readonly char[] Joiners = ['-', '/'];

    private readonly RuleList _rules = new(draft, Dialect.Equations);
    private readonly List<string> _bodies = [];

    /// <summary>Whether a line is a rule in this format, and cannot be a row of a .bnet file.</summary>
    public static bool IsRule(Cell line)
    {
        if (line.Text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) || BnetRow.Split(line) is not [var first, ..] cells)
            return false;
        bool isEquation = EqualsSign(first.Text) > 0 || (cells.Count > 1 && EqualsSign(cells[1].Text) == 0);
        bool hasColon = cells.Count == 1
            ? first.Text.IndexOf(':') > 0
            : first.Text.EndsWith(":", StringComparison.Ordinal) && line.Text.IndexOfAny([',', ';']) < 0;
        return isEquation || hasColon;
    }

    public void Read(SourceFile file)
    {
        for (int line = 0; line < file.LineCount && !draft.IsAbandoned; line++)
        {
            Cell text = Directives.ReadLine(draft, file, line).Trim().Unquote().WithoutComment();
            text = text.Slice(0, text.Text.TrimEnd(';', ',').Length);
            if (!text.IsEmpty)
                ReadLine(text);
        }

        _rules.Parse(_bodies.SelectMany(body => body.Split(NameEnds)).Where(IsPunctuatedInput));
    }

    private void ReadLine(Cell line)
    {
        int sign = EqualsSign(line.Text) is >= 0 and var equals ? equals : Colon(line.Text);
        if (sign < 0)
        {
            draft.Report(
                FaultKind.Syntax, line.Place, "This line is not a rule. Write 'A = B AND NOT C', or start a comment with '#'.");
            return;
        }

        // The sign may be ':='.
        Cell name = line.Slice(0, line.Text.Substring(0, sign).TrimEnd(':').Length).Trim();
        if (Array.Find(NextValueMarks, mark => name.Text.EndsWith(mark, StringComparison.Ordinal)) is { } ending)
        {
            draft.Report(FaultKind.Syntax, name.Place,
                $"{Wording.Quote(name.Text)} would be a variable of its own. Write the name without {Wording.Quote(ending)}.");
            return;
        }

        Cell rule = line.From(sign + 1).Trim();
        _rules.Add(name, rule);
        _bodies.Add(rule.Text);
    }

    // These files cannot declare an input, so IL-2 or Ca2+ is taken whole, unless it could be arithmetic on variables.
    private bool IsPunctuatedInput(string word)
    {
        if (word.Length > ModelLimits.NameLength || word.All(Lexer.IsWordCharacter) || !word.Any(char.IsLetter))
            return false;
        string[] parts = word.TrimEnd('+').Split(Joiners);
        return Array.TrueForAll(parts, part => part.Length > 0 && part.All(Lexer.IsWordCharacter))
            && !Array.TrueForAll(parts, part => draft.Find(part) is not null);
    }

    // The first '=', unless it is part of an arrow.
    private static int EqualsSign(string text)
    {
        int at = text.IndexOf('=');
        return at >= 0 && at + 1 < text.Length && text[at + 1] == '>' ? -1 : at;
    }

    // A name may hold a colon, as those of complexes do, if the one after the name has a space.
    private static int Colon(string text) =>
        text.IndexOf(": ", StringComparison.Ordinal) is >= 0 and var spaced ? spaced : text.IndexOf(':');
}
