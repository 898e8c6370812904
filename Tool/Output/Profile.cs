using BnGen.Core;

namespace BnGen.Tool;

/// <summary>Variables that have the same values as each other in some attractors, or in some groups of them.</summary>
/// <param name="Names">The variables.</param>
/// <param name="Values">A 0, 1 or * for each attractor or group.</param>
internal sealed record Profile(List<string> Names, string Values)
{
    public bool TellsApart => Values.AsSpan().ContainsAnyExcept(Values[0]);

    /// <summary>The first value, as a word.</summary>
    public string Meaning => Values[0] switch { '1' => "On", '0' => "Off", _ => "Oscillating" };

    /// <summary>Sorts variables by their values in some patterns, in order of first appearance.</summary>
    public static List<Profile> Of(Dynamics<NetworkState> dynamics, int[] variables, List<Cube> patterns)
    {
        var memory = new OutputMemory(dynamics);

        // The tables that show them have a cell for each value.
        memory.KeepText(strings: patterns.Count, characters: (long)patterns.Count * variables.Length);
        var profiles = new List<Profile>();
        var byValues = new Dictionary<string, Profile>();
        var column = new char[patterns.Count];
        foreach (int v in variables)
        {
            for (int i = 0; i < column.Length; i++)
                column[i] = "01*"[(int)patterns[i][v]];
            string values = new(column);
            if (!byValues.TryGetValue(values, out Profile? profile))
            {
                memory.KeepText(strings: 1, characters: values.Length);
                profile = new Profile([], values);
                byValues.Add(values, profile);
                profiles.Add(profile);
            }

            profile.Names.Add(dynamics.Network.Variables[v]);
        }

        return profiles;
    }
}
