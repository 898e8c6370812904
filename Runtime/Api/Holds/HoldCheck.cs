using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Diagrams;
using BnGen.Holds;

namespace BnGen;

/// <summary>A value that a hold forces on a variable in the end.</summary>
public sealed class ForcedValue
{
    internal ForcedValue(Network network, Forced forced)
    {
        Variable = network.Variables[forced.Variable];
        Value = forced.Value;
        Causes = network.NamesOf(forced.Causes);
    }

    /// <summary>The variable.</summary>
    public string Variable { get; }

    /// <summary>Its value.</summary>
    public bool Value { get; }

    /// <summary>Regulators that decide its rule. Each is held, pinned, forced earlier, or stuck at its source's value.</summary>
    public IReadOnlyList<string> Causes { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Variable}={(Value ? 1 : 0)}";
}

/// <summary>How a hold fails: a trajectory of the held network into an attractor that is not good.</summary>
public sealed class HoldFailure<TState>
    where TState : struct, IPackedState<TState>
{
    internal HoldFailure(Dynamics<TState> dynamics, Counterexample evidence)
    {
        Region attractor = evidence.Trajectory.Attractor!;
        Start = dynamics.Network.StateOf(evidence.Start);
        Steps = dynamics.StepsOf(evidence.Trajectory);
        Pattern = attractor.Cube.Pattern(dynamics.Network.Variables.Count);
        States = new StateSet<TState>(dynamics.Network, new RegionStates(dynamics.Analysis, attractor));
    }

    /// <summary>A state of a source, with the hold applied.</summary>
    public TState Start { get; }

    /// <summary>The steps from there into the attractor. After an instant hold they are the original network's.</summary>
    public IReadOnlyList<TrajectoryStep<TState>> Steps { get; }

    /// <summary>A character for each variable: its value in the attractor, or <c>*</c> where that varies.</summary>
    public string Pattern { get; }

    /// <summary>The attractor's states.</summary>
    public StateSet<TState> States { get; }

    /// <summary>The start, and the pattern of the bad attractor.</summary>
    public override string ToString() => $"from {Start} it can settle in {Pattern}";
}

/// <summary>Whether a hold works, with the evidence.</summary>
public sealed class HoldCheck<TState>
    where TState : struct, IPackedState<TState>
{
    internal HoldCheck(Dynamics<TState> dynamics, HoldKind kind, HoldReason reason, Counterexample? evidence)
    {
        Network network = dynamics.Network;
        Failure = evidence is null ? null : new HoldFailure<TState>(dynamics, evidence);
        Forced = reason.All.ConvertAll(step => new ForcedValue(network, step));
        if (!Works || reason.Enough is null)
            return;
        Chain = reason.Chain.ConvertAll(step => new ForcedValue(network, step));
        ReleaseWhen = kind == HoldKind.Temporary ? Hold.Of(network, reason.Enough) : null;
    }

    /// <summary>Whether it works.</summary>
    public bool Works => Failure is null;

    /// <summary>If it does not, how it fails.</summary>
    public HoldFailure<TState>? Failure { get; }

    /// <summary>All the values that follow from the hold rule by rule, each after its causes.</summary>
    public IReadOnlyList<ForcedValue> Forced { get; }

    /// <summary>Those of <see cref="Forced"/> that make it work, or null if it fails or the reason is not that simple.</summary>
    public IReadOnlyList<ForcedValue>? Chain { get; }

    /// <summary>
    /// For a temporary hold with a <see cref="Chain"/>, values that the held network comes to and keeps, and that put it in
    /// the target's basin. Without them, a hold can be released once the network has settled, or is in that basin.
    /// </summary>
    public Hold? ReleaseWhen { get; }

    /// <summary>The verdict, with its reason where there is one.</summary>
    public override string ToString() => this switch
    {
        { Failure: { } failure } => $"fails: {failure}",
        { Chain.Count: > 0 } => $"works: it forces {string.Join(", ", Chain)}",
        _ => "works",
    };
}
