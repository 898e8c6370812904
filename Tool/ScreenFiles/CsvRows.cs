using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace BnGen.Tool;

/// <summary>
/// A screen as CSV. Quotes do not stop a reader from taking <c>01</c> for a number, <c>SEPT2</c> for a date or <c>=A1</c> for a
/// formula, so names and patterns stand in square brackets. The last column is empty, and its title says which screen this is:
/// a line of comment would have to be explained to every reader.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "Its writers hold nothing but memory.")]
internal sealed partial class CsvRows : IRowFormat
{
    private static readonly string[] EstimateTitles = ["outcome", "runs", "estimate", "lower", "upper"];

    private readonly ScreenJob _job;
    private readonly StringWriter _lines = new() { NewLine = "\n" };
    private readonly SepWriter _csv;

    public CsvRows(ScreenJob job)
    {
        _job = job;
        _csv = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(_lines);
    }

    public string Header(Shard shard)
    {
        string mention = shard == Shard.Whole ? "" : $" shard={shard}";
        string stamp = $"{FileHeader.Format} version={FileHeader.Version} id={_job.Id()} rows={_job.Screen.Count}{mention} "
            + $"markers={Text(string.Join(',', _job.Screen.Markers))}";
        string[] name = _job.IsNamed ? ["name"] : [];
        string[] estimates = _job.Estimation is null ? [] : EstimateTitles;
        AddLine(["row", .. name, "hold", "size", "outcomes", "synergistic", "unanswered", .. estimates, stamp]);

        // Excel reads a file as UTF-8 only if it has a byte-order mark.
        bool isAscii = _job.Plan.Concat(_job.Screen.Markers).All(word => Ascii.IsValid(word));
        return (isAscii ? "" : "\uFEFF") + TakeLines();
    }

    public string Row(ScreenRow row)
    {
        string[] name = _job.IsNamed ? [Text(row.Name ?? ScreenWords.WildType)] : [];
        string outcomes = string.Join(' ', (row.Outcomes ?? []).Select(Bracketed));
        string synergistic = row.IsSynergistic switch { true => "TRUE", false => "FALSE", null => "" };
        string unanswered = row.Unanswered is { } limit ? ScreenWords.NameOf(limit) : "";
        string hold = Text(row.Hold.ToString());
        string[] cells = [$"{row.Index}", .. name, hold, $"{row.Hold.Count}", outcomes, synergistic, unanswered];
        if (row.Estimates is null)
            AddLine([.. cells, .. Enumerable.Repeat("", _job.Estimation is null ? 0 : EstimateTitles.Length), ""]);
        foreach (OutcomeEstimate estimate in row.Estimates ?? [])
        {
            AddLine([.. cells, Bracketed(estimate.Pattern), $"{estimate.Runs}",
                Decimal(estimate.Probability), Decimal(estimate.Lower), Decimal(estimate.Upper), ""]);
        }

        return TakeLines();
    }

    /// <summary>What a row's first line tells, or null if it is not that row's. Cells after the hold have no commas.</summary>
    public static RowFacts? Read(string line, long index, bool hasEstimates)
    {
        string[] cells = line.Split(',');
        int afterUnanswered = 1 + (hasEstimates ? EstimateTitles.Length : 0);
        if (cells[0] != $"{index}" || cells.Length < 6 + afterUnanswered || cells[^1].Length > 0)
            return null;
        string[] answer = cells[..^afterUnanswered];
        bool isUnanswered = answer[^1].Length > 0;
        int outcomes = answer[^3].Count('[');
        return new RowFacts(Lines: hasEstimates && !isUnanswered ? outcomes : 1, isUnanswered);
    }

    private static string Bracketed(string text) => $"[{text}]";

    private static string Text(string text) => Bracketed(SemicolonBeforeFormula().Replace(Wording.Printable(text), @"\u003B"));

    private static string Decimal(double share) => ScreenWords.Rounded(share).ToString("0.######", CultureInfo.InvariantCulture);

    // In many countries a spreadsheet starts a cell at each semicolon.
    [GeneratedRegex(""";(?=[\s"]*[=+@-])""")]
    private static partial Regex SemicolonBeforeFormula();

    private void AddLine(ReadOnlySpan<string> cells)
    {
        using SepWriter.Row line = _csv.NewRow();
        for (int column = 0; column < cells.Length; column++)
            line[column].Set(cells[column]);
    }

    private string TakeLines()
    {
        StringBuilder lines = _lines.GetStringBuilder();
        string text = lines.ToString(0, lines.Length - 1);
        lines.Clear();
        return text;
    }
}
