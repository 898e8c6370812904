using System.Diagnostics;
using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Control;
using BnGen.Core;
using BnGen.Inputs;
using BnGen.Kernels;
using BnGen.Traps;

namespace BnGen;

public sealed partial class Dynamics<TState>
{
    private bool? _isLone;

    /// <summary>Whether few enough inputs act together for the attractors to be the quicker way to control.</summary>
    internal bool HasFewSettings => Upstream.Independent(Analysis.Network, Analysis.Whole)
        .TrueForAll(group => group.Variables.Count(Analysis.Network.Model.IsInput) <= Analysis.Options.Tuning.MostInputsListed);

    /// <summary>The cheapest toggles that take a state to a target. For a phenotype made here, no attractor is listed.</summary>
    public Control<TState> TargetControl(
        TState source, Target<TState> target, ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        ulong[] state = Own(in source, nameof(source));
        Own(target, nameof(target));
        ToggleRules rules = ControlOptions.Resolve(options, Network);
        ControlProblem problem = target.Goal is MarkerGoal markers
            ? new MarkerProblem(state, markers, rules)
            : new StateProblem(state, target.Set, rules);
        return Control<TState>.Solve(Network, problem, _ => new ControlPair<TState>(null, target), cancellationToken);
    }

    /// <summary>
    /// The minimum sets that can take every attractor to every other, in whichever settings they are. Over many settings the
    /// attractors are not listed: an unserved pair then has each from a landscape of its own setting, and the interventions
    /// cannot be enumerated.
    /// </summary>
    /// <exception cref="LimitExceededException">The settings behave in too many different ways.</exception>
    public Control<TState> FullControl(ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        var lone = new LoneProblem(Analysis, ControlOptions.Resolve(options, Network));
        return HasOneUnbuiltAttractor(cancellationToken)
            ? Control<TState>.Solve(Network, lone, _ => throw new UnreachableException(), cancellationToken)
            : AmongSettings(null, options, landscape => landscape.FullControl(options, cancellationToken), cancellationToken);
    }

    /// <summary>The same as <see cref="FullControl"/>, among the attractors that match any of some phenotypes.</summary>
    /// <exception cref="ArgumentException">No attractor matches any of them.</exception>
    public Control<TState> AllPairsControl(
        IEnumerable<Phenotype<TState>> among, ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        Phenotype<TState>[] chosen = Own(among, nameof(among));
        return AmongSettings(chosen, options, Listed, cancellationToken);

        Control<TState> Listed(Landscape<TState> landscape)
        {
            Attractor<TState>[] attractors = [.. chosen.SelectMany(phenotype => phenotype.Attractors)];
            return attractors.Length > 0
                ? landscape.AllPairsControl(attractors, options, cancellationToken)
                : throw Landscape<TState>.NoneMatches(chosen[0].ToString());
        }
    }

    /// <summary>Evidence that a state can reach a target: steps that end inside it. They need not be the fewest.</summary>
    /// <exception cref="ArgumentException">The state is not in the target's weak basin.</exception>
    public IReadOnlyList<TrajectoryStep<TState>> Trajectory(
        TState start, Target<TState> target, CancellationToken cancellationToken = default)
    {
        var trajectory = new Trajectory(Analysis, Own(in start, nameof(start)));
        if (!Own(target, nameof(target)).Basin(ControlMode.Existential, cancellationToken).Contains(start))
            throw new ArgumentException($"The state cannot reach {target}. Toggle a control first.", nameof(start));
        return StepsOf(Analysis.Run(
            () => target.Goal is MarkerGoal markers ? trajectory.Into(markers) : trajectory.Into(target.Set), cancellationToken));
    }

    /// <summary>Whether there is provably one attractor, which is slow to build. A quick one is built and kept.</summary>
    internal bool HasOneUnbuiltAttractor(CancellationToken cancellation)
    {
        if (_landscape is not null || Analysis.Inputs.Length > 0 || Analysis.Options.Update == UpdateMode.Synchronous)
            return false;
        return _isLone ??= Analysis.Run(Prove, cancellation);

        bool Prove()
        {
            if (new MinimalTraps(Analysis.Network, Analysis.Meter).List(Analysis.Whole).Skip(1).Any())
                return false;
            long patience = Analysis.Options.Tuning.Patience;
            if (Analysis.Meter.TryWithin(patience, () => Adopt(Decomposition.Search(Analysis))) is not null)
                return false;
            Subsystem core = Upstream.SettledCore(Analysis.Network, Analysis.Whole);
            return new TrapCensus(Analysis, core).Count() == 1;
        }
    }

    internal List<TrajectoryStep<TState>> StepsOf(Trajectory trajectory) =>
        trajectory.Steps.ConvertAll(step => new TrajectoryStep<TState>(step.Variable, Network.StateOf(step.State)));

    // Either method may refuse what the other can do, so the likelier goes first.
    private Control<TState> AmongSettings(
        Phenotype<TState>[]? chosen, ControlOptions? options, Func<Landscape<TState>, Control<TState>> listed,
        CancellationToken cancellation)
    {
        ToggleRules rules = ControlOptions.Resolve(options, Network);
        bool listsFirst = _landscape is not null || HasFewSettings;
        try
        {
            return listsFirst ? listed(Analyze(cancellation)) : Unlisted(chosen, rules, cancellation);
        }
        catch (LimitExceededException limit) when (limit.Limit == Limit.Attractors && OtherMayWork())
        {
            return listsFirst ? Unlisted(chosen, rules, cancellation) : listed(Analyze(cancellation));
        }

        bool OtherMayWork() =>
            listsFirst ? Analysis.Inputs.Length > 0 : BigInteger.One << Analysis.Inputs.Length <= Limits.Attractors;
    }

    private Control<TState> Unlisted(Phenotype<TState>[]? chosen, ToggleRules rules, CancellationToken cancellation)
    {
        Cube[] markers = chosen is null
            ? [Cube.Everything(Analysis.Network.Words)]
            : [.. chosen.Select(kind => kind.Unlisted).Where(goal => !goal.ContradictsPins).Select(goal => goal.Markers)];
        SettingsProblem problem = Analysis.Run(() => SettingsProblem.Prepare(Analysis, markers, rules), cancellation);
        return problem.AttractorCount.IsZero
            ? throw Landscape<TState>.NoneMatches(chosen![0].ToString())
            : Control<TState>.Solve(Network, problem, Describe, cancellation);

        ControlPair<TState> Describe(Journey journey) => new(Wrap(journey.Source!), Wrap((WholeAttractor)journey.Target));
    }

    /// <summary>An attractor that was found under further pins, in a landscape of those.</summary>
    private Attractor<TState> Wrap(WholeAttractor attractor) =>
        new Dynamics<TState>(Network, attractor.Decomposition.Analysis).Adopt(attractor.Decomposition).Wrap(attractor);
}
