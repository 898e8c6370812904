namespace BnGen.Tool;

/// <summary>What to find out about a control problem, besides its minimum sets.</summary>
internal sealed record ControlRequest(ControlOptions Options, string Purpose)
{
    public const int DefaultMostSets = 100;
    public const int DefaultMostInMatrix = 100;

    public ListRequest Overview { get; init; } = new() { WithBasins = true, MayGroup = true };

    public IReadOnlyList<string>? Proposed { get; init; }

    public int MostSets { get; init; } = DefaultMostSets;

    /// <summary>The most attractors for which the distances are computed.</summary>
    public int MostInMatrix { get; init; }

    /// <summary>The pairs are shown if there are no more than this.</summary>
    public int MostPairs { get; init; }

    public bool WithWitness { get; init; }

    public bool WithMinimal { get; init; }

    public bool WithBlocks { get; init; }
}

/// <summary>How a pair is served and, if asked for, a way from there into the target.</summary>
internal sealed record PairRow(Intervention<NetworkState> Intervention, IReadOnlyList<TrajectoryStep<NetworkState>>? Witness);

/// <summary>Everything that is printed about a control problem. Only the pairs are left to compute while printing.</summary>
internal sealed class ControlSummary
{
    public ControlSummary(
        Landscape<NetworkState> landscape, Control<NetworkState> control, ControlRequest request, CancellationToken token)
    {
        Control = control;
        Request = request;
        Landscape = LandscapeSummary.Of(landscape, request.Overview, token);
        Sets = SetList.Of(control.Sets, request.MostSets, landscape, token);
        if (request.WithMinimal)
            Minimal = SetList.Of(control.MinimalSets(token), request.MostSets, landscape, token);
        if (request.WithBlocks && control.Exists)
            Blocks = control.LocalMinima(token);
        if (Landscape.Rows.Count <= request.MostInMatrix)
            Distances = landscape.Distances(request.Options, token);
        if (request.Proposed is not null)
            FailedByProposed = control.FindUnserved(request.Proposed, token);
        if (Failure is not null)
            return;

        ShownSet = request.Proposed ?? Sets.Listed[0];
        bool showsPairs = request.MostPairs > 0 && control.PairCount <= request.MostPairs;
        if (showsPairs)
            Pairs = ServePairs(ShownSet, token);
    }

    public LandscapeSummary Landscape { get; }

    public Control<NetworkState> Control { get; }

    public ControlRequest Request { get; }

    public SetList Sets { get; }

    public SetList? Minimal { get; }

    public LocalMinima? Blocks { get; }

    public int?[][]? Distances { get; }

    public ControlPair<NetworkState>? FailedByProposed { get; }

    /// <summary>The set whose pairs are shown: the proposed one, or else the first minimum set.</summary>
    public IReadOnlyList<string>? ShownSet { get; }

    /// <summary>The pairs, if shown. They may be millions, so each is computed as it is read, and may pass a limit.</summary>
    public IEnumerable<PairRow>? Pairs { get; }

    /// <summary>Why there is no control, or why the proposed set is not one.</summary>
    public string? Failure
    {
        get
        {
            if (Control.Unserved is { } pair)
                return $"No control exists: the allowed toggles cannot take {Words.Label(pair)}.";
            if (FailedByProposed is not null)
                return $"The proposed set is not a control: it cannot take {Words.Label(FailedByProposed)}.";
            return null;
        }
    }

    private IEnumerable<PairRow> ServePairs(IReadOnlyList<string> set, CancellationToken token)
    {
        foreach (Intervention<NetworkState> move in Control.Interventions(set, token))
        {
            var witness = Request.WithWitness ? Landscape.Dynamics.Trajectory(move.After, move.Pair.Target, token) : null;
            yield return new PairRow(move, witness);
        }
    }
}
