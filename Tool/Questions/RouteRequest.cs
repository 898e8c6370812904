namespace BnGen.Tool;

/// <summary>A question of routes as it was typed.</summary>
/// <param name="From">The source, which must come to one attractor.</param>
/// <param name="To">The target.</param>
/// <param name="Steps">The most interventions.</param>
/// <param name="Kind">How long the last leg is held, or null for toggles.</param>
/// <param name="Options">The mode, the restrictions and the costs of each leg.</param>
/// <param name="MaxSize">The most variables in each hold.</param>
/// <param name="MostShown">The most routes in the text or the report.</param>
internal sealed record RouteRequest(
    string From, string To, int Steps, HoldKind? Kind, ControlOptions Options, int? MaxSize, int MostShown)
{
    /// <summary>What to say about the attractors, or null for nothing.</summary>
    public ListRequest? Overview { get; init; }
}
