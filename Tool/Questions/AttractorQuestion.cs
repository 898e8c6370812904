namespace BnGen.Tool;

/// <summary>The attractors that were asked for.</summary>
/// <param name="Dynamics">The network, under the pins with which they were found.</param>
/// <param name="Count">How many they are.</param>
/// <param name="List">The attractors, unless only their number was asked for.</param>
internal sealed record AttractorAnswer(Dynamics<NetworkState> Dynamics, BigInteger Count, LandscapeSummary? List)
{
    public NetworkState? Start { get; init; }

    /// <summary>Whether the free inputs were pinned to their values in the start.</summary>
    public bool PinsInputs { get; init; }
}

/// <summary>Which attractors to list or count.</summary>
/// <param name="OnlyFixedPoints">Whether to leave out the cyclic ones.</param>
/// <param name="FromState">A state, as it was typed, that must be able to reach them.</param>
/// <param name="List">What to find out about them, or null to count them.</param>
internal sealed record AttractorQuestion(bool OnlyFixedPoints, string? FromState, ListRequest? List)
{
    public AttractorAnswer Answer(Dynamics<NetworkState> dynamics, CancellationToken token)
    {
        if (FromState is not null)
            return Reachable(dynamics, StateArgument.Read(dynamics, FromState), token);
        if (OnlyFixedPoints)
        {
            StateSet<NetworkState> points = dynamics.FixedPoints(token);
            return new(dynamics, points.Count, List is null ? null : LandscapeSummary.Of(dynamics, points, List, token));
        }

        if (List is null)
            return new(dynamics, dynamics.CountAttractors(token), null);
        Landscape<NetworkState> landscape = dynamics.Analyze(token);
        return new(dynamics, landscape.AttractorCount, LandscapeSummary.Of(landscape, List, token));
    }

    // A state never leaves its setting, so the other settings are searched only to give the attractors their numbers.
    private AttractorAnswer Reachable(Dynamics<NetworkState> dynamics, NetworkState start, CancellationToken token)
    {
        Landscape<NetworkState>? landscape = List is null ? null : Listing.IfQuick(dynamics, token);
        bool areNumbered = landscape is not null && Listing.HasNumbers(landscape);
        bool pinsInputs = !areNumbered && dynamics.FreeInputs.Count > 0;
        landscape = (pinsInputs ? InSettingOf(dynamics, start) : dynamics).Analyze(token);

        List<Attractor<NetworkState>> reached =
            [.. landscape.AttractorsFrom(start, token).Where(attractor => attractor.IsFixedPoint || !OnlyFixedPoints)];
        LandscapeSummary? list = List is null ? null : LandscapeSummary.Of(landscape, reached, areNumbered, List, token);
        return new AttractorAnswer(landscape.Dynamics, reached.Count, list) { Start = start, PinsInputs = pinsInputs };
    }

    private static Dynamics<NetworkState> InSettingOf(Dynamics<NetworkState> dynamics, NetworkState state) =>
        new(dynamics.Network, dynamics.Analysis.InSettingOf(dynamics.Own(in state, nameof(state))));
}
