using BnGen.CompilerServices;
using BnGen.Control;

namespace BnGen;

/// <summary>One of the pairs that a control must serve.</summary>
public sealed class ControlPair<TState>
    where TState : struct, IPackedState<TState>
{
    internal ControlPair(Attractor<TState>? source, Target<TState> target) => (Source, Target) = (source, target);

    /// <summary>The attractor to leave, or null if the control starts from a given state.</summary>
    public Attractor<TState>? Source { get; }

    /// <summary>Where to go.</summary>
    public Target<TState> Target { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Source?.ToString() ?? "the given state"} to {Target}";
}

/// <summary>How one pair is served: the state to start from, and the cheapest toggles there.</summary>
public sealed class Intervention<TState>
    where TState : struct, IPackedState<TState>
{
    internal Intervention(Network<TState> network, ControlPair<TState> pair, Move move, int cost)
    {
        Pair = pair;
        Before = network.StateOf(move.State);
        Toggles = network.NamesOf(move.Toggles);
        After = network.StateOf(move.After);
        Cost = cost;
    }

    /// <summary>The source and the target.</summary>
    public ControlPair<TState> Pair { get; }

    /// <summary>The state of the source in which to toggle.</summary>
    public TState Before { get; }

    /// <summary>The variables to toggle.</summary>
    public IReadOnlyList<string> Toggles { get; }

    /// <summary>The toggled state, which is in the target's basin.</summary>
    public TState After { get; }

    /// <summary>The sum of the toggles' costs.</summary>
    public int Cost { get; }

    /// <summary>The pair, and its toggles.</summary>
    public override string ToString() => $"{Pair}: toggle {(Toggles.Count == 0 ? "nothing" : string.Join(", ", Toggles))}";
}
