using BnGen.Core;

namespace BnGen.Tool;

/// <summary>An attractor with its counts.</summary>
internal sealed record AttractorRow(Attractor<NetworkState> Attractor, BigInteger States, BigInteger Weak, BigInteger Strong);

/// <summary>Variables that have the same values as each other in every attractor.</summary>
/// <param name="Names">The variables.</param>
/// <param name="Values">A 0, 1 or * for each attractor.</param>
internal sealed record Profile(List<string> Names, string Values)
{
    public bool TellsApart => Values.AsSpan().ContainsAnyExcept(Values[0]);

    /// <summary>The value in the first attractor, as a word.</summary>
    public string Meaning => Values[0] switch { '1' => "On", '0' => "Off", _ => "Oscillating" };
}

/// <summary>Everything that is printed about a landscape. Whatever can pass a limit is computed before printing.</summary>
internal sealed record LandscapeSummary(Landscape<NetworkState> Landscape, List<AttractorRow> Rows, bool HasBasins)
{
    public Network<NetworkState> Network => Landscape.Network;

    public bool IsSynchronous => Landscape.Analysis.Options.Update == UpdateMode.Synchronous;

    public Cube Pins => Landscape.Analysis.Pins;

    public string[] PinTexts =>
        Array.ConvertAll(Bits.Members(Pins.Mask), v => $"{Network.Variables[v]}={Bits.Value(Pins.Values, v)}");

    public static LandscapeSummary Of(Landscape<NetworkState> landscape, bool withBasins, CancellationToken token)
    {
        KeepStateSets(landscape, setsPerAttractor: withBasins ? 3 : 1);
        var rows = new List<AttractorRow>();
        foreach (Attractor<NetworkState> attractor in landscape.Attractors)
        {
            token.ThrowIfCancellationRequested();
            BigInteger weak = withBasins ? attractor.Basin(ControlMode.Existential, token).Count : BigInteger.Zero;
            BigInteger strong = withBasins ? attractor.Basin(ControlMode.Absolute, token).Count : BigInteger.Zero;
            rows.Add(new AttractorRow(attractor, attractor.States.Count, weak, strong));
        }

        return new LandscapeSummary(landscape, rows, withBasins);
    }

    /// <summary>The free variables, grouped by their values in some attractors, in order of first appearance.</summary>
    public List<Profile> Profiles(List<AttractorRow> rows)
    {
        var memory = new OutputMemory(Landscape.Dynamics);
        memory.KeepText(strings: rows.Count, characters: (long)rows.Count * Network.Variables.Count);
        List<string> patterns = rows.ConvertAll(row => row.Attractor.Pattern);

        var profiles = new List<Profile>();
        var byValues = new Dictionary<string, Profile>();
        var column = new char[rows.Count];
        foreach (int v in Landscape.Analysis.Whole.Variables)
        {
            for (int i = 0; i < column.Length; i++)
                column[i] = patterns[i][v];
            string values = new(column);
            if (!byValues.TryGetValue(values, out Profile? profile))
            {
                memory.KeepText(strings: 1, characters: values.Length);
                profile = new Profile([], values);
                byValues.Add(values, profile);
                profiles.Add(profile);
            }

            profile.Names.Add(Network.Variables[v]);
        }

        return profiles;
    }

    // An attractor keeps each set of states that it is asked for: a few objects, and a cube of two bits a variable.
    private static void KeepStateSets(Landscape<NetworkState> landscape, int setsPerAttractor)
    {
        long sets = (long)landscape.Attractors.Count * setsPerAttractor;
        long cubeBytes = landscape.Network.Variables.Count / 4;
        new OutputMemory(landscape.Dynamics).Keep(objects: 5 * sets, contentBytes: sets * cubeBytes);
    }
}
