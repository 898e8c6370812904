namespace BnGen.Tool;

/// <summary>Prints attractors for reading, leading with what tells them apart.</summary>
internal sealed class LandscapeText(TextWriter output, LandscapeSummary summary, bool all)
{
    public const int MostListed = 48;
    private const int AttractorsPerTable = 12;

    private readonly List<AttractorRow> _rows = all
        ? summary.Rows
        : summary.Rows.GetRange(0, Math.Min(MostListed, summary.Rows.Count));

    public void Write()
    {
        output.WriteLine(
            $"{Wording.Printable(summary.Network.Name)}: {Words.Counted(summary.Network.Variables.Count, "variable")}, "
            + $"{(summary.IsSynchronous ? "synchronous" : "asynchronous")} update, "
                + $"{Words.Counted(summary.Rows.Count, "attractor")}");
        if (summary.PinTexts is { Length: > 0 } pins)
            Words.WriteWrapped(output, "Pinned: ", pins);
        if (_rows.Count < summary.Rows.Count)
            output.WriteLine($"The first {_rows.Count} are shown. Use --all or --json for the rest.");
        output.WriteLine();
        WriteCounts();

        List<Profile> profiles = summary.Profiles(_rows);
        for (int first = 0; first < _rows.Count && _rows.Count > 1; first += AttractorsPerTable)
            WriteDifferences(
                profiles.FindAll(profile => profile.TellsApart), first, Math.Min(AttractorsPerTable, _rows.Count - first));
        string where = _rows.Count == 1 ? "" : _rows.Count < summary.Rows.Count ? " in all of these" : " in every attractor";
        foreach (Profile shared in profiles.FindAll(profile => !profile.TellsApart))
        {
            output.WriteLine();
            Words.WriteWrapped(output, $"{shared.Meaning}{where}: ", shared.Names);
        }
    }

    private void WriteCounts()
    {
        Table table = summary.HasBasins
            ? new("Attractor", "Kind", ">States", ">Weak basin", ">", ">Strong basin", ">")
            : new("Attractor", "Kind", ">States");
        BigInteger states = summary.Landscape.StateCount;
        foreach (AttractorRow row in _rows)
        {
            string[] basins = summary.HasBasins
                ? [Words.Short(row.Weak), Words.Percent(row.Weak, states), Words.Short(row.Strong),
                    Words.Percent(row.Strong, states)]
                : [];
            table.Add([Words.Label(row.Attractor), row.States.IsOne ? "fixed point" : "cyclic",
                Words.Short(row.States), .. basins]);
        }

        table.Write(output);
    }

    private void WriteDifferences(List<Profile> profiles, int first, int count)
    {
        if (profiles.Count == 0)
            return;
        output.WriteLine();
        if (first == 0)
            output.WriteLine("What tells them apart (1 on, . off, * oscillating):");
        var titles = new string[count + 1];
        for (int i = 0; i < count; i++)
            titles[i] = $">#{first + i}";
        titles[count] = "Variables";
        var table = new Table(titles);
        foreach (Profile profile in profiles)
        {
            var cells = new string[count + 1];
            for (int i = 0; i < count; i++)
                cells[i] = profile.Values[first + i] switch { '1' => "1", '0' => ".", _ => "*" };
            cells[count] = Words.Names(profile.Names);
            table.Add(cells);
        }

        table.Write(output);
    }
}
