namespace BnGen.Tool;

/// <summary>Prints a control result for reading.</summary>
internal sealed class ControlText(TextWriter output, ControlSummary summary)
{
    public const int MostInMatrix = 16;
    public const int MostPairs = 16;

    private readonly Network<NetworkState> _network = summary.Landscape.Network;
    private readonly ControlOptions _options = summary.Request.Options;

    /// <summary>The result in a sentence. A control must exist.</summary>
    public static string Headline(ControlSummary summary)
    {
        ControlOptions options = summary.Request.Options;
        string size = options.Costs.Count > 0
            ? $"a cost of {summary.Control.Cost}"
            : Words.Counted(summary.Control.Size, "variable");
        return $"{(options.Mode == ControlMode.Absolute ? "Absolute" : "Existential")} control takes {size} to "
            + $"{summary.Request.Purpose}, "
            + $"in {Words.Counted(summary.Sets.Count, "way")}";
    }

    public void Write()
    {
        if (summary.Control.Exists)
            WriteSets(Headline(summary), summary.Sets);
        if (summary.Minimal is { } minimal && summary.Control.Exists)
            WriteSets($"{Words.Counted(minimal.Count, "minimal set")}, from which nothing can be left out", minimal);
        if (summary.Blocks is { } blocks)
            WriteBlocks(blocks);
        if (summary.Landscape.Rows.Count > 1)
            WriteDistances();
        if (summary.Pairs is { Count: > 0 } pairs)
            WritePairs(pairs);
        else if (summary.Pairs is null && summary.ShownSet is not null)
            Begin("Use --pairs for the toggles that serve each pair.");
        if ((summary.Failure ?? (summary.Request.Proposed is null ? null : "The proposed set is a control.")) is { } verdict)
            Begin(verdict);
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

    private void WriteDistances()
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
            cells[0] = Words.Label(summary.Landscape.Rows[i].Attractor);
            for (int j = 0; j < distances.Length; j++)
                cells[j + 1] = distances[i][j] is int distance ? Words.Exact(distance) : "-";
            table.Add(cells);
        }

        table.Write(output);
    }

    private void WritePairs(List<PairRow> pairs)
    {
        Begin($"Toggles for each pair, with the {(summary.Request.Proposed is null ? "first" : "proposed")} set (+ on, - off):");
        var table = new Table(summary.Request.WithWitness ? ["From", "To", "Toggle", "Then"] : ["From", "To", "Toggle"]);
        foreach (var (move, witness) in pairs)
        {
            string toggles = $"{Words.Toggles(move, _network)} {Words.Timing(move, _network, _options)}".TrimEnd();
            table.Add([Words.Label(move.Pair.Source), Words.Label(move.Pair.Target), toggles,
                .. witness is null ? [] : new[] { Steps(witness) }]);
        }

        table.Write(output);
    }

    private string Steps(IReadOnlyList<TrajectoryStep<NetworkState>> steps) =>
        steps.Count == 0 ? "already there" : Words.Names(steps.Select(step =>
        step.Variable is int v ? (step.State[v] ? "+" : "-") + _network.Variables[v] : step.State.ToString()));
}
