using static BnGen.Tool.Html;

namespace BnGen.Tool;

/// <summary>The part of a page that shows the attractors, or their groups with what the inputs decide.</summary>
internal static class AttractorSection
{
    public static void Write(Page page, LandscapeSummary landscape)
    {
        page.Add("<h2>Attractors</h2>");
        if (landscape.Grouping is { } grouping)
            page.Note($"{Text(grouping.Description)} <code>bngen basins --all</code> lists each attractor.");
        var map = new HeatMap(landscape);
        page.Figure(map.Draw(), HeatMap.Legend);
        page.Add(map.Key());
        if (landscape.Grouping is { HasConditions: true })
            WriteConditions(page, landscape.Grouping.Groups);
    }

    private static void WriteConditions(Page page, List<AttractorGroup> groups)
    {
        page.Add("""
            <h2>What the inputs decide</h2>
            <table><thead><tr><th>Group</th><th class="number">Settings</th><th>Condition</th></tr></thead><tbody>
            """);
        foreach (AttractorGroup group in groups)
        {
            string settings = Count(group.Settings.Count);
            string condition = Text(group.Settings.When(SettingsSummary.LongestShown));
            page.Add($"<tr><th>{group.Label}</th><td class=\"number\">{settings}</td><td>{condition}</td></tr>");
        }

        page.Add("</tbody></table>");
        page.Note($"A setting is a value for each free input, and there are {Count(groups[0].Settings.Total)}. "
            + "A group's condition holds in exactly those that have one of its attractors.");
    }
}
