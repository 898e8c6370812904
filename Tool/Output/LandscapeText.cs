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
        // This may pass the memory limit, so it comes before any output.
        List<Profile> profiles = summary.Profiles(_rows);
        WriteHeading();
        WriteCounts();
        List<Profile> differing = profiles.FindAll(profile => profile.TellsApart);
        for (int first = 0; first < _rows.Count; first += AttractorsPerTable)
            WriteDifferences(differing, first, Math.Min(AttractorsPerTable, _rows.Count - first));
        WriteShared(profiles.FindAll(profile => !profile.TellsApart));
    }

    private void WriteHeading()
    {
        string variables = Words.Counted(summary.Network.Variables.Count, "variable");
        string update = summary.IsSynchronous ? "synchronous" : "asynchronous";
        string attractors = Words.Counted(summary.Rows.Count, "attractor");
        output.WriteLine($"{Wording.Printable(summary.Network.Name)}: {variables}, {update} update, {attractors}");
        if (summary.PinTexts is { Length: > 0 } pins)
            Words.WriteWrapped(output, "Pinned: ", pins);
        if (_rows.Count < summary.Rows.Count)
            output.WriteLine($"The first {_rows.Count} are shown. Use --all or --json for the rest.");
        output.WriteLine();
    }

    private void WriteShared(List<Profile> profiles)
    {
        string where = _rows.Count switch
        {
            1 => "",
            _ when _rows.Count < summary.Rows.Count => " in all of these",
            _ => " in every attractor",
        };
        foreach (Profile shared in profiles)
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
