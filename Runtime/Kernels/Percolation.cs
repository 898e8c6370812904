using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>
/// Fixes the variables whose rules have become constant. In every attractor such a variable has that value, in either
/// update mode. Transient states need not, so basins must not be computed this way.
/// </summary>
internal static class Percolation
{
    /// <summary>Fixes what it can of a group, ascending, and returns the rest.</summary>
    public static int[] Run(CompiledNetwork network, int[] group, ulong[] state, ulong[] unknown)
    {
        var work = new Stack<int>(group);
        while (work.TryPop(out int v))
        {
            if (!Bits.Get(unknown, v) || network.Rules.Evaluate(v, state, unknown) is var value && value == Truth.Unknown)
                continue;
            Bits.Set(unknown, v, false);
            Bits.Set(state, v, value == Truth.True);
            foreach (int target in network.Targets[v])
            {
                if (Bits.Get(unknown, target) && Array.BinarySearch(group, target) >= 0)
                    work.Push(target);
            }
        }

        return Array.FindAll(group, v => Bits.Get(unknown, v));
    }

    /// <summary>What is left of a subsystem, with the values of the fixed variables in its context.</summary>
    public static Subsystem Run(CompiledNetwork network, Subsystem system)
    {
        ulong[] state = Bits.Copy(system.Context);
        return new Subsystem(Run(network, system.Variables, state, Bits.Copy(system.Mask)), state);
    }

    /// <summary>A cube around a state that no trajectory leaves: variables are freed for as long as one may move.</summary>
    public static Cube Enclose(CompiledNetwork network, Subsystem system, ulong[] state) =>
        Enclose(network, system, new Cube(system.Mask, state));

    /// <summary>The same around a cube's values of the subsystem's variables.</summary>
    public static Cube Enclose(CompiledNetwork network, Subsystem system, Cube start)
    {
        ulong[] free = Bits.Except(system.Mask, start.Mask), state = Bits.Copy(system.Context);
        Bits.Assign(state, system.Mask, start.Values);
        var work = new Stack<int>(system.Variables);
        while (work.TryPop(out int v))
        {
            if (Bits.Get(free, v) || !Bits.Get(system.Mask, v) || Holds(v, network, state, free))
                continue;
            Bits.Flip(free, v);
            foreach (int target in network.Targets[v])
                work.Push(target);
        }

        return new Cube(Bits.Except(system.Mask, free), state);
    }

    /// <summary>The unknown variables of a group that keep whichever value they have.</summary>
    public static int[] Inputs(CompiledNetwork network, int[] group, ulong[] state, ulong[] unknown) => Array.FindAll(group, v =>
    {
        if (!Bits.Get(unknown, v) || network.Model.EffectOn(v, v) == Effect.None)
            return false;
        Bits.Flip(unknown, v);
        bool holds = Holds(v, network, state, unknown);
        Bits.Flip(state, v);
        holds = holds && Holds(v, network, state, unknown);
        Bits.Flip(state, v);
        Bits.Flip(unknown, v);
        return holds;
    });

    /// <summary>Whether a known variable's rule surely gives the value that it has.</summary>
    public static bool Holds(int variable, CompiledNetwork network, ulong[] state, ulong[] unknown) =>
        network.Rules.Evaluate(variable, state, unknown) == (Truth)Bits.Value(state, variable);
}
