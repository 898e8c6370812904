namespace BnGen.Tool;

/// <summary>Whether to list a network's attractors, for a question that can be answered either way.</summary>
internal static class Listing
{
    /// <summary>The landscape if the settings are few and the search keeps to the attractor limit, and otherwise null.</summary>
    public static Landscape<NetworkState>? IfQuick(Dynamics<NetworkState> dynamics, CancellationToken token)
    {
        try
        {
            return dynamics.HasFewSettings ? dynamics.Analyze(token) : null;
        }
        catch (LimitExceededException limit) when (limit.Limit == Limit.Attractors)
        {
            return null;
        }
    }

    /// <summary>Whether the attractors can be numbered. Those of independent parts may multiply past the limit.</summary>
    public static bool HasNumbers(Landscape<NetworkState> landscape) => landscape.AttractorCount <= landscape.Limits.Attractors;
}
