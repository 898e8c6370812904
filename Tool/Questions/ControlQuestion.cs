using BnGen.Basins;

namespace BnGen.Tool;

/// <summary>A solved control problem.</summary>
/// <param name="Dynamics">The network under its pins.</param>
/// <param name="Numbered">Its attractors, if they were found and are few enough to number.</param>
/// <param name="Control">The result, or null if there was no problem to solve because of <paramref name="Absent"/>.</param>
/// <param name="Absent">A phenotype of the question that no attractor matches.</param>
internal sealed record ControlAnswer(
    Dynamics<NetworkState> Dynamics, Landscape<NetworkState>? Numbered, Control<NetworkState>? Control,
    Phenotype<NetworkState>? Absent);

/// <summary>The sources and targets of a control problem as they were typed. It lists attractors only if it must.</summary>
internal sealed record ControlQuestion(string[] Among, string[] From, string? FromState, string[] To)
{
    /// <summary>Whether it is to switch between all attractors.</summary>
    public bool IsFull => Among.Length == 0 && !HasEnds;

    /// <summary>Whether it is among all attractors or those of phenotypes, and so can do without their list.</summary>
    public bool SpansSettings => !HasEnds && Array.TrueForAll(Among, Selection.IsMarkers);

    /// <summary>What the control is to do, in words.</summary>
    public string Purpose => IsFull ? "switch between all attractors"
        : HasEnds ? "reach each target from each source"
        : "switch between the chosen attractors";

    private bool HasEnds => From.Length > 0 || FromState is not null || To.Length > 0;

    public ControlAnswer Answer(Dynamics<NetworkState> dynamics, ControlRequest request, CancellationToken token)
    {
        NetworkState? start = FromState is null ? null : StateArgument.Read(dynamics, FromState);
        IEnumerable<string> markers = Among.Concat(From).Concat(To).Where(Selection.IsMarkers);
        Phenotype<NetworkState>[] named = [.. markers.Select(dynamics.Phenotype)];
        Landscape<NetworkState>? landscape = LandscapeFor(dynamics, request, token);
        Landscape<NetworkState>? numbered = landscape is not null && Listing.HasNumbers(landscape) ? landscape : null;
        if (Array.Find(named, phenotype => IsAbsent(phenotype, landscape, token)) is { } absent)
        {
            return request.AllowsAbsentPhenotype
                ? new ControlAnswer(dynamics, numbered, Control: null, absent)
                : throw Landscape<NetworkState>.NoneMatches(absent.ToString());
        }

        Control<NetworkState> control;
        if (IsFull)
            control = dynamics.FullControl(request.Options, token);
        else if (SpansSettings)
            control = dynamics.AllPairsControl(named, request.Options, token);
        else if (start is null)
            control = SolvePairs(landscape!, request.Options, token);
        else if (landscape is null)
            control = dynamics.TargetControl(start.Value, named[0], request.Options, token);
        else
            control = landscape.TargetControl(start.Value, Selection.Target(landscape, To[0]), request.Options, token);
        return new ControlAnswer(dynamics, numbered, control, Absent: null);
    }

    private static bool IsAbsent(
        Phenotype<NetworkState> phenotype, Landscape<NetworkState>? landscape, CancellationToken token) =>
        landscape is null
            ? phenotype.Basin(ControlMode.Existential, token).Count.IsZero
            : new MarkedAttractors(landscape.Decomposition, phenotype.Unlisted.Markers).IsEmpty;

    private Landscape<NetworkState>? LandscapeFor(
        Dynamics<NetworkState> dynamics, ControlRequest request, CancellationToken token)
    {
        if (request.NeedsEveryAttractor)
        {
            // Too many are refused before the control is searched for.
            Landscape<NetworkState> landscape = dynamics.Analyze(token);
            dynamics.Analysis.Meter.CheckAttractors(landscape.AttractorCount);
            return landscape;
        }

        if (FromState is not null && Selection.IsMarkers(To[0]))
            return null;
        if (IsFull && dynamics.HasOneUnbuiltAttractor(token))
            return null;
        return SpansSettings ? Listing.IfQuick(dynamics, token) : dynamics.Analyze(token);
    }

    private Control<NetworkState> SolvePairs(Landscape<NetworkState> landscape, ControlOptions options, CancellationToken token)
    {
        if (Among.Length > 0)
            return landscape.AllPairsControl(Selection.Attractors(landscape, Among), options, token);
        IEnumerable<Attractor<NetworkState>> sources =
            From.Length > 0 ? Selection.Attractors(landscape, From) : landscape.Attractors;
        IEnumerable<Target<NetworkState>> targets =
            To.Length > 0 ? To.Select(text => Selection.Target(landscape, text)) : landscape.Attractors;
        return landscape.AllPairsControl(sources, targets, options, token);
    }
}
