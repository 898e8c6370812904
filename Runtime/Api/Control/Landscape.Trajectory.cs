using BnGen.CompilerServices;
using BnGen.Control;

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
}

public sealed partial class Landscape<TState>
{
    /// <summary>Evidence that a state can reach a target: steps that end inside it. They need not be the fewest.</summary>
    /// <exception cref="ArgumentException">The state is not in the target's weak basin.</exception>
    public IReadOnlyList<TrajectoryStep<TState>> Trajectory(
        TState start, Target<TState> target, CancellationToken cancellationToken = default)
    {
        ulong[] state = Own(in start, nameof(start));
        if (!Own(target, nameof(target)).Basin(ControlMode.Existential, cancellationToken).Contains(start))
            throw new ArgumentException($"The state cannot reach {target}. Toggle a control first.", nameof(start));
        List<Stride> steps = Analysis.Run(() => new Trajectory(Analysis, state).Into(target.Set).Steps, cancellationToken);
        return steps.ConvertAll(step => new TrajectoryStep<TState>(step.Variable, Network.StateOf(step.State)));
    }
}
