namespace BnGen.Tool;

/// <summary>Everything that is printed about a question of routes.</summary>
internal sealed class RouteSummary
{
    public RouteSummary(Dynamics<NetworkState> dynamics, RouteRequest request, CancellationToken token)
    {
        Dynamics = dynamics;
        Request = request;
        Phenotype<NetworkState>? phenotype = Selection.IsMarkers(request.To) ? dynamics.Phenotype(request.To) : null;
        Landscape<NetworkState> landscape = dynamics.Analyze(token);
        Names = new TargetNames(landscape);
        Source = OnlySource(landscape, request.From);
        Target = phenotype ?? Selection.Target(landscape, request.To);
        Routes = landscape.Routes(Source, Target, request.Steps, request.Kind, request.Options, request.MaxSize, token);
        Shown = [.. Routes.Take(request.MostShown)];
        if (request.Overview is { } overview)
            Landscape = LandscapeSummary.Of(landscape, overview, token);
    }

    public Dynamics<NetworkState> Dynamics { get; }

    public RouteRequest Request { get; }

    public TargetNames Names { get; }

    /// <summary>The attractors, if they are shown.</summary>
    public LandscapeSummary? Landscape { get; }

    public Attractor<NetworkState> Source { get; }

    public Target<NetworkState> Target { get; }

    /// <summary>Every cheapest route.</summary>
    public IReadOnlyList<Route<NetworkState>> Routes { get; }

    /// <summary>Those for the text and the report.</summary>
    public IReadOnlyList<Route<NetworkState>> Shown { get; }

    /// <summary>The attractors on the routes that are shown, beginning with the source.</summary>
    public List<Attractor<NetworkState>> Stops => [.. Shown.SelectMany(route => route.Attractors).Prepend(Source).Distinct()];

    /// <summary>The legs of the routes that are shown, each once.</summary>
    public List<Leg<NetworkState>> Legs =>
        [.. Shown.SelectMany(route => route.Legs).DistinctBy(leg => (leg.Source, leg.Target, leg.Kind))];

    /// <summary>Whether the target is markers that no attractor matches.</summary>
    public bool IsTargetAbsent => Target is Phenotype<NetworkState> { Attractors.Count: 0 };

    /// <summary>Why there is no route, if so.</summary>
    public string? Failure
    {
        get
        {
            if (Routes.Count > 0)
                return null;
            if (IsTargetAbsent)
                return $"No route exists: no attractor matches {Wording.Quote(Target.ToString()!)}.";
            string steps = Words.Counted(Request.Steps, "step");
            string none = $"No route of up to {steps} takes {Names.Of(Source)} to {Names.Of(Target)}";
            return Request.MaxSize is int size
                ? $"{none} with holds of up to {Words.Counted(size, "variable")}. Larger holds were not tried."
                : $"{none}.";
        }
    }

    /// <summary>Whether a route that is shown ends at an attractor.</summary>
    public bool IsEnd(Attractor<NetworkState> stop) => Shown.Any(route => route.Attractors[^1] == stop);

    private static Attractor<NetworkState> OnlySource(Landscape<NetworkState> landscape, string text)
    {
        List<Attractor<NetworkState>> sources = [.. Selection.Attractors(landscape, [text]).Distinct()];
        return sources.Count == 1
            ? sources[0]
            : throw new ArgumentException(
                $"A route starts from one attractor, and {Wording.Quote(text)} stands for {sources.Count}. Give one's number.");
    }
}
