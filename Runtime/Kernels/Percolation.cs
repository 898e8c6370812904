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
