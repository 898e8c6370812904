namespace BnGen.Tool;

/// <summary>Prints phenotypes and the patterns on markers for reading, each with the settings that give it.</summary>
internal sealed class PhenotypeText(TextWriter output, PhenotypeSummary summary, bool all)
{
    private readonly int _longest = all ? int.MaxValue : SettingsSummary.LongestShown;
    private bool _hasLeftOut;

    public void Write()
    {
        int inputs = summary.Dynamics.FreeInputs.Count;
        string settings = Words.Counted(SettingsSummary.TotalOf(summary.Dynamics), "setting");
        new Heading(summary.Dynamics).Write(output, inputs == 0 ? null : $"{settings} of {Words.Counted(inputs, "free input")}");
        summary.Phenotypes.ForEach(WritePhenotype);
        if (summary.Markers.Count > 0)
            WriteOutcomes();

        output.WriteLine();
        output.WriteLine("Possible: some attractor matches. Certain: every attractor does.");
        if (_hasLeftOut)
            output.WriteLine($"Conditions of over {_longest} characters are left out. Use --all or --json for them.");
    }

    private void WritePhenotype(PhenotypeRow row)
    {
        output.WriteLine();
        Words.WriteWrapped(output, Wording.Printable($"Phenotype {row.Markers}"));
        if (row.Weak.IsZero)
        {
            output.WriteLine("  No attractor matches, so its basins are empty. A marker must be constant in the attractor.");
            return;
        }

        BigInteger states = summary.Dynamics.StateCount;
        output.WriteLine($"  Weak basin: {Words.Counted(row.Weak, "state")} ({Words.Percent(row.Weak, states)})");
        output.WriteLine($"  Strong basin: {Words.Counted(row.Strong, "state")} ({Words.Percent(row.Strong, states)})");
        WriteOccurrence(row.Occurrence);
    }

    private void WriteOutcomes()
    {
        string patterns = Words.Counted(summary.Outcomes.Count, "pattern");
        output.WriteLine();
        output.WriteLine($"The attractors show {patterns} on the markers (* oscillating).");
        foreach (OutcomeRow row in summary.Outcomes)
        {
            output.WriteLine();
            Words.WriteWrapped(output, Words.Names(summary.Markers.Zip(row.Pattern, (name, value) => $"{name}={value}")));
            WriteOccurrence(row.Occurrence);
        }
    }

    private void WriteOccurrence(Occurrence occurrence)
    {
        var (possible, certain) = occurrence;
        if (certain.Count == possible.Count)
        {
            WriteSettings("Possible and certain", possible);
        }
        else if (certain.Count.IsZero)
        {
            WriteSettings("Possible but never certain", possible);
        }
        else
        {
            WriteSettings("Possible", possible);
            WriteSettings("Certain", certain);
        }
    }

    private void WriteSettings(string kind, SettingsSummary settings)
    {
        _hasLeftOut |= settings.IsLongerThan(_longest);
        string share = $"{Words.Counted(settings.Count, "setting")} ({Words.Percent(settings.Count, settings.Total)})";
        string where = settings.Count == settings.Total ? " in every setting" : $" in {share}: {settings.When(_longest)}";
        Words.WriteWrapped(output, kind + (settings.Total.IsOne ? "" : where), indent: 2);
    }
}
