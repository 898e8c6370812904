using BnGen.Attractors;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Simulation;

/// <summary>Runs one packed state forward. Only the subsystem's variables move.</summary>
internal static class CellRunner
{
    public static void Run(
        NetworkKernel kernel, Subsystem free, UpdateMode update, Span<ulong> state, long steps, ref SplitMix random)
    {
        int[] variables = free.Variables;
        Span<ulong> scratch = stackalloc ulong[state.Length];
        for (long step = 0; step < steps && variables.Length > 0; step++)
        {
            if (update == UpdateMode.Synchronous)
            {
                Cycles.Step(kernel, free.Mask, state, scratch);
                continue;
            }

            int variable = variables[random.Next(variables.Length)];
            Bits.Set(state, variable, kernel.Rule(variable, state));
        }
    }
}
