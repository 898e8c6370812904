using BnGen.Basins;
using BnGen.Control;

namespace BnGen;

public sealed partial class Landscape<TState>
{
    /// <summary>
    /// The minimum sets that can take every attractor to every other. With one attractor, that is the empty set.
    /// </summary>
    public Control<TState> FullControl(ControlOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(new FullProblem(Decomposition, ControlOptions.Resolve(options, Network)), [], cancellationToken);

    /// <summary>The minimum sets that can take each of some attractors to each other.</summary>
    public Control<TState> AllPairsControl(
        IEnumerable<Attractor<TState>> attractors, ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        Attractor<TState>[] chosen = Dynamics.Own(attractors, nameof(attractors));
        return SolvePairs(chosen, [.. chosen], options, cancellationToken);
    }

    /// <summary>
    /// The minimum sets that can take each of some attractors to each of some targets, which may be phenotypes.
    /// </summary>
    public Control<TState> AllPairsControl(
        IEnumerable<Attractor<TState>> sources, IEnumerable<Target<TState>> targets,
        ControlOptions? options = null, CancellationToken cancellationToken = default) =>
        SolvePairs(Dynamics.Own(sources, nameof(sources)), Dynamics.Own(targets, nameof(targets)), options, cancellationToken);

    /// <summary>The cheapest toggles that take a state to a target.</summary>
    public Control<TState> TargetControl(
        TState source, Target<TState> target, ControlOptions? options = null, CancellationToken cancellationToken = default) =>
        Dynamics.TargetControl(source, target, options, cancellationToken);

    /// <summary>The cheapest toggles that take an attractor to a target.</summary>
    public Control<TState> TargetControl(
        Attractor<TState> source, Target<TState> target, ControlOptions? options = null,
        CancellationToken cancellationToken = default) =>
        SolvePairs([Dynamics.Own(source, nameof(source))], [Dynamics.Own(target, nameof(target))], options, cancellationToken);

    /// <summary>
    /// An entry of the control matrix M: every set that, toggled whole, takes the source into the target's basin.
    /// </summary>
    public VariableSets ToggleSets(
        Attractor<TState> source, Target<TState> target, ControlOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Dynamics.Own(source, nameof(source));
        Dynamics.Own(target, nameof(target));
        ToggleRules rules = ControlOptions.Resolve(options, Network);
        SetFamily entry = Analysis.Run(() => ControlMatrix.Entry(source.Whole, target.Set, rules), cancellationToken);
        return new VariableSets(Network, entry);
    }

    /// <summary>
    /// For each two attractors, the least cost of taking the first to the second, or null if nothing allowed does.
    /// </summary>
    public int?[][] Distances(ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        ToggleRules rules = ControlOptions.Resolve(options, Network);
        WholeAttractor[] attractors = [.. Attractors.Select(attractor => attractor.Whole)];
        return Analysis.Run(() => ControlMatrix.Distances(attractors, rules), cancellationToken);
    }

    /// <inheritdoc cref="Dynamics{TState}.Trajectory"/>
    public IReadOnlyList<TrajectoryStep<TState>> Trajectory(
        TState start, Target<TState> target, CancellationToken cancellationToken = default) =>
        Dynamics.Trajectory(start, target, cancellationToken);

    private Control<TState> SolvePairs(
        Attractor<TState>[] sources, Target<TState>[] targets, ControlOptions? options, CancellationToken cancellation)
    {
        WholeAttractor[] from = Array.ConvertAll(sources, source => source.Whole);
        AttractorSet[] into = Array.ConvertAll(targets, target => target.Set);
        return Solve(new PairsProblem(from, into, ControlOptions.Resolve(options, Network)), targets, cancellation);
    }

    private Control<TState> Solve(ControlProblem problem, Target<TState>[] targets, CancellationToken cancellation)
    {
        return Control<TState>.Solve(Network, problem, Describe, cancellation);

        ControlPair<TState> Describe(Journey journey) => new(
            journey.Source is null ? null : Wrap(journey.Source),
            journey.Target is WholeAttractor attractor ? Wrap(attractor) : targets.First(target => target.Set == journey.Target));
    }
}
