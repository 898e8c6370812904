using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Index;

/// <summary>
/// The shortest path for one state through a diagram that is at most 15 nodes wide, as most basins are. One vector
/// holds a byte for each node that the levels above still need, and a level is two shuffles of it. A byte is 255 less
/// the distance, and the last lane is always zero, which stands for no path.
/// </summary>
internal sealed class NarrowQuery
{
    private const int Lanes = 16;
    private const byte NoLane = Lanes - 1;

    // From the bottom level up: its variable, and the lanes of each node's low and of its high child.
    private readonly int[] _variables;
    private readonly Vector128<byte>[] _children;
    private readonly int _words;

    private NarrowQuery(int[] variables, Vector128<byte>[] children) =>
        (_variables, _children, _words) = (variables, children, Bits.Words(variables.Append(0).Max() + 1));

    /// <summary>The query, or null if the diagram is too wide or too deep for it.</summary>
    public static NarrowQuery? For(Diagram diagram)
    {
        if (!Vector128.IsHardwareAccelerated || diagram.Variables.Length >= byte.MaxValue)
            return null;
        if (DiagramLevel.Of(diagram, widest: NoLane) is not { } levels)
            return null;
        Vector128<byte>[] children =
            [.. Enumerable.Reverse(levels).SelectMany(level => new[] { LanesOf(level, 0), LanesOf(level, 1) })];
        return new NarrowQuery([.. Enumerable.Reverse(diagram.Variables)], children);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Distance(ReadOnlySpan<ulong> state)
    {
        ref Vector128<byte> level = ref MemoryMarshal.GetArrayDataReference(_children);
        ref ulong words = ref MemoryMarshal.GetReference(state[.._words]);
        Vector128<byte> nearness = Vector128.CreateScalar(byte.MaxValue);
        foreach (int variable in _variables)
        {
            // The offset of the child that the state's value leads to.
            nuint kept = (nuint)(Unsafe.Add(ref words, (uint)variable >> 6) >> variable & 1) * Lanes;
            nearness = Vector128.Max(
                Vector128.ShuffleNative(nearness, Unsafe.AddByteOffset(ref level, kept)),
                Vector128.SubtractSaturate(
                    Vector128.ShuffleNative(nearness, Unsafe.AddByteOffset(ref level, kept ^ Lanes)), Vector128<byte>.One));
            level = ref Unsafe.Add(ref level, 2);
        }

        return byte.MaxValue - nearness.ToScalar();
    }

    private static Vector128<byte> LanesOf(DiagramLevel level, int side)
    {
        Span<byte> lanes = stackalloc byte[Lanes];
        lanes.Fill(NoLane);
        for (int node = 0; node < level.Width; node++)
        {
            if (level.Child(node, side) != DiagramLevel.Nowhere)
                lanes[node] = (byte)level.Child(node, side);
        }

        return Vector128.Create<byte>(lanes);
    }
}
