using BnGen.Control;
using BnGen.Diagrams;

namespace BnGen;

public sealed partial class Landscape<TState>
{
    /// <summary>
    /// The minimum sets that can take every attractor to every other. With one attractor, that is the empty set.
    /// </summary>
    public Control<TState> FullControl(ControlOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(null, null, null, options, cancellationToken);

    /// <summary>The minimum sets that can take each of some attractors to each other.</summary>
    public Control<TState> AllPairsControl(
        IEnumerable<Attractor<TState>> attractors, ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        Attractor<TState>[] chosen = Own(attractors, nameof(attractors));
        return Solve(null, chosen, [.. chosen], options, cancellationToken);
    }

    /// <summary>
    /// The minimum sets that can take each of some attractors to each of some targets, which may be phenotypes.
    /// </summary>
    public Control<TState> AllPairsControl(
        IEnumerable<Attractor<TState>> sources, IEnumerable<Target<TState>> targets,
        ControlOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(null, Own(sources, nameof(sources)), Own(targets, nameof(targets)), options, cancellationToken);

    /// <summary>The cheapest toggles that take a state to a target.</summary>
    public Control<TState> TargetControl(
        TState source, Target<TState> target, ControlOptions? options = null, CancellationToken cancellationToken = default) =>
        Solve(Own(in source, nameof(source)), null, [Own(target, nameof(target))], options, cancellationToken);

    /// <summary>The cheapest toggles that take an attractor to a target.</summary>
    public Control<TState> TargetControl(
        Attractor<TState> source, Target<TState> target, ControlOptions? options = null,
        CancellationToken cancellationToken = default) =>
        Solve(null, [Own(source, nameof(source))], [Own(target, nameof(target))], options, cancellationToken);

    /// <summary>
    /// An entry of the control matrix M: every set that, toggled whole, takes the source into the target's basin.
    /// </summary>
    public VariableSets ToggleSets(
        Attractor<TState> source, Target<TState> target, ControlOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        Own(source, nameof(source));
        Own(target, nameof(target));
        var rules = ToggleRules.Of(Network, options);
        return Analysis.Run(() => new VariableSets(Network, [.. Analysis.Components.Select(component =>
        {
            Region basin = target.BasinIn(component, rules.Mode);
            return Analysis.Diagrams.Run(workspace => workspace.Freeze(new ToggleAlgebra(workspace, rules)
                .Toggles(workspace.Build(source.In(component).States), workspace.Build(basin), component.System.Variables)));
        })], Analysis.Whole.Variables), cancellationToken);
    }

    /// <summary>
    /// For each two attractors, the least cost of taking the first to the second, or null if nothing allowed does.
    /// </summary>
    public int?[][] Distances(ControlOptions? options = null, CancellationToken cancellationToken = default)
    {
        var problem = new ControlProblem<TState>(this, null, null, null, ToggleRules.Of(Network, options));
        IReadOnlyList<Attractor<TState>> attractors = Attractors;
        return Analysis.Run(() =>
        {
            Analysis.Meter.Require(8L * attractors.Count * attractors.Count);
            var rows = new int?[attractors.Count][];
            for (int i = 0; i < rows.Length; i++)
            {
                Analysis.Meter.Report(AnalysisStage.Control, i, rows.Length);
                rows[i] = new int?[rows.Length];
                for (int j = 0; j < rows.Length; j++)
                    rows[i][j] = i == j ? 0 : problem.Serve(new ControlPair<TState>(attractors[i], attractors[j]), null)?.Cost;
            }

            return rows;
        }, cancellationToken);
    }

    private T[] Own<T>(IEnumerable<T> targets, string parameter)
        where T : Target<TState>
    {
        ArgumentNullException.ThrowIfNull(targets, parameter);
        T[] owned = [.. targets.Select(target => Own(target, parameter)).Distinct()];
        return owned.Length > 0 ? owned : throw new ArgumentException("There must be at least one.", parameter);
    }

    private Control<TState> Solve(
        ulong[]? state, Attractor<TState>[]? sources, Target<TState>[]? targets, ControlOptions? options,
        CancellationToken cancellation)
    {
        var rules = ToggleRules.Of(Network, options);
        bool isRestricted = rules.FromEveryState || Array.Exists(rules.Permits, permit => permit != Permit.Both);
        return Analysis.Run(() =>
            new Control<TState>(new ControlProblem<TState>(this, state, sources, targets, rules), isRestricted), cancellation);
    }
}
