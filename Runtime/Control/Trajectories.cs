using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Control;

/// <summary>One step of a trajectory: the variable that moved, or null for a synchronous step, and the state after it.</summary>
internal sealed record Stride(int? Variable, ulong[] State);

/// <summary>Builds a trajectory from a state, leg by leg.</summary>
internal sealed class Trajectory(Analysis analysis, ulong[] start)
{
    public List<Stride> Steps { get; } = [];

    /// <summary>The state that it has come to.</summary>
    public ulong[] End { get; } = Bits.Copy(start);

    /// <summary>Goes on from a state of a target's weak basin into the target, one component after another.</summary>
    public Trajectory Into(AttractorSet target)
    {
        foreach (Component component in target.Decomposition.Components)
        {
            Region[] goals = Array.ConvertAll(target.Members(component), i => component.Attractors[i].States);
            Into(component.System, goals, target.BasinIn(component, ControlMode.Existential));
        }

        return this;
    }

    /// <summary>Moves a subsystem on into one of some goals, from a state of their weak basin.</summary>
    public Trajectory Into(Subsystem system, Region[] goals, Region basin)
    {
        if (analysis.Options.Update == UpdateMode.Synchronous)
        {
            StepInto(system, goals);
            return this;
        }

        foreach (int v in new Witness(analysis, system, goals, basin).From(Bits.Copy(End)))
        {
            Bits.Flip(End, v);
            Steps.Add(new Stride(v, Bits.Copy(End)));
        }

        return this;
    }

    private void StepInto(Subsystem system, Region[] goals)
    {
        var scratch = new ulong[End.Length];
        while (!Array.Exists(goals, goal => goal.Contains(End)))
        {
            analysis.Meter.Check();
            analysis.Meter.Require(Steps.Count * (192 + (16L * End.Length)));
            Cycles.Step(analysis.Network.Kernel, system.Mask, End, scratch);
            Steps.Add(new Stride(null, Bits.Copy(End)));
        }
    }
}
