using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BnGen.Simulation;

/// <summary>Changes one variable in the members of a mask, a vector at a time wherever a tile holds a whole one.</summary>
internal static class MaskEdits
{
    private interface IEdit
    {
        static abstract void Apply(ref Vector<ulong> values, ref Vector<ulong> held, Vector<ulong> mask);
    }

    /// <summary>Turns the variable on in the mask and off outside it, except where it is held.</summary>
    public static void Assign(SlicedStates states, int variable, ReadOnlySpan<ulong> mask)
    {
        for (int group = ApplyToVectors<Assigning>(states, variable, mask); group < states.Groups; group++)
            states.Assign(group, variable, mask[group]);
    }

    public static void Hold(SlicedStates states, int variable, ReadOnlySpan<ulong> mask, bool value)
    {
        states.AllowHolds(variable);
        int done = value ? ApplyToVectors<HoldingOn>(states, variable, mask) : ApplyToVectors<HoldingOff>(states, variable, mask);
        for (int group = done; group < states.Groups; group++)
            states.Hold(group, variable, mask[group], value);
    }

    public static void Release(SlicedStates states, int variable, ReadOnlySpan<ulong> mask)
    {
        for (int group = ApplyToVectors<Releasing>(states, variable, mask); group < states.Groups; group++)
            states.Release(group, variable, mask[group]);
    }

    // Returns the number of groups that it has dealt with.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ApplyToVectors<TEdit>(SlicedStates states, int variable, ReadOnlySpan<ulong> mask)
        where TEdit : struct, IEdit
    {
        int perTile = states.Width / Vector<ulong>.Count, tiles = perTile == 0 ? 0 : states.Groups / states.Width;
        Span<Vector<ulong>> values = states.Values.As<Vector<ulong>>(), held = states.Holds.As<Vector<ulong>>();
        ReadOnlySpan<Vector<ulong>> masks = MemoryMarshal.Cast<ulong, Vector<ulong>>(mask);
        int stride = states.Variables * perTile;
        for (int part = 0; part < perTile; part++)
        {
            for (int at = part, place = (variable * perTile) + part; at < tiles * perTile; at += perTile, place += stride)
                TEdit.Apply(ref values[place], ref held[place], masks[at]);
        }

        return tiles * states.Width;
    }

    private readonly struct Assigning : IEdit
    {
        public static void Apply(ref Vector<ulong> values, ref Vector<ulong> held, Vector<ulong> mask) =>
            values = Vector.ConditionalSelect(held, values, mask);
    }

    private readonly struct HoldingOn : IEdit
    {
        public static void Apply(ref Vector<ulong> values, ref Vector<ulong> held, Vector<ulong> mask)
        {
            values |= mask;
            held |= mask;
        }
    }

    private readonly struct HoldingOff : IEdit
    {
        public static void Apply(ref Vector<ulong> values, ref Vector<ulong> held, Vector<ulong> mask)
        {
            values &= ~mask;
            held |= mask;
        }
    }

    private readonly struct Releasing : IEdit
    {
        public static void Apply(ref Vector<ulong> values, ref Vector<ulong> held, Vector<ulong> mask) => held &= ~mask;
    }
}
