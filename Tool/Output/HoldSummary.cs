namespace BnGen.Tool;

/// <summary>A family of holds, and the first of them.</summary>
internal sealed record ListedHolds(HoldSet All, List<Hold> Listed)
{
    public bool IsPartial => All.Count > Listed.Count;
}

/// <summary>A hold, with the evidence that it works or fails.</summary>
internal sealed record CheckedHold(Hold Hold, HoldCheck<NetworkState> Check);

/// <summary>Everything that is printed about a question of holds. It lists attractors only if the question names some.</summary>
internal sealed class HoldSummary
{
    public HoldSummary(Dynamics<NetworkState> dynamics, HoldRequest request, SearchClock clock, CancellationToken token)
    {
        Dynamics = dynamics;
        Request = request;

        // Slips are reported before any analysis.
        ControlQuestion ends = request.Ends;
        NetworkState? start = ends.FromState is null ? null : StateArgument.Read(dynamics, ends.FromState);
        Phenotype<NetworkState>? phenotype = Selection.IsMarkers(ends.To[0]) ? dynamics.Phenotype(ends.To[0]) : null;
        if (request.Proposed is not null)
            _ = dynamics.Holdable(request.Proposed, "--check");

        Landscape<NetworkState>? landscape = request.NeedsAttractors ? dynamics.Analyze(token) : null;
        Landscape = landscape is not null && Listing.HasNumbers(landscape) ? landscape : null;
        Target = phenotype ?? Selection.Target(landscape!, ends.To[0]);
        HoldProblem<NetworkState> problem = dynamics.Holds(request.Kind, Target, request.Options);
        if (request.IsFromAttractors)
        {
            Sources = ends.From.Length > 0 ? [.. Selection.Attractors(landscape!, ends.From).Distinct()] : landscape!.Attractors;
            if (Sources.Count == 0)
                throw new ArgumentException("--from names no attractor. Give a number, a name or markers.");
            SourcePattern = Sources[0].Pattern;
            problem = problem.From(Sources);
        }
        else if (start is { } state)
        {
            SourcePattern = state.ToString();
            problem = problem.From(state);
        }

        if (request.Searches)
            Cheapest = List(clock.Run(dynamics, interrupt => problem.Minimum(request.MaxSize, interrupt)));
        bool foundNone = Cheapest is { All.Exists: false };
        if (request.WithMinimal)
        {
            int maxSize = request.MaxSize!.Value;
            Minimal = foundNone ? Cheapest : List(clock.Run(dynamics, interrupt => problem.Minimal(maxSize, interrupt)));
        }

        // Only a permanent hold can make an attractor that the original network lacks.
        if (foundNone && phenotype is not null && request.Kind != HoldKind.Permanent)
            IsTargetAbsent = phenotype.Basin(ControlMode.Existential, token).Count.IsZero;

        Hold? first = request.ExplainsFirst ? Cheapest?.Listed.FirstOrDefault() : null;
        if ((request.Proposed ?? first) is { } shown)
            Shown = new CheckedHold(shown, problem.Check(shown, token));
    }

    public Dynamics<NetworkState> Dynamics { get; }

    public HoldRequest Request { get; }

    /// <summary>The original network's attractors, if the question needed them and they can be numbered.</summary>
    public Landscape<NetworkState>? Landscape { get; }

    /// <summary>The attractors to start from. There are none if the source is a state, or every state.</summary>
    public IReadOnlyList<Attractor<NetworkState>> Sources { get; } = [];

    /// <summary>The values of the first source, or null from any state.</summary>
    public string? SourcePattern { get; }

    public Target<NetworkState> Target { get; }

    /// <summary>The cheapest holds, if they were searched for.</summary>
    public ListedHolds? Cheapest { get; }

    public ListedHolds? Minimal { get; }

    /// <summary>Whether no hold of any size works, since no attractor matches the markers.</summary>
    public bool IsTargetAbsent { get; }

    /// <summary>The hold that is explained: the proposed one, or else the first of the cheapest.</summary>
    public CheckedHold? Shown { get; }

    /// <summary>Why the search found nothing, if so.</summary>
    public string? SearchFailure
    {
        get
        {
            if (Cheapest is not { All.Exists: false })
                return null;
            if (IsTargetAbsent)
            {
                return $"No control exists: no attractor matches {Wording.Quote(Target.ToString()!)}. "
                    + "Only a permanent hold can make a new one.";
            }

            return Request.MaxSize is int size
                ? $"No hold of up to {Words.Counted(size, "variable")} works. Larger holds were not tried."
                : "No control exists: no allowed hold works, of any size.";
        }
    }

    /// <summary>Why the answer is no. A proposed hold decides that alone.</summary>
    public string? Failure
    {
        get
        {
            if (Request.Proposed is null)
                return SearchFailure;
            return Shown!.Check.Works ? null : "The proposed hold does not work.";
        }
    }

    private ListedHolds List(HoldSet holds)
    {
        var memory = new OutputMemory(Dynamics);
        var listed = new List<Hold>();
        foreach (Hold hold in holds.Take(Request.MostSets))
        {
            memory.Keep(objects: 2, contentBytes: 2 * hold.Count * IntPtr.Size);
            listed.Add(hold);
        }

        return new ListedHolds(holds, listed);
    }
}
