using BnGen.Attractors;
using BnGen.Basins;
using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Inputs;
using BnGen.Kernels;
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

    /// <summary>The states of the attractor that it ends in, once <see cref="Settle"/> has found one.</summary>
    public Region? Attractor { get; private set; }

    private bool IsSynchronous => analysis.Options.Update == UpdateMode.Synchronous;

    /// <summary>Goes on from a state of a target's weak basin into the target, one component after another.</summary>
    public Trajectory Into(AttractorSet target)
    {
        foreach (Component component in target.Decomposition.Components)
        {
            Region[] goals = Array.ConvertAll(target.Members(component), i => component.Attractors[i].States);
            Into(component.System, goals, target.BasinIn(component, ControlMode.Existential), goals[0].Cube);
        }

        return this;
    }

    /// <summary>Goes on from a state of the markers' weak basin into an attractor that matches them.</summary>
    public Trajectory Into(MarkerGoal target)
    {
        var everything = Cube.Everything(End.Length);
        foreach (MarkerBasins group in IsSynchronous ? [] : target.Groups)
            Into(group.System, [new Region(everything, group.Trap)], new Region(everything, group.Weak), target.Markers);
        return Settle();
    }

    /// <summary>Goes on into whichever attractor comes first, looking only in a small trap space around the state.</summary>
    public Trajectory Settle()
    {
        if (IsSynchronous)
        {
            var cycles = new Cycles(analysis.Network.Kernel, analysis.Whole, analysis.Meter);
            cycles.Reach(End);
            StepUntil(analysis.Whole, () => cycles.TryGetNumber(End, out _));
            Region cycle = SynchronousSolver.Describe(analysis, analysis.Whole, cycles.Found[0]).States;
            Attractor = new Region(cycle.Cube.With(analysis.Pins), cycle.Factors);
            return this;
        }

        var nearby = Decomposition.Search(analysis.WithPins(Narrow()));
        Into(new MarkedAttractors(nearby, Cube.Everything(End.Length)));
        Attractor = nearby.Find(End)!.States;
        return this;
    }

    /// <summary>Makes so many random asynchronous updates. Under synchronous update there is no choice to make.</summary>
    public Trajectory Wander(int updates, ref SplitMix random)
    {
        int[] variables = analysis.Whole.Variables;
        for (int update = 0; update < updates && !IsSynchronous; update++)
        {
            int v = variables[random.Next(variables.Length)];
            if (analysis.Network.Kernel.Rule(v, End) != Bits.Get(End, v))
                Flip(v);
        }

        return this;
    }

    /// <summary>Moves a subsystem on into one of some goals, from a state of their weak basin, leaning towards a cube.</summary>
    public Trajectory Into(Subsystem system, Region[] goals, Region basin, Cube leaning)
    {
        if (IsSynchronous)
        {
            StepUntil(system, () => Array.Exists(goals, goal => goal.Contains(End)));
            return this;
        }

        foreach (int v in new Witness(analysis, system, goals, basin, leaning).From(Bits.Copy(End)))
            Flip(v);
        return this;
    }

    // Updates the variables in turn for as long as that shrinks the trap around the state, and returns that trap.
    private Cube Narrow()
    {
        const int MostIdleSweeps = 4;
        Cube trap = Percolation.Enclose(analysis.Network, analysis.Whole, End);
        int useful = Steps.Count;
        for (int idle = 0; idle < MostIdleSweeps; idle++)
        {
            analysis.Meter.Check();
            foreach (int v in analysis.Whole.Variables.Where(v => analysis.Network.Kernel.Rule(v, End) != Bits.Get(End, v)))
                Flip(v);
            Cube inner = Percolation.Enclose(analysis.Network, analysis.Whole, End);
            if (inner.Contains(trap))
                continue;
            trap = inner;
            useful = Steps.Count;
            idle = -1;
        }

        for (; Steps.Count > useful; Steps.RemoveAt(Steps.Count - 1))
            Bits.Flip(End, Steps[^1].Variable!.Value);
        return trap;
    }

    private void Flip(int variable)
    {
        Bits.Flip(End, variable);
        Steps.Add(new Stride(variable, Bits.Copy(End)));
    }

    private void StepUntil(Subsystem system, Func<bool> hasArrived)
    {
        var scratch = new ulong[End.Length];
        while (!hasArrived())
        {
            analysis.Meter.Check();
            analysis.Meter.Require(Steps.Count * (192 + (16L * End.Length)));
            Cycles.Step(analysis.Network.Kernel, system.Mask, End, scratch);
            Steps.Add(new Stride(null, Bits.Copy(End)));
        }
    }
}
