using BnGen.Core;

namespace BnGen.Tool;

/// <summary>An attractor with its counts.</summary>
internal sealed record AttractorRow(
    Attractor<NetworkState> Attractor, string Pattern, BigInteger States, BigInteger Weak, BigInteger Strong);

/// <summary>Variables that have the same values as each other in every attractor.</summary>
/// <param name="Names">The variables.</param>
/// <param name="Values">A 0, 1 or * for each attractor.</param>
internal sealed record Profile(List<string> Names, string Values)
{
    public bool TellsApart => Values.AsSpan().ContainsAnyExcept(Values[0]);

    /// <summary>The value in the first attractor, as a word.</summary>
    public string Meaning => Values[0] switch { '1' => "On", '0' => "Off", _ => "Oscillating" };
}

/// <summary>Everything that is printed about a landscape. It is all computed first, so that no output is ever partial.</summary>
internal sealed record LandscapeSummary(Landscape<NetworkState> Landscape, List<AttractorRow> Rows, bool HasBasins)
{
    public Network<NetworkState> Network => Landscape.Network;

    public bool IsSynchronous => Landscape.Analysis.Options.Update == UpdateMode.Synchronous;

    public Cube Pins => Landscape.Analysis.Pins;

    public string[] PinTexts =>
        Array.ConvertAll(Bits.Members(Pins.Mask), v => $"{Network.Variables[v]}={Bits.Value(Pins.Values, v)}");

    public static LandscapeSummary Of(Landscape<NetworkState> landscape, bool withBasins, CancellationToken token)
    {
        var rows = new List<AttractorRow>();
        foreach (Attractor<NetworkState> attractor in landscape.Attractors)
        {
            token.ThrowIfCancellationRequested();
            rows.Add(new AttractorRow(
                attractor, attractor.Pattern, attractor.States.Count,
                withBasins ? attractor.Basin(ControlMode.Existential, token).Count : BigInteger.Zero,
                withBasins ? attractor.Basin(ControlMode.Absolute, token).Count : BigInteger.Zero));
        }

        return new LandscapeSummary(landscape, rows, withBasins);
    }

    /// <summary>The free variables, grouped by their values in some attractors, in order of first appearance.</summary>
    public List<Profile> Profiles(List<AttractorRow> rows)
    {
        var profiles = new List<Profile>();
        var byValues = new Dictionary<string, Profile>();
        foreach (int v in Landscape.Analysis.Whole.Variables)
        {
            var values = new char[rows.Count];
            for (int i = 0; i < values.Length; i++)
                values[i] = rows[i].Pattern[v];
            var fresh = new Profile([], new string(values));
            if (byValues.TryAdd(fresh.Values, fresh))
                profiles.Add(fresh);
            byValues[fresh.Values].Names.Add(Network.Variables[v]);
        }

        return profiles;
    }
}
