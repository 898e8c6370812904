namespace BnGen.Tool;

/// <summary>Prints a control result for reading, with its <see cref="PairTable"/> if the pairs are shown.</summary>
internal sealed class ControlText(TextWriter output, ControlSummary summary, Table? pairs)
{
    public const int MostInMatrix = 16;
    public const int MostPairs = 16;

    private readonly ControlOptions _options = summary.Request.Options;

    /// <summary>The result in a sentence. A control must exist.</summary>
    public static string Headline(ControlSummary summary)
    {
        ControlOptions options = summary.Request.Options;
        string size = options.Costs.Count > 0
            ? $"a cost of {summary.Found!.Cost}"
            : Words.Counted(summary.Found!.Size, "variable");
        string mode = options.Mode == ControlMode.Absolute ? "Absolute" : "Existential";
        string ways = Words.Counted(summary.Sets.Count, "way");
        return $"{mode} control takes {size} to {summary.Request.Question.Purpose}, in {ways}";
    }

    public void Write()
    {
        if (summary.Found is not null)
            WriteSets(Headline(summary), summary.Sets);
        if (summary.Minimal is { } minimal && summary.Found is not null)
            WriteSets($"{Words.Counted(minimal.Count, "minimal set")}, from which nothing can be left out", minimal);
        if (summary.Blocks is { } blocks)
            WriteBlocks(blocks);
        if (summary.Request.MostInMatrix is not null && summary.Landscape is { Rows.Count: > 1 } landscape)
            WriteDistances(landscape.Rows);
        if (pairs is { IsEmpty: false })
            WritePairs(pairs);
        else if (pairs is null && summary.ShownSet is not null && summary.CanListPairs)
            Begin("Use --pairs for the toggles that serve each pair.");

        if (summary.Failure is { } failure)
            Begin(failure);
        else if (summary.Request.Proposed is not null)
            Begin("The proposed set is a control.");
    }

    private void Begin(string heading)
    {
        output.WriteLine();
        output.WriteLine(heading);
    }

    private void WriteSets(string heading, SetList sets)
    {
        Begin(heading + (sets.Count > sets.Listed.Count ? $" ({sets.Listed.Count} are listed; see --max-sets):" : ":"));
        foreach (IReadOnlyList<string> set in sets.Listed)
            output.WriteLine(
                "  " + string.Join(output.NewLine + "    ", Words.Wrap("{" + Words.Names(set) + "}", Words.LineWidth - 4)));
    }

    private void WriteBlocks(LocalMinima minima)
    {
        Begin($"The blocks' local minima add up to a lower bound of {minima.LowerBound}. Blocks that need nothing are left out.");
        var table = new Table(">Minimum", ">Ways", "Block");
        foreach (BlockMinimum block in minima.Blocks.Where(block => block.Cost > 0))
            table.Add(Words.Exact(block.Cost), Words.Short(block.Sets.Count), Words.Names(block.Variables));
        table.Write(output);
    }

    private void WriteDistances(List<AttractorRow> rows)
    {
        if (summary.Distances is not { } distances)
        {
            Begin($"The distances are left out above {summary.Request.MostInMatrix} attractors. Use --all for them.");
            return;
        }

        Begin($"{(_options.Costs.Count > 0 ? "Least cost" : "Fewest toggles")} from each attractor (row) to each (column), "
            + "with any allowed variables:");
        var titles = new string[distances.Length + 1];
        for (int i = 0; i < titles.Length; i++)
            titles[i] = i == 0 ? "" : $">#{i - 1}";
        var table = new Table(titles);
        for (int i = 0; i < distances.Length; i++)
        {
            var cells = new string[titles.Length];
            cells[0] = rows[i].Label;
            for (int j = 0; j < distances.Length; j++)
                cells[j + 1] = distances[i][j] is int distance ? Words.Exact(distance) : "-";
            table.Add(cells);
        }

        table.Write(output);
    }

    private void WritePairs(Table table)
    {
        Begin($"Toggles for each pair, with the {(summary.Request.Proposed is null ? "first" : "proposed")} set (+ on, - off):");
        table.Write(output);
    }
}
