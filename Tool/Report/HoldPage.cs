using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>The report on a question of holds. It shows the attractors only if the question needed them.</summary>
internal sealed class HoldPage(HoldSummary summary, CancellationToken cancellation)
{
    private readonly HoldRequest _request = summary.Request;
    private readonly Page _page = new(summary.Dynamics, "holds", summary.Landscape?.AttractorCount);

    public string Write()
    {
        WriteHolds();
        if (summary.Shown is { } shown)
            WriteExplanation(new HoldExplanation(summary, shown));
        _page.Graph(new GraphMarks(summary.Shown), cancellation);
        if (summary.Landscape is { } landscape)
            AttractorSection.Write(_page, LandscapeSummary.Of(landscape, new ListRequest { MayGroup = true }, cancellation));
        else
            _page.Note("The original network's attractors are left out, as this question needs no list of them.");
        return _page.Finish();
    }

    private void WriteHolds()
    {
        _page.Add("<h2>Holds</h2>");
        _page.Paragraph(HoldWords.Question(summary));
        if (summary.SearchFailure is { } failure)
            _page.Paragraph(failure);
        if (summary.Cheapest is { All.Exists: true } cheapest)
        {
            _page.Paragraph(HoldWords.Cheapest(_request, cheapest));
            _page.List(Instructions(cheapest), marksFirst: _request.Proposed is null);
        }

        if (summary.Minimal is { All.Exists: true } minimal)
        {
            _page.Paragraph(HoldWords.Minimal(_request, minimal));
            _page.List(Instructions(minimal), marksFirst: false);
        }
    }

    private IEnumerable<string> Instructions(ListedHolds holds) =>
        holds.Listed.Select(hold => HoldWords.Instruction(hold, _request.Kind));

    private void WriteExplanation(HoldExplanation explanation)
    {
        _page.Add($"<p><b>{Text(explanation.Verdict)}</b> {Text(explanation.Reason)}</p>");
        if (explanation.Lines is { Count: > 0 } lines)
        {
            _page.Add("<table class=\"evidence\"><tbody>");
            foreach (var (subject, detail) in lines)
                _page.Add($"<tr><th>{Text(subject)}</th><td>{Text(detail)}</td></tr>");
            _page.Add("</tbody></table>");
        }

        if (explanation.Release is { } release)
            _page.Paragraph(release);
    }
}
