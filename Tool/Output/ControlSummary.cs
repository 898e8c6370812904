namespace BnGen.Tool;

/// <summary>What to find out about a control problem, besides its minimum sets.</summary>
internal sealed record ControlRequest(ControlOptions Options, string Purpose)
{
    public const int DefaultMostSets = 100;
    public const int DefaultMostInMatrix = 100;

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

/// <summary>A family of sets, and those of them that are listed.</summary>
internal sealed record SetList(BigInteger Count, List<IReadOnlyList<string>> Listed)
{
    public static SetList Of(VariableSets sets, int most, Network network, CancellationToken token)
    {
        var listed = new List<IReadOnlyList<string>>();
        foreach (IReadOnlyList<string> set in sets.Take(most))
        {
            token.ThrowIfCancellationRequested();
            listed.Add(set);
        }

        listed.Sort((a, b) =>
        {
            int order = a.Count - b.Count;
            for (int i = 0; i < a.Count && order == 0; i++)
                order = network.IndexOf(a[i]) - network.IndexOf(b[i]);
            return order;
        });
        return new SetList(sets.Count, listed);
    }
}

/// <summary>Everything that is printed about a control problem.</summary>
internal sealed class ControlSummary
{
    public ControlSummary(
        Landscape<NetworkState> landscape, Control<NetworkState> control, ControlRequest request, CancellationToken token)
    {
        (Control, Request) = (control, request);
        Landscape = LandscapeSummary.Of(landscape, withBasins: true, token);
        Sets = SetList.Of(control.Sets, request.MostSets, landscape.Network, token);
        Minimal = request.WithMinimal ? SetList.Of(control.MinimalSets(token), request.MostSets, landscape.Network, token) : null;
        Blocks = request.WithBlocks && control.Exists ? control.LocalMinima(token) : null;
        Distances = Landscape.Rows.Count <= request.MostInMatrix ? landscape.Distances(request.Options, token) : null;
        FailedByProposed = request.Proposed is null ? null : control.FindUnserved(request.Proposed, token);
        ShownSet = Failure is not null ? null : request.Proposed ?? Sets.Listed[0];
        if (ShownSet is null || control.PairCount > request.MostPairs || request.MostPairs == 0)
            return;
        Pairs = [.. control.Interventions(ShownSet, token).Select(move =>
            new PairRow(move, request.WithWitness ? landscape.Trajectory(move.After, move.Pair.Target, token) : null))];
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

    public List<PairRow>? Pairs { get; }

    public string? Failure =>
        Control.Unserved is { } pair ? $"No control exists: the allowed toggles cannot take {Words.Label(pair)}."
        : FailedByProposed is not null ? $"The proposed set is not a control: it cannot take {Words.Label(FailedByProposed)}."
        : null;
}
