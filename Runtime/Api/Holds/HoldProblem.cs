using BnGen.CompilerServices;
using BnGen.Control;
using BnGen.Core;
using BnGen.Holds;

namespace BnGen;

public sealed partial class Dynamics<TState>
{
    /// <summary>
    /// The question of which variables to hold, at which values, to bring about a target from any state. It computes nothing.
    /// A permanent hold towards a phenotype never analyses the original network.
    /// </summary>
    public HoldProblem<TState> Holds(HoldKind kind, Target<TState> target, ControlOptions? options = null)
    {
        if (!Enum.IsDefined(kind))
            throw new ArgumentOutOfRangeException(nameof(kind));
        HoldSource[] anywhere = [HoldSource.Anywhere(Analysis.Network.Words)];
        return new HoldProblem<TState>(kind, Own(target, nameof(target)), ControlOptions.Resolve(options, Network), anywhere);
    }
}

/// <summary>
/// What a hold must achieve. It is applied to the source state, and the held network settles in one of its own attractors. An
/// absolute hold leaves only good ones within reach, and an existential one at least one. It is immutable.
/// </summary>
public sealed class HoldProblem<TState>
    where TState : struct, IPackedState<TState>
{
    private readonly HoldKind _kind;
    private readonly Target<TState> _target;
    private readonly ToggleRules _rules;
    private readonly HoldSource[] _sources;

    internal HoldProblem(HoldKind kind, Target<TState> target, ToggleRules rules, HoldSource[] sources)
    {
        _kind = kind;
        _target = target;
        _rules = rules;
        _sources = sources;
    }

    private Dynamics<TState> Dynamics => _target.Dynamics;

    /// <summary>The same problem from one state.</summary>
    public HoldProblem<TState> From(TState state) =>
        From([HoldSource.Of(Dynamics.Own(in state, nameof(state)), Dynamics.Network.Variables.Count)]);

    /// <summary>The same problem from each of some attractors: from one of its states, or all if the options say so.</summary>
    public HoldProblem<TState> From(params IEnumerable<Attractor<TState>> attractors) => From(Array.ConvertAll(
        Dynamics.Own(attractors, nameof(attractors)),
        attractor => new HoldSource(attractor.Whole.States, _rules.FromEveryState || attractor.IsFixedPoint)));

    /// <summary>The cheapest holds that work.</summary>
    /// <param name="maxSize">The most variables to hold. Without it, the search goes on until it has an answer.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="LimitExceededException">A limit was passed. The message says which sizes were ruled out.</exception>
    public HoldSet Minimum(int? maxSize = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxSize ?? 0, nameof(maxSize));
        return SetOf(Run((question, crew) => HoldSearch.Cheapest(question, crew, maxSize), cancellationToken));
    }

    /// <summary>Every hold of up to so many variables that works and has no proper subset that does, whatever its cost.</summary>
    public HoldSet Minimal(int maxSize, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxSize);
        return SetOf(Run((question, crew) => HoldSearch.Minimal(question, crew, maxSize), cancellationToken));
    }

    /// <summary>Says whether a hold works, and why. The options' exclusions and directions do not apply to it.</summary>
    /// <exception cref="ArgumentException">It names a variable that is pinned, or that does not exist.</exception>
    public HoldCheck<TState> Check(IReadOnlyDictionary<string, bool> hold, CancellationToken cancellationToken = default)
    {
        Cube values = Dynamics.Holdable(hold, nameof(hold));
        return Run((question, crew) =>
        {
            HoldSource? failing = new HoldSieve(question, crew).FirstFailing(values);
            Counterexample? evidence = failing is null ? null : Counterexample.Find(question, failing, values);
            return new HoldCheck<TState>(Dynamics, _kind, HoldReason.Of(question, values), evidence);
        }, cancellationToken);
    }

    /// <summary>Computes what the question needs of the original network, inside a call of its analysis.</summary>
    internal HoldQuestion Ask() => (_kind, _target) switch
    {
        (HoldKind.Permanent, Attractor<TState> attractor) =>
            HoldQuestion.Permanent(Dynamics.Analysis, attractor.Whole, _sources, _rules),
        (HoldKind.Permanent, Phenotype<TState> phenotype) =>
            HoldQuestion.Permanent(Dynamics.Analysis, phenotype.Unlisted.Markers, _sources, _rules),
        _ => HoldQuestion.Released(Dynamics.Analysis, _kind, _target.Goal, _sources, _rules),
    };

    private HoldProblem<TState> From(HoldSource[] sources) => _kind != HoldKind.Instant
        ? new HoldProblem<TState>(_kind, _target, _rules, sources)
        : throw new InvalidOperationException("From a known state an instant hold is a toggle. Use TargetControl.");

    private HoldSet SetOf(List<int[]> holds) => new(Dynamics.Network, holds, _rules.Costs);

    private T Run<T>(Func<HoldQuestion, HoldCrew, T> work, CancellationToken cancellation) => Dynamics.Analysis.Run(() =>
    {
        HoldQuestion question = Ask();
        using var crew = new HoldCrew(Dynamics.Analysis);
        return work(question, crew);
    }, cancellation);
}
