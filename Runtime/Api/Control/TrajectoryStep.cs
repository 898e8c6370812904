using BnGen.CompilerServices;

namespace BnGen;

/// <summary>One step of a trajectory.</summary>
public sealed class TrajectoryStep<TState>
    where TState : struct, IPackedState<TState>
{
    internal TrajectoryStep(int? variable, TState state) => (Variable, State) = (variable, state);

    /// <summary>The variable that was updated, which casts to a generated <c>Variable</c>. Null for a synchronous step.</summary>
    public int? Variable { get; }

    /// <summary>The state after the step.</summary>
    public TState State { get; }

    /// <summary>The state after the step.</summary>
    public override string ToString() => $"{State}";
}
