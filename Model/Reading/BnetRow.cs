namespace BnGen.Model;

/// <summary>Cuts a line of a .bnet file into cells, whichever way a person or a spreadsheet has separated them.</summary>
internal static class BnetRow
{
    /// <summary>The cells before any comment, unquoted and trimmed, without the empty ones at the end.</summary>
    public static List<Cell> Split(Cell line)
    {
        List<Cell> cells = SplitAt(line, Separator(line));

        // A spreadsheet that took the whole line for one cell has put it in quotes.
        return cells.Count == 1 && line.Text.TrimStart().StartsWith("\"", StringComparison.Ordinal)
            ? SplitAt(cells[0], Separator(cells[0]))
            : cells;
    }

    // The first comma or semicolon, unless a tab has already parted two pieces of text.
    private static char Separator(Cell line)
    {
        bool hasText = false, hasTab = false;
        for (int i = 0, depth = 0; i < line.Text.Length && line.Text[i] != '#'; i++)
        {
            char c = line.Text[i];
            if (depth <= 0 && c is ',' or ';')
                return c;
            if (Cell.IsBlank(c))
            {
                hasTab |= hasText && c == '\t';
                continue;
            }

            if (hasTab)
                break;
            if (!hasText && c == '"')
                i = Math.Max(i, line.ClosingQuote(i));
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            hasText = true;
        }

        return hasTab ? '\t' : ',';
    }

    private static List<Cell> SplitAt(Cell line, char separator)
    {
        var cells = new List<Cell>();
        string text = line.Text;
        bool hasText = false;
        for (int i = 0, start = 0, depth = 0; ; i++)
        {
            bool isLast = i == text.Length || text[i] == '#';
            if (isLast || (text[i] == separator && depth <= 0))
            {
                Cell cell = line.Slice(start, i).Trim().Unquote();
                cells.Add(cell.WithoutComment());
                if (isLast || cell.Text.IndexOf('#') >= 0)
                    break;
                (start, depth, hasText) = (i + 1, 0, false);
            }
            else if (!Cell.IsBlank(text[i]))
            {
                if (!hasText && text[i] == '"')
                    i = Math.Max(i, line.ClosingQuote(i));
                depth += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
                hasText = true;
            }
        }

        int count = cells.FindLastIndex(cell => !cell.IsEmpty) + 1;
        cells.RemoveRange(count, cells.Count - count);
        return cells;
    }
}
