namespace BnGen.Tool;

/// <summary>Prints attractors for reading, one by one or in groups, leading with what tells them apart.</summary>
internal sealed class LandscapeText(TextWriter output, LandscapeSummary summary)
{
    private const int ColumnsPerTable = 12;

    /// <summary>What the heading says was found.</summary>
    public string Finding { get; init; } = Words.Counted(summary.Rows.Count, "attractor");

    /// <summary>Sentences to print below the heading.</summary>
    public List<string> Notes { get; init; } = [];

    public void Write()
    {
        // This may pass the memory limit, so it comes before any output.
        List<Profile> profiles = summary.Rows.Count > 0 ? summary.Profiles() : [];
        new Heading(summary.Dynamics).Write(output, Finding);
        Notes.ForEach(output.WriteLine);
        if (summary.Rows.Count == 0)
            return;

        if (summary.Grouping is { } grouping)
            WriteGroups(grouping);
        else
            WriteRows();
        List<string> tags = summary.Grouping?.Groups.ConvertAll(group => group.Label) ?? summary.Rows.ConvertAll(row => row.Tag);
        WriteDifferences(profiles.FindAll(profile => profile.TellsApart), tags);
        if (summary.Grouping is { HasConditions: true })
            WriteConditions(summary.Grouping.Groups);
        WriteShared(profiles.FindAll(profile => !profile.TellsApart));
        if (summary.Request.MostMembers is not null)
            WriteMembers();
    }

    private void WriteRows()
    {
        Table table = WithBasinTitles("Attractor", "Kind", ">States");
        foreach (AttractorRow row in summary.Rows)
            table.Add([row.Label, row.States.IsOne ? "fixed point" : "cyclic", Words.Short(row.States), .. Cells(row.Basins)]);
        output.WriteLine();
        table.Write(output);
    }

    private void WriteGroups(Grouping grouping)
    {
        Words.WriteWrapped(output, grouping.Description);
        output.WriteLine("Use --all or --json for each attractor.");
        Table table = WithBasinTitles("Group", ">Attractors", ">Cyclic", "First");
        foreach (AttractorGroup group in grouping.Groups)
        {
            string[] counts = [Words.Short(group.Rows.Count), Words.Short(group.Cyclic)];
            table.Add([group.Label, .. counts, group.Rows[0].Label, .. Cells(group.Basins)]);
        }

        output.WriteLine();
        table.Write(output);
    }

    private Table WithBasinTitles(params string[] titles) =>
        new(summary.Request.WithBasins ? [.. titles, ">Weak basin", ">", ">Strong basin", ">"] : titles);

    private string[] Cells(BasinSizes? basins)
    {
        if (basins is not var (weak, strong))
            return [];
        BigInteger states = summary.Dynamics.StateCount;
        return [Words.Short(weak), Words.Percent(weak, states), Words.Short(strong), Words.Percent(strong, states)];
    }

    private void WriteDifferences(List<Profile> profiles, List<string> tags)
    {
        for (int first = 0; first < tags.Count && profiles.Count > 0; first += ColumnsPerTable)
        {
            int count = Math.Min(ColumnsPerTable, tags.Count - first);
            var table = new Table([.. tags.GetRange(first, count).Select(tag => ">" + tag), "Variables"]);
            foreach (Profile profile in profiles)
                table.Add([.. profile.Values.Substring(first, count).Select(Symbol), Words.Names(profile.Names)]);
            output.WriteLine();
            if (first == 0)
                output.WriteLine("What tells them apart (1 on, . off, * oscillating):");
            table.Write(output);
        }

        static string Symbol(char value) => value switch { '1' => "1", '0' => ".", _ => "*" };
    }

    private void WriteConditions(List<AttractorGroup> groups)
    {
        string settings = Words.Counted(groups[0].Settings.Total, "setting");
        var table = new Table("Group", ">Settings", "Condition");
        foreach (AttractorGroup group in groups)
            table.Add(group.Label, Words.Short(group.Settings.Count), group.Settings.When(SettingsSummary.LongestShown));
        output.WriteLine();
        output.WriteLine($"Which of the {settings} of the inputs have an attractor of each group:");
        table.Write(output);
    }

    private void WriteShared(List<Profile> profiles)
    {
        string scope = summary.Request.IsSelection ? " in all of these" : " in every attractor";
        foreach (Profile shared in profiles)
        {
            output.WriteLine();
            Words.WriteWrapped(output, $"{shared.Meaning}{(summary.Rows.Count == 1 ? "" : scope)}: ", shared.Names);
        }
    }

    private void WriteMembers()
    {
        bool isSynchronous = summary.Dynamics.Analysis.Options.Update == UpdateMode.Synchronous;
        string order = isSynchronous ? "in order from the least" : "ascending";
        output.WriteLine();
        Words.WriteWrapped(output, "A state has a digit for each of: ", summary.Network.Variables);
        foreach (AttractorRow row in summary.Rows)
        {
            List<NetworkState> members = row.Members!;
            string cut = members.Count < row.States ? $" ({Words.Short(members.Count)} are listed; see --max-states)" : "";
            string states = row.States.IsOne ? "1 state" : $"{Words.Counted(row.States, "state")}, {order}";
            output.WriteLine();
            output.WriteLine($"{row.Label} has {states}{cut}:");
            foreach (NetworkState state in members)
                output.WriteLine($"  {state}");
        }
    }
}
