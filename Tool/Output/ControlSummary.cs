namespace BnGen.Tool;

/// <summary>How a pair is served and, if asked for, a way from there into the target.</summary>
internal sealed record PairRow(Intervention<NetworkState> Intervention, IReadOnlyList<TrajectoryStep<NetworkState>>? Witness);

/// <summary>Everything that is printed about a control problem. Only the pairs are left to compute while printing.</summary>
internal sealed class ControlSummary
{
    private readonly ControlAnswer _answer;

    public ControlSummary(Dynamics<NetworkState> dynamics, ControlRequest request, CancellationToken token)
    {
        Request = request;
        _answer = request.Question.Answer(dynamics, request, token);
        Names = new TargetNames(_answer.Numbered);
        if (_answer.Numbered is { } landscape && request.Overview is { } overview)
        {
            Landscape = LandscapeSummary.Of(landscape, overview, token);
            if (Landscape.Rows.Count <= request.MostInMatrix)
                Distances = landscape.Distances(request.Options, token);
        }

        Minimal = request.WithMinimal ? SetList.None : null;
        if (_answer.Control is not { } control)
            return;

        Sets = SetList.Of(control.Sets, request.MostSets, dynamics, token);
        if (request.WithMinimal)
            Minimal = SetList.Of(control.MinimalSets(token), request.MostSets, dynamics, token);
        if (request.WithBlocks && control.Exists)
            Blocks = control.LocalMinima(token);
        if (request.Proposed is not null)
            FailedByProposed = control.FindUnserved(request.Proposed, token);
        if (Failure is not null)
            return;

        ShownSet = request.Proposed ?? Sets.Listed[0];
        bool showsPairs = CanListPairs && request.MostPairs > 0 && control.PairCount <= request.MostPairs;
        if (showsPairs)
            Pairs = ServePairs(control, ShownSet, token);
    }

    public Dynamics<NetworkState> Dynamics => _answer.Dynamics;

    public ControlRequest Request { get; }

    public TargetNames Names { get; }

    /// <summary>The attractors, if they are shown.</summary>
    public LandscapeSummary? Landscape { get; }

    /// <summary>The result, if a control exists.</summary>
    public Control<NetworkState>? Found => _answer.Control is { Exists: true } control ? control : null;

    /// <summary>A pair that no set serves.</summary>
    public ControlPair<NetworkState>? Unserved => _answer.Control?.Unserved;

    /// <summary>A phenotype of the question that no attractor matches.</summary>
    public Phenotype<NetworkState>? Absent => _answer.Absent;

    public SetList Sets { get; } = SetList.None;

    public SetList? Minimal { get; }

    public LocalMinima? Blocks { get; }

    public int?[][]? Distances { get; }

    public ControlPair<NetworkState>? FailedByProposed { get; }

    /// <summary>The set whose pairs are shown: the proposed one, or else the first minimum set.</summary>
    public IReadOnlyList<string>? ShownSet { get; }

    /// <summary>Whether the result has pairs to list, which one that was found without the attractors has not.</summary>
    public bool CanListPairs => _answer.Numbered is not null || !Request.Question.SpansSettings;

    /// <summary>The pairs, if shown. They may be millions, so each is computed as it is read, and may pass a limit.</summary>
    public IEnumerable<PairRow>? Pairs { get; }

    /// <summary>Why there is no control, or why the proposed set is not one.</summary>
    public string? Failure
    {
        get
        {
            if (Absent is not null)
                return $"No control exists: no attractor matches {Wording.Quote(Absent.ToString())}.";
            if (Unserved is not null)
                return $"No control exists: the allowed toggles cannot take {Names.Of(Unserved)}.";
            if (FailedByProposed is not null)
                return $"The proposed set is not a control: it cannot take {Names.Of(FailedByProposed)}.";
            return null;
        }
    }

    private IEnumerable<PairRow> ServePairs(Control<NetworkState> control, IReadOnlyList<string> set, CancellationToken token)
    {
        foreach (Intervention<NetworkState> move in control.Interventions(set, token))
        {
            var witness = Request.WithWitness ? Dynamics.Trajectory(move.After, move.Pair.Target, token) : null;
            yield return new PairRow(move, witness);
        }
    }
}
