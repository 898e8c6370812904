using System.Runtime.CompilerServices;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>Random asynchronous trajectories of a subsystem, driven by the network's own update code.</summary>
internal sealed class Walker(NetworkKernel kernel, int[] variables, Meter meter)
{
    private SplitMix _random = new(1);
    private long _sinceCheck;

    public ref SplitMix Random => ref _random;

    public bool IsFixedPoint(ReadOnlySpan<ulong> state) => IsFixedPoint(kernel, variables, state);

    public static bool IsFixedPoint(NetworkKernel kernel, int[] variables, ReadOnlySpan<ulong> state)
    {
        foreach (int v in variables)
        {
            if (kernel.Rule(v, state) != Bits.Get(state, v))
                return false;
        }

        return true;
    }

    /// <summary>Makes up to so many updates, and says whether it ended at a fixed point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Walk(Span<ulong> state, long updates)
    {
        for (long done = 0; done < updates; done += variables.Length)
        {
            Tick();
            bool moved = false;
            for (int i = 0; i < variables.Length; i++)
            {
                int v = variables[_random.Next(variables.Length)];
                ulong flip = (ulong)((kernel.Rule(v, state) ? 1 : 0) ^ Bits.Value(state, v));
                state[v >> 6] ^= flip << v;
                moved |= flip != 0;
            }

            if (!moved && IsFixedPoint(state))
                return true;
        }

        return false;
    }

    /// <summary>Moves, but never takes a variable out of <paramref name="retained"/>, until it cannot or gives up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(Span<ulong> state, Cube retained)
    {
        for (int sweep = 0; sweep < 16 + variables.Length; sweep++)
        {
            Tick();
            bool moved = false;
            int at = _random.Next(variables.Length);
            for (int i = 0; i < variables.Length; i++, at = at + 1 == variables.Length ? 0 : at + 1)
            {
                int v = variables[at];
                int value = Bits.Value(state, v);
                if ((int)retained[v] != value && kernel.Rule(v, state) != (value == 1))
                {
                    Bits.Flip(state, v);
                    moved = true;
                }
            }

            if (!moved)
                return;
        }
    }

    private void Tick()
    {
        if ((_sinceCheck += variables.Length) < 4096)
            return;
        _sinceCheck = 0;
        meter.Check();
    }
}
