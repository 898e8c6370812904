namespace BnGen.Tool;

/// <summary>A question of holds as it was typed, and what to find out about it.</summary>
/// <param name="Kind">How long the values are held.</param>
/// <param name="Ends">The sources, which are all attractors if none is given, and the one target.</param>
/// <param name="FromAny">Whether the source is every state.</param>
/// <param name="Options">The mode, the restrictions and the costs.</param>
internal sealed record HoldRequest(HoldKind Kind, ControlQuestion Ends, bool FromAny, ControlOptions Options)
{
    public int? MaxSize { get; init; }

    public int MostSets { get; init; }

    public bool WithMinimal { get; init; }

    /// <summary>A user's own hold.</summary>
    public Hold? Proposed { get; init; }

    /// <summary>Whether to say why the first of the cheapest holds works, if none is proposed.</summary>
    public bool ExplainsFirst { get; init; } = true;

    /// <summary>Whether to search. A check does not wait for a search that has no bound.</summary>
    public bool Searches => Proposed is null || MaxSize is not null;

    public bool IsFromAttractors => !FromAny && Ends.FromState is null;

    /// <summary>Whether a source or the target is one of the original network's attractors.</summary>
    public bool NeedsAttractors => IsFromAttractors || !Selection.IsMarkers(Ends.To[0]);

    /// <summary>What to try after too many attractors.</summary>
    public static string[] Advice(NextCommands next) =>
        ["A hold with markers for --to, and with --from-any or --from-state, needs no list of attractors.", .. next.Outcomes()];
}
