using System.Globalization;

namespace BnGen.Model;

/// <summary>Reads BoolNet's format: a line <c>target, rule</c> for each variable.</summary>
internal sealed class BnetReader(Draft draft)
{
    private readonly RuleList _rules = new(draft, Dialect.Bnet);
    private BnetHeader? _header;

    public void Read(SourceFile file)
    {
        bool isFirstRow = true;
        for (int line = 0; line < file.LineCount && !draft.IsAbandoned; line++)
        {
            Cell text = Directives.ReadLine(draft, file, line);
            if (text.IsEmpty || (line == 0 && IsSeparatorHint(text.Text)))
                continue;
            List<Cell> cells = BnetRow.Split(text);
            if (cells.Count == 0)
                continue;
            if (isFirstRow)
                _header = BnetHeader.Read(file, cells);
            bool isHeader = _header is not null && (isFirstRow || _header.IsRepeatedBy(cells));
            if (!isHeader)
                ReadRule(cells);
            isFirstRow = false;
        }

        _rules.Parse();
    }

    // Excel's own first line.
    private static bool IsSeparatorHint(string line) =>
        line.Length == 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

    private void ReadRule(List<Cell> cells)
    {
        // A header that names more than the usual columns, or another order, says where things are.
        int first = cells.FindIndex(cell => !cell.IsEmpty);
        BnetColumns columns = _header is { Columns.IsUsual: false }
            ? _header.Columns
            : new BnetColumns(first, first + 1, first + 2, first + 3);
        if (At(columns.Target) is not { } name)
        {
            draft.Report(FaultKind.Syntax, cells[first].Place, "This rule has no target. Write 'target, rule'.");
            return;
        }

        if (At(columns.Rule) is not { } rule)
        {
            bool isName = name.Text.All(c => !Cell.IsBlank(c)) && Lexer.FaultInName(name.Text) is null;
            if (isName && draft.Find(name.Text) is null)
                draft.Define(name.Text, name.Place);
            draft.Report(FaultKind.Syntax, name.Place, isName
                ? $"{Wording.Quote(name.Text)} has no rule. Write one after a comma; for an input, repeat the name."
                : "This line is not a rule. Write 'target, rule' with a comma, or start a comment with '#'.");
            return;
        }

        if (At(columns.Probability) is { } probability && !IsCertain(probability))
        {
            if (draft.Find(name.Text) is null)
                draft.Define(name.Text, name.Place);
            return;
        }

        if (cells.Count > columns.Count)
            ReportExtra(cells[cells.Count - 1]);
        _rules.Add(name, rule);

        Cell? At(int column) => column >= 0 && column < cells.Count && !cells[column].IsEmpty ? cells[column] : null;
    }

    private bool IsCertain(Cell cell)
    {
        if (!double.TryParse(
            cell.Text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double probability))
        {
            ReportExtra(cell);
            return false;
        }

        if (probability != 1)
        {
            draft.Report(FaultKind.Unsupported, cell.Place,
                "Probabilistic rules are not supported. Keep one rule for each variable, with a probability of 1 or none.");
        }

        return probability == 1;
    }

    private void ReportExtra(Cell cell) => draft.Report(FaultKind.Syntax, cell.Place,
        $"{Wording.Quote(cell.Text)} stands after the rule. Join it to the rule with '&' or '|', or start a comment with '#'.");
}
