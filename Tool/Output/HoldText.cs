namespace BnGen.Tool;

/// <summary>Prints the answer to a question of holds for reading.</summary>
internal sealed class HoldText(TextWriter output, HoldSummary summary)
{
    private readonly HoldRequest _request = summary.Request;

    public void Write()
    {
        new Heading(summary.Dynamics).Write(output);
        Begin(HoldWords.Question(summary));
        if (summary.SearchFailure is { } failure)
            Words.WriteWrapped(output, failure);
        if (summary.Cheapest is { All.Exists: true } cheapest)
        {
            Words.WriteWrapped(output, HoldWords.Cheapest(_request, cheapest));
            WriteHolds(cheapest);
        }

        if (summary.Minimal is { All.Exists: true } minimal)
        {
            Begin(HoldWords.Minimal(_request, minimal));
            WriteHolds(minimal);
        }

        if (summary.Shown is { } shown)
            WriteExplanation(new HoldExplanation(summary, shown));
    }

    private void Begin(string paragraph)
    {
        output.WriteLine();
        Words.WriteWrapped(output, paragraph);
    }

    private void WriteHolds(ListedHolds holds)
    {
        foreach (Hold hold in holds.Listed)
            Words.WriteWrapped(output, HoldWords.Instruction(hold, _request.Kind), indent: 2);
    }

    private void WriteExplanation(HoldExplanation explanation)
    {
        Begin(explanation.Verdict);
        Words.WriteWrapped(output, explanation.Reason);
        IReadOnlyList<Evidence> lines = explanation.Lines;
        int width = lines.Select(line => line.Subject.Length).DefaultIfEmpty().Max();
        foreach (var (subject, detail) in lines)
            Words.WriteWrapped(output, $"{subject.PadRight(width)}  {detail}", indent: 2);
        if (explanation.Release is { } release)
            Words.WriteWrapped(output, release);
    }
}
