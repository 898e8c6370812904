using BnGen.Tool;

namespace BnGen.Tests;

/// <summary>Many attractors are shown in groups.</summary>
public class ToolGroupTests
{
    private static readonly string Receptor = "Growth, i0 & !i1\nDeath, i1\nDead, 0\n" + Models.Lines(6, i => $"i{i}, i{i}");

    [Fact]
    public void Groups_hold_every_attractor_once_with_their_own_basins_and_settings()
    {
        foreach (ToolCase test in ToolCase.Many(64).Where(test => test.Attractors.Length > 1))
        {
            Landscape<NetworkState> landscape = test.Network.Load().Analyze(test.Truth.Options);
            List<AttractorRow> rows = LandscapeSummary.Of(landscape, new ListRequest(), default).Rows;
            var grouping = Grouping.Of(landscape.Dynamics, rows, withBasins: true, default);
            Assert.Equal(test.Attractors, grouping.Groups.SelectMany(group => group.Rows).Select(row => row.Place).Order());
            foreach (var (column, group) in grouping.Groups.Index())
            {
                int[] members = [.. group.Rows.Select(row => row.Place)];
                int weak = test.Truth.Basin(ControlMode.Existential, members).Count;
                int strong = test.Truth.Basin(ControlMode.Absolute, members).Count;
                Assert.Equal(new BasinSizes(weak, strong), group.Basins);
                int[] settings = test.SettingsOf(test.Attractors);
                string condition = group.Settings.Condition!;
                Assert.Equal(test.SettingsOf(members), ToolCase.Satisfying(condition, test.Network.Count, settings));
                foreach (Profile profile in grouping.Profiles)
                {
                    int[] variables = [.. profile.Names.Select(landscape.Network.IndexOf)];
                    IEnumerable<char> values = members.SelectMany(_ => variables, (i, v) => test.Truth.Pattern(i)[v]);
                    Assert.Equal([profile.Values[column]], values.Distinct());
                }
            }
        }
    }

    [Theory]
    [InlineData("attractors")]
    [InlineData("attractors --fixed-points")]
    [InlineData("basins")]
    [InlineData("control")]
    public void The_text_says_what_the_inputs_decide(string line)
    {
        string text = ToolRun.Of(Receptor, line).Output;
        Assert.Contains("All 64 are shown in 3 groups, by the 2 output variables in which they differ.", text);
        Assert.Matches(@"\n  C +16  i0 & !i1\n", text);
        Assert.DoesNotContain("groups", ToolRun.Of(Receptor, line + " --all").Output);
    }

    [Fact]
    public void The_report_has_the_groups_with_their_conditions_as_text()
    {
        string page = ToolRun.Of(Receptor, "report").Output;
        Assert.Contains("All 64 are shown in 3 groups", page);
        Assert.Contains("<td>i0 &amp; !i1</td>", page);
    }

    [Fact]
    public void Without_inputs_or_outputs_the_groups_go_by_other_variables()
    {
        string text = ToolRun.Of(Models.Lines(7, i => $"p{i}, !q{i}\nq{i}, !p{i}"), "basins").Output;
        Assert.Contains("All 128 are shown in 16 groups, by 8 of the 14 regulated variables", text);
        Assert.DoesNotContain("Condition", text);
    }
}
