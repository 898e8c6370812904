using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>The page of a screen: its single mutants, its pairs and their effects.</summary>
internal sealed class ScreenPage(ScreenSummary summary, MutantGrid grid)
{
    private readonly PairMatrix _matrix = new(grid);
    private readonly Page _page = new(summary.Job.Dynamics, "screen", attractors: null, "screen.css");

    public string Write()
    {
        WriteFinding();
        WriteSingles();
        if (grid.Members.Count > 0)
            WritePairs();
        WriteEffects();
        if (summary.Job.Estimation is { } estimation)
            WriteEstimates(estimation);
        return _page.Finish("The outcomes are computed exactly by BnGen. A cell tells more under the pointer.");
    }

    private void WriteFinding()
    {
        _page.Add($"""
            <p>An outcome gives the values of <b>{Text(Words.Names(summary.Job.Screen.Markers))}</b> in an attractor, with * for
            one that oscillates. {summary.Finding}</p>
            """);
        if (summary.Unanswered.Count > 0)
            Note($"Unanswered at a limit: {summary.Unanswered}.");
    }

    private void WriteSingles()
    {
        _page.Add(summary.Job.IsNamed ? "<h2>Treatments</h2>" : "<h2>Single mutants</h2>");
        var map = new MutantMap(summary.Wild, grid.Singles);
        if (map.IsEmpty)
            Note("None is known to differ from the wild type.");
        else
            _page.Figure(map.Draw(), map.Legend);
        Note(map.Omission);
        if (grid.DifferingSingles > grid.Singles.Count)
            Note($"Only the first {grid.Singles.Count} of the {Words.Short(grid.DifferingSingles)} that differ are drawn.");
        if (grid.UnchangedSingles.Count > 0)
            Note($"Like the wild type, and not drawn: {grid.UnchangedSingles}.");
    }

    private void WritePairs()
    {
        _page.Add("<h2>Pairs</h2>");
        Note($"{Words.Counted(summary.Synergistic, "synergistic pair")}. {ScreenWords.Synergy}");
        Note(_matrix.Omission);
        _page.Figure(_matrix.Draw(), _matrix.Legend);
    }

    private void WriteEffects()
    {
        _page.Add("""
            <h2>Effects</h2>
            <table class="effects"><thead><tr><th>Effect</th><th>Outcomes</th><th class="number">Rows</th><th>Holds</th></tr>
            </thead><tbody>
            """);
        if (summary.Wild.Outcomes is not null)
            WriteEffect(summary.Unchanged, "None", others: "");
        foreach (ScreenEffect effect in summary.Effects)
            WriteEffect(effect, Words.Exact(effect.Number), effect.Others.ToString());
        _page.Add("</tbody></table>");
        Note(summary.Omission);
        if (summary.UnlistedSynergistic.Count > 0)
            Note($"Synergistic among them: {summary.UnlistedSynergistic}.");
    }

    private void WriteEffect(ScreenEffect effect, string title, string others)
    {
        string swatch = grid.Members.Count > 0 ? $"<span class=\"swatch {_matrix.KindOf(effect)}\"></span> " : "";
        string synergistic = effect.Synergistic.Count > 0 ? $"<b>Synergistic:</b> {Text(effect.Synergistic.ToString())}" : "";
        _page.Add($"""
            <tr><th>{swatch}{title}</th>
            <td><b>{ScreenWords.Patterns(effect.Outcomes)}</b><div>{effect.ChangeFrom(summary.Wild.Outcomes)}</div></td>
            <td class="number">{Words.Short(effect.Count)}</td><td><div>{Text(others)}</div>{synergistic}</td></tr>
            """);
    }

    private void WriteEstimates(Estimation estimation)
    {
        _page.Add("<h2>Estimated probabilities</h2>");
        Note($"{estimation.Description}. {summary.ShiftsNote}");
        _page.Add("<table><thead><tr><th>Row</th><th>Estimates</th></tr></thead><tbody>");
        foreach (ScreenRow row in summary.Shifts.Furthest.Prepend(summary.Wild))
            _page.Add($"<tr><th>{Text(ScreenWords.Label(row))}</th><td>{ScreenText.EstimatesOf(row)}</td></tr>");
        _page.Add("</tbody></table>");
    }

    private void Note(string? text)
    {
        if (text is not null)
            _page.Note(Text(text));
    }
}
