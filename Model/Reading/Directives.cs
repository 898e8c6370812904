namespace BnGen.Model;

/// <summary>Comments that speak to BnGen, and that other tools skip.</summary>
internal static class Directives
{
    public const string FixedPoint = "bngen:fixed-point";
    private const string Disable = "bngen:disable";

    /// <summary>Returns a line, having taken note of any directive in its comment.</summary>
    public static Cell ReadLine(Draft draft, SourceFile file, int number)
    {
        draft.Cancellation.ThrowIfCancellationRequested();
        Cell line = file.Line(number);
        int hash = line.Text.IndexOf('#');
        if (hash < 0 || line.Text.IndexOf("bngen:", hash, StringComparison.OrdinalIgnoreCase) is not (>= 0 and var start))
            return line;

        Cell directive = line.From(start);
        if (directive.Text.StartsWith(Disable, StringComparison.OrdinalIgnoreCase))
            draft.Suppress(number, directive.Text.Substring(0, Math.Min(200, directive.Text.Length)));
        else if (directive.Text.StartsWith(FixedPoint, StringComparison.OrdinalIgnoreCase))
            ReadFixedPoint(draft, directive);
        else if (IsMisspeltFixedPoint(directive.Text) && line.Slice(hash + 1, start).Trim().IsEmpty)
            ReportFixedPoint(draft, directive);
        return line;
    }

    /// <summary>Cuts a list at its commas and semicolons, except those inside a name's parentheses.</summary>
    public static IEnumerable<string> Items(string list) =>
        Items(new Cell(new SourceFile("", ""), list, 0, [])).Select(item => item.Text);

    private static IEnumerable<Cell> Items(Cell list)
    {
        for (int i = 0, start = 0, depth = 0; i <= list.Text.Length; i++)
        {
            char c = i < list.Text.Length ? list.Text[i] : ',';
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if (c is not (',' or ';') || (depth > 0 && i < list.Text.Length))
                continue;
            if (list.Slice(start, i).Trim() is { IsEmpty: false } item)
                yield return item;
            start = i + 1;
        }
    }

    // Skipped as a comment, such an assertion would seem to hold.
    private static bool IsMisspeltFixedPoint(string directive)
    {
        string letters = string.Concat(directive.Take(FixedPoint.Length + 4).Where(char.IsLetter));
        bool hasList = directive.Count(c => c == ':') > 1;
        return hasList && letters.StartsWith("bngenfix", StringComparison.OrdinalIgnoreCase);
    }

    private static void ReportFixedPoint(Draft draft, Cell directive) =>
        draft.Report(FaultKind.Syntax, directive.Place, $"Write '# {FixedPoint} Name: a, b', with the variables that are on.");

    private static void ReadFixedPoint(Draft draft, Cell directive)
    {
        int colon = directive.Text.IndexOf(':', FixedPoint.Length);
        if (colon < 0)
        {
            ReportFixedPoint(draft, directive);
            return;
        }

        // A spreadsheet may have closed its quotes and added empty cells after the comment.
        Cell name = directive.Slice(FixedPoint.Length, colon).Trim();
        Cell list = directive.Slice(colon + 1, Math.Max(colon + 1, directive.Text.TrimEnd('"', ',', ';', '\t', ' ').Length));
        draft.FixedPoints.Add(new FixedPointClaim(
            name.Text, [.. Items(list).Take(ModelLimits.Variables + 1).Select(item => item.AsName)], name.Place));
    }
}
