using BnGen.Attractors;
using BnGen.Basins;
using BnGen.CompilerServices;
using BnGen.Control;
using BnGen.Core;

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
        return Analysis.Run(() =>
        {
            var steps = new List<TrajectoryStep<TState>>();
            foreach (Component component in Analysis.Components)
            {
                LocalAttractor[] goals = Array.ConvertAll(target.Members(component), i => component.Attractors[i]);
                if (Analysis.Options.Update == UpdateMode.Synchronous)
                {
                    StepInto(goals, state, steps);
                    continue;
                }

                foreach (int v in new Witness(Analysis, component.System, goals,
                    target.BasinIn(component, ControlMode.Existential)).From(Bits.Copy(state)))
                {
                    Bits.Flip(state, v);
                    steps.Add(new TrajectoryStep<TState>(v, Network.StateOf(state)));
                }
            }

            return steps;
        }, cancellationToken);
    }

    private void StepInto(LocalAttractor[] goals, ulong[] state, List<TrajectoryStep<TState>> steps)
    {
        var scratch = new ulong[state.Length];
        while (!Array.Exists(goals, goal => goal.States.Contains(state)))
        {
            Analysis.Meter.Check();
            Analysis.Meter.Require(steps.Count * (96 + (8L * state.Length)));
            Cycles.Step(Analysis.Network.Kernel, Analysis.Whole.Mask, state, scratch);
            steps.Add(new TrajectoryStep<TState>(null, Network.StateOf(state)));
        }
    }
}
