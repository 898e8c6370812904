namespace BnGen.Tool;

/// <summary>The JSON fields of some attractors and their basins.</summary>
internal sealed class LandscapeJson(JsonOutput json, LandscapeSummary summary)
{
    public void Write()
    {
        if (summary.Request.MostMembers is int most)
            json.Field("memberLimit").Number(most);
        json.Field("attractors").Objects(summary.Rows, WriteAttractor);
    }

    private void WriteAttractor(AttractorRow row)
    {
        if (summary.Request.IsSelection)
            json.Field("number").Number(row.IsNumbered ? row.Place : null);
        if (row.Name is { } name)
            json.Field("name").String(name);
        json.Field("pattern").String(row.Values.Pattern(summary.Network.Variables.Count));
        json.Field("states").Count(row.States);
        if (row.Basins is { } basins)
        {
            json.Field("weakBasin").Count(basins.Weak);
            json.Field("strongBasin").Count(basins.Strong);
        }

        if (row.Members is { } members)
        {
            json.Field("members").Strings(members.Select(state => state.ToString()));
            if (members.Count < row.States)
                json.Field("membersOmitted").Count(row.States - members.Count);
        }
    }
}
