namespace BnGen.Tool;

/// <summary>The JSON fields of phenotypes and of the patterns on markers.</summary>
internal sealed class PhenotypeJson(JsonOutput json, PhenotypeSummary summary)
{
    public void Write()
    {
        new Heading(summary.Dynamics).Write(json);
        json.Field("freeInputs").Strings(summary.Dynamics.FreeInputs);
        json.Field("settings").Count(SettingsSummary.TotalOf(summary.Dynamics));
        if (summary.Phenotypes.Count > 0)
            json.Field("phenotypes").Objects(summary.Phenotypes, WritePhenotype);
        if (summary.Markers.Count > 0)
        {
            json.Field("markers").Strings(summary.Markers);
            json.Field("outcomes").Objects(summary.Outcomes, WriteOutcome);
        }
    }

    private void WritePhenotype(PhenotypeRow row)
    {
        json.Field("markers").String(row.Markers);
        json.Field("weakBasin").Count(row.Weak);
        json.Field("strongBasin").Count(row.Strong);
        WriteOccurrence(row.Occurrence);
    }

    private void WriteOutcome(OutcomeRow row)
    {
        json.Field("pattern").String(row.Pattern);
        WriteOccurrence(row.Occurrence);
    }

    private void WriteOccurrence(Occurrence occurrence)
    {
        json.Field("possibleIn").Count(occurrence.Possible.Count);
        json.Field("certainIn").Count(occurrence.Certain.Count);
        json.Field("possibleWhen").String(occurrence.Possible.Condition);
        json.Field("certainWhen").String(occurrence.Certain.Condition);
        json.Field("possibleDependsOn").Strings(occurrence.Possible.Inputs);
        json.Field("certainDependsOn").Strings(occurrence.Certain.Inputs);
    }
}
