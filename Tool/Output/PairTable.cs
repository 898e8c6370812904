namespace BnGen.Tool;

/// <summary>The text table of each pair's toggles. It is gathered whole, as its widest cells set its columns.</summary>
internal static class PairTable
{
    /// <summary>The table, or null if the pairs are not shown.</summary>
    /// <exception cref="LimitExceededException">Computing or keeping the pairs passes a limit.</exception>
    public static Table? Of(ControlSummary summary)
    {
        if (summary.Pairs is null)
            return null;
        Network network = summary.Dynamics.Network;
        var memory = new OutputMemory(summary.Dynamics);
        Table table = summary.Request.WithWitness ? new("From", "To", "Toggle", "Then") : new("From", "To", "Toggle");
        foreach (var (move, witness) in summary.Pairs)
        {
            string from = summary.Names.Of(move.Pair.Source);
            string to = summary.Names.Of(move.Pair.Target);
            string toggles = $"{Words.Toggles(move, network)} {Words.Timing(move, network, summary.Request.Options)}".TrimEnd();
            string[] cells = witness is null ? [from, to, toggles] : [from, to, toggles, Words.Steps(witness, network)];
            memory.KeepText(strings: cells.Length, characters: cells.Sum(cell => cell.Length));
            table.Add(cells);
        }

        return table;
    }
}
