using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Tool;

/// <summary>Attractors that agree on the variables of a <see cref="Grouping"/>.</summary>
/// <param name="Label">A letter.</param>
/// <param name="Rows">The attractors, in their order.</param>
/// <param name="Settings">The settings that have one of them.</param>
/// <param name="Basins">The states that can reach one of them, and those that can reach no other.</param>
internal sealed record AttractorGroup(string Label, List<AttractorRow> Rows, SettingsSummary Settings, BasinSizes? Basins)
{
    public int Cyclic => Rows.Count(row => !row.States.IsOne);
}

/// <summary>Attractors that are too many to read one by one, in a few groups by their values on the network's outputs.</summary>
/// <param name="Groups">The groups, in the order of their first attractors.</param>
/// <param name="Profiles">The variables that tell the groups apart, and those that are the same in every attractor.</param>
/// <param name="Description">Sentences that say what is shown and what is not.</param>
internal sealed record Grouping(List<AttractorGroup> Groups, List<Profile> Profiles, string Description)
{
    private const int MostGroups = 24;

    /// <summary>Whether the inputs decide anything about the groups.</summary>
    public bool HasConditions => Groups.Exists(group => group.Settings.Count < group.Settings.Total);

    /// <summary>Groups at least two attractors. With basins, they must be all that the network has.</summary>
    public static Grouping Of(Dynamics<NetworkState> dynamics, List<AttractorRow> rows, bool withBasins, CancellationToken token)
    {
        int[] free = dynamics.Analysis.Whole.Variables;
        int[] differing = Array.FindAll(free, v => rows.Exists(row => row.Values[v] != rows[0].Values[v]));
        var readouts = Readouts.Among(dynamics.Network, differing);
        var (variables, parts) = Split(rows, readouts.Variables, token);

        List<Cube> patterns = parts.ConvertAll(part => part[0].Values);
        List<BasinSizes>? basins = withBasins ? BasinsOf(dynamics, variables, patterns, token) : null;
        var groups = new List<AttractorGroup>();
        foreach (List<AttractorRow> part in parts)
        {
            string letter = $"{(char)('A' + groups.Count)}";
            groups.Add(new AttractorGroup(letter, part, SettingsOf(dynamics, part, token), basins?[groups.Count]));
        }

        int[] shown = [.. variables.Concat(free.Except(differing)).Order()];
        List<Profile> profiles = Profile.Of(dynamics, shown, patterns);
        return new Grouping(groups, profiles, Describe(rows.Count, groups.Count, variables.Length, readouts, differing.Length));
    }

    // Takes each candidate in turn, unless it would make too many groups.
    private static (int[] Variables, List<List<AttractorRow>> Parts) Split(
        List<AttractorRow> rows, int[] candidates, CancellationToken token)
    {
        var variables = new List<int>();
        List<List<AttractorRow>> parts = [rows];
        foreach (int v in candidates)
        {
            token.ThrowIfCancellationRequested();
            var finer = parts.SelectMany(part => part.GroupBy(row => row.Values[v])).Select(same => same.ToList()).ToList();
            if (finer.Count > MostGroups)
                continue;
            variables.Add(v);
            parts = finer;
        }

        return ([.. variables], [.. parts.OrderBy(part => part[0].Place)]);
    }

    private static SettingsSummary SettingsOf(Dynamics<NetworkState> dynamics, List<AttractorRow> rows, CancellationToken token)
    {
        Analysis analysis = dynamics.Analysis;
        ulong[] inputs = Bits.Of(analysis.Network.Words, analysis.Inputs);
        IEnumerable<Region> settings = rows.Select(row => new Region(row.Values.Within(inputs)));
        Diagram union = analysis.Run(() => analysis.Diagrams.Run(Unite), token);
        return SettingsSummary.Of(dynamics, new SettingSet<NetworkState>(dynamics, union), token);

        Diagram Unite(Workspace workspace) => workspace.Freeze(workspace.Union(settings));
    }

    private static List<BasinSizes> BasinsOf(
        Dynamics<NetworkState> dynamics, int[] variables, List<Cube> patterns, CancellationToken token)
    {
        Decomposition all = dynamics.Analyze(token).Decomposition;
        List<AlikeAttractors> groups = patterns.ConvertAll(pattern => new AlikeAttractors(all, variables, pattern));
        var sizes = dynamics.Analysis.Run(() => AlikeAttractors.BasinSizes(groups), token);
        return sizes.ConvertAll(size => new BasinSizes(size.Weak, size.Strong));
    }

    private static string Describe(int attractors, int groups, int taken, Readouts readouts, int differing)
    {
        string all = $"All {Wording.Number(attractors)} are shown in {Words.Counted(groups, "group")}";
        if (differing == 0)
            return $"{all}, since they have one pattern and differ only in their states.";
        string which = Words.Some(taken, readouts.Variables.Length, readouts.Kind);
        string rest = taken == differing ? "" : $" Not shown: {Words.Counted(differing - taken, "other differing variable")}.";
        return $"{all}, by {which} in which they differ.{rest}";
    }
}
