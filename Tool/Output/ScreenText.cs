namespace BnGen.Tool;

/// <summary>Prints what a screen's rows change in the wild type.</summary>
internal sealed class ScreenText(TextWriter output, ScreenSummary summary)
{
    private const int MostEstimates = 6;

    public void Write()
    {
        new Heading(summary.Job.Dynamics).Write(output);
        Words.WriteWrapped(output, "Markers: ", summary.Job.Screen.Markers);
        if (summary.Wild.Outcomes is { } outcomes)
            Words.WriteWrapped(output, $"Wild type: {ScreenWords.Patterns(outcomes)}");
        Words.WriteWrapped(output, summary.Finding);
        if (summary.Synergistic > 0)
            Words.WriteWrapped(output, $"{Words.Counted(summary.Synergistic, "synergistic pair")}. {ScreenWords.Synergy}");

        summary.Effects.ForEach(WriteEffect);
        if (summary.Unchanged.Synergistic.Count > 0)
        {
            Section("The wild type's outcomes, restored by a pair");
            WriteList("Synergistic: ", summary.Unchanged.Synergistic);
        }

        if (summary.Unanswered.Count > 0)
        {
            Section($"Unanswered at a limit ({Words.Counted(summary.Unanswered.Count, "row")})");
            WriteList("", summary.Unanswered);
        }

        if (summary.Omission is { } omission)
            Section(omission);
        WriteList("Synergistic among them: ", summary.UnlistedSynergistic);
        if (summary.Job.Estimation is { } estimation)
            WriteEstimates(estimation);
    }

    /// <summary>A row's likeliest outcomes, with their intervals.</summary>
    public static string EstimatesOf(ScreenRow row)
    {
        if (row.Estimates is not { } estimates)
            return "unanswered";
        IEnumerable<OutcomeEstimate> likeliest = estimates.OrderByDescending(estimate => estimate.Runs).Take(MostEstimates);
        return ScreenWords.Some(likeliest.Select(one => $"{one.Pattern}: {ScreenWords.Interval(one)}"), estimates.Count, ", ");
    }

    private void WriteEffect(ScreenEffect effect)
    {
        string change = effect.ChangeFrom(summary.Wild.Outcomes);
        string title = $"Leaves {ScreenWords.Patterns(effect.Outcomes)}{(change.Length > 0 ? $": {change}" : "")}";
        Section($"{title} ({Words.Counted(effect.Count, "row")})");
        WriteList("", effect.Others);
        WriteList("Synergistic: ", effect.Synergistic);
    }

    private void WriteEstimates(Estimation estimation)
    {
        Section($"Estimated probabilities: {estimation.Description}.");
        Words.WriteWrapped(output, summary.ShiftsNote);
        var table = new Table("Row", "Estimates");
        foreach (ScreenRow row in summary.Shifts.Furthest.Prepend(summary.Wild))
            table.Add(ScreenWords.Label(row), EstimatesOf(row));
        table.Write(output);
    }

    private void Section(string title)
    {
        output.WriteLine();
        Words.WriteWrapped(output, title);
    }

    private void WriteList(string label, RowList rows)
    {
        if (rows.Count > 0)
            Words.WriteWrapped(output, label + rows, indent: 2);
    }
}
