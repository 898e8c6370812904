using BnGen.Attractors;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Basins;

/// <summary>
/// A cube that no trajectory leaves, and that holds one attractor and none of its rivals. Every state in it reaches
/// that attractor, so the two have the same basin. It is widened greedily, so it need not be the widest such cube.
/// </summary>
/// <param name="network">The network.</param>
/// <param name="state">A state of the attractor.</param>
/// <param name="scope">The variables that the cube may fix, closed under ancestors.</param>
/// <param name="free">All the variables that can move. It is changed, to those that the cube leaves free.</param>
/// <param name="rivals">The other attractors.</param>
internal sealed class WidenedGoal(
    CompiledNetwork network, ulong[] state, ulong[] scope, ulong[] free, List<LocalAttractor> rivals)
{
    // Variables whose freeing is known to let a rival in. That stays so as the cube grows.
    private readonly ulong[] _needed = new ulong[free.Length];
    private readonly List<int> _freed = [];

    public Cube Cube => new(Bits.Except(scope, free), state);

    /// <summary>Makes it the least such cube that is found around the attractor's pattern, and says if there is one.</summary>
    public bool Enclose(Cube pattern, int[] variables)
    {
        foreach (int v in variables)
            Bits.Set(free, v, pattern[v] == Truth.Unknown);
        foreach (int v in variables)
            FreeIfLoose(v);
        return Spread();
    }

    /// <summary>Frees a variable, with whatever may then move, unless that would let a rival in.</summary>
    public void TryFree(int variable)
    {
        if (Bits.Get(free, variable))
            return;
        _freed.Clear();
        Free(variable);
        if (Spread())
            return;
        _freed.ForEach(v => Bits.Flip(free, v));
        Bits.Flip(_needed, variable);
    }

    private bool Spread()
    {
        for (int i = 0; i < _freed.Count; i++)
        {
            if (Bits.Get(_needed, _freed[i]))
                return false;
            foreach (int target in network.Targets[_freed[i]])
                FreeIfLoose(target);
        }

        return !rivals.Exists(Holds);
    }

    // An attractor that meets a trap space lies inside it, and so has the fixed variables constant.
    private bool Holds(LocalAttractor rival)
    {
        for (int i = 0; i < free.Length; i++)
        {
            if ((scope[i] & ~free[i] & (~rival.Pattern.Mask[i] | (rival.Pattern.Values[i] ^ state[i]))) != 0)
                return false;
        }

        return true;
    }

    private void FreeIfLoose(int variable)
    {
        if (Bits.Get(scope, variable) && !Bits.Get(free, variable) && !Percolation.Holds(variable, network, state, free))
            Free(variable);
    }

    private void Free(int variable)
    {
        Bits.Flip(free, variable);
        _freed.Add(variable);
    }
}
