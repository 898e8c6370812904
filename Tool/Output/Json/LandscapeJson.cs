using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The JSON fields of the attractors and their basins.</summary>
internal sealed class LandscapeJson(JsonOutput json, LandscapeSummary summary)
{
    public void Write()
    {
        json.Field("variables").Strings(summary.Network.Variables);
        json.Field("update").String(summary.IsSynchronous ? "synchronous" : "asynchronous");
        json.Field("pins").Object(WritePins);
        json.Field("states").Count(summary.Landscape.StateCount);
        json.Field("attractors").Objects(summary.Rows, WriteAttractor);
    }

    private void WritePins()
    {
        foreach (int v in Bits.Members(summary.Pins.Mask))
            json.Field(summary.Network.Variables[v]).Number(Bits.Value(summary.Pins.Values, v));
    }

    private void WriteAttractor(AttractorRow row)
    {
        if (row.Attractor.Name is { } name)
            json.Field("name").String(name);
        json.Field("pattern").String(row.Attractor.Pattern);
        json.Field("states").Count(row.States);
        if (summary.HasBasins)
        {
            json.Field("weakBasin").Count(row.Weak);
            json.Field("strongBasin").Count(row.Strong);
        }
    }
}
