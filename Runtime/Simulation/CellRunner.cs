using BnGen.Attractors;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Simulation;

/// <summary>Runs one packed state forward.</summary>
internal static class CellRunner
{
    private const long WorkPerCheck = 1 << 16;

    public static void Run(Motion motion, Span<ulong> state, long steps, ref SplitMix random, CancellationToken cancellation)
    {
        NetworkKernel kernel = motion.Network.Kernel;
        int[] free = motion.Free.Variables;
        Span<ulong> scratch = stackalloc ulong[state.Length];
        Span<int> order = stackalloc int[motion.Schedule == Schedule.RandomOrder ? free.Length : 0];
        long stepsPerCheck = Math.Max(1, WorkPerCheck / motion.WorkPerStep);
        for (long step = 0, nextCheck = 0; step < steps && free.Length > 0; step++)
        {
            if (step == nextCheck)
            {
                cancellation.ThrowIfCancellationRequested();
                nextCheck += stepsPerCheck;
            }

            if (motion.Update == UpdateMode.Synchronous)
                Cycles.Step(kernel, motion.Free.Mask, state, scratch);
            else if (motion.Schedule == Schedule.OneAtATime)
                Update(kernel, free[random.Next(free.Length)], state);
            else if (motion.Clock is { } clock)
                PassTime(kernel, clock, state, ref random);
            else
                Round(kernel, free, order, state, ref random);
            if (motion.Noise is { } noise)
                Perturb(noise, state, ref random);
        }
    }

    private static void Update(NetworkKernel kernel, int variable, Span<ulong> state) =>
        Bits.Set(state, variable, kernel.Rule(variable, state));

    private static void Round(NetworkKernel kernel, int[] free, Span<int> order, Span<ulong> state, ref SplitMix random)
    {
        free.CopyTo(order);
        for (int left = order.Length; left > 0; left--)
        {
            ref int drawn = ref order[random.Next(left)];
            Update(kernel, drawn, state);
            drawn = order[left - 1];
        }
    }

    private static void PassTime(NetworkKernel kernel, EventClock clock, Span<ulong> state, ref SplitMix random)
    {
        for (int stretch = 0; stretch < clock.Stretches; stretch++)
        {
            for (int ticks = clock.Ticks(ref random); ticks > 0; ticks--)
            {
                var (variable, change, _) = clock.Next(ref random);
                if (change == Change.Flip)
                    Bits.Flip(state, variable);
                else if (Bits.Get(state, variable) == (change == Change.Fall))
                    Update(kernel, variable, state);
            }
        }
    }

    private static void Perturb(Noise noise, Span<ulong> state, ref SplitMix random)
    {
        for (int at = noise.Gap(ref random); at < noise.Variables.Length; at += 1 + noise.Gap(ref random))
            Bits.Flip(state, noise.Variables[at]);
    }
}
