using static BnGen.Tool.CsvLines;

namespace BnGen.Tool;

/// <summary>
/// A screen as CSV. The last column is empty, and its title says which screen this is: a line of comment would have to be
/// explained to every reader.
/// </summary>
internal sealed class CsvRows(ScreenJob job) : IRowFormat
{
    private static readonly string[] EstimateTitles = ["outcome", "runs", "estimate", "lower", "upper"];

    private readonly CsvLines _lines = new();

    public string Header(Shard shard)
    {
        string mention = shard == Shard.Whole ? "" : $" shard={shard}";
        string stamp = $"{FileHeader.Format} version={FileHeader.Version} id={job.Id()} rows={job.Screen.Count}{mention} "
            + $"markers={Text(string.Join(',', job.Screen.Markers))}";
        string[] name = job.IsNamed ? ["name"] : [];
        string[] estimates = job.Estimation is null ? [] : EstimateTitles;
        _lines.Add(["row", .. name, "hold", "size", "outcomes", "synergistic", "unanswered", .. estimates, stamp]);
        return MarkFor(job.Plan.Concat(job.Screen.Markers)) + _lines.Take();
    }

    public string Row(ScreenRow row)
    {
        string[] name = job.IsNamed ? [Text(row.Name ?? ScreenWords.WildType)] : [];
        string outcomes = string.Join(' ', (row.Outcomes ?? []).Select(Bracketed));
        string synergistic = row.IsSynergistic switch { true => "TRUE", false => "FALSE", null => "" };
        string unanswered = row.Unanswered is { } limit ? ScreenWords.NameOf(limit) : "";
        string hold = Text(row.Hold.ToString());
        string[] cells = [$"{row.Index}", .. name, hold, $"{row.Hold.Count}", outcomes, synergistic, unanswered];
        if (row.Estimates is null)
            _lines.Add([.. cells, .. Enumerable.Repeat("", job.Estimation is null ? 0 : EstimateTitles.Length), ""]);
        foreach (OutcomeEstimate estimate in row.Estimates ?? [])
        {
            _lines.Add([.. cells, Bracketed(estimate.Pattern), $"{estimate.Runs}",
                Decimal(estimate.Probability), Decimal(estimate.Lower), Decimal(estimate.Upper), ""]);
        }

        return _lines.Take();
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

    private static string Decimal(double share) => ScreenWords.Rounded(share).ToString("0.######", CultureInfo.InvariantCulture);
}
