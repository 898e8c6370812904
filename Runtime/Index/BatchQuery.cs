using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Index;

/// <summary>
/// The shortest paths of <see cref="BasinQuery"/> for a group of states at once, one state in each byte of two vectors.
/// Sums saturate, so a result of <see cref="Saturated"/> only says that the state must be measured by itself.
/// </summary>
internal sealed class BatchQuery
{
    public const int Saturated = byte.MaxValue;

    /// <summary>A larger diagram would need more scratch space than it is worth.</summary>
    private const int MostNodes = 1 << 18;

    private readonly BasinQuery _basin;

    // The diagram's variables in ascending order, so that each word of the states is transposed once.
    private readonly Test[] _tests;

    private BatchQuery(BasinQuery basin)
    {
        _basin = basin;
        _tests = [.. basin.Diagram.Variables.Select((variable, rank) => new Test(variable, rank)).OrderBy(test => test.Variable)];
    }

    public static int GroupSize => 2 * Vector<byte>.Count;

    /// <summary>The vectors of scratch space that <see cref="Measure"/> needs.</summary>
    public int ScratchSize => 2 * (_basin.Nodes.Length + _tests.Length + 8);

    public static BatchQuery? For(BasinQuery basin) =>
        basin.Nodes.Length <= MostNodes && BitConverter.IsLittleEndian ? new BatchQuery(basin) : null;

    /// <summary>The byte of a node's two vectors that belongs to a state of the group.</summary>
    public static int LaneOf(int state) =>
        (state & -Vector<byte>.Count) + (state % Vector<ulong>.Count * 8) + (state % Vector<byte>.Count / Vector<ulong>.Count);

    /// <summary>Fills the start of the scratch space with each node's distances, and returns the root's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Vector<byte>> Measure<TState>(ReadOnlySpan<TState> group, Span<Vector<byte>> scratch)
        where TState : struct, IPackedState<TState>
    {
        ReadOnlySpan<BasinQuery.Node> nodes = _basin.Nodes;
        ref Vector<byte> distances = ref MemoryMarshal.GetReference(scratch[..ScratchSize]);
        ref Vector<byte> values = ref Unsafe.Add(ref distances, 2 * nodes.Length);
        Span<Vector<ulong>> planes = MemoryMarshal.Cast<Vector<byte>, Vector<ulong>>(scratch.Slice(ScratchSize - 16, 16));
        Vector<byte> one = Vector<byte>.One;
        int loaded = -1;
        foreach (var (variable, rank) in _tests)
        {
            if (variable >> 6 != loaded)
                LoadPlanes(group, loaded = variable >> 6, planes);
            int plane = variable >> 3 & 7;
            Unsafe.Add(ref values, 2 * rank) = Vector.AsVectorByte(planes[plane] >> (variable & 7)) & one;
            Unsafe.Add(ref values, (2 * rank) + 1) = Vector.AsVectorByte(planes[plane + 8] >> (variable & 7)) & one;
        }

        (scratch[0], scratch[1], scratch[2], scratch[3]) = (Vector<byte>.AllBitsSet, Vector<byte>.AllBitsSet, default, default);
        ref Vector<byte> result = ref Unsafe.Add(ref distances, 4);
        foreach (ref readonly BasinQuery.Node node in nodes[2..])
        {
            ref Vector<byte> low = ref Unsafe.Add(ref distances, 2 * (nuint)node.Low),
                high = ref Unsafe.Add(ref distances, 2 * (nuint)node.High);
            ref Vector<byte> on = ref Unsafe.Add(ref values, 2 * (nuint)node.Rank);
            Vector<byte> first = on, second = Unsafe.Add(ref on, 1);
            result = Vector.Min(Vector.AddSaturate(first, low), Vector.AddSaturate(first ^ one, high));
            Unsafe.Add(ref result, 1) = Vector.Min(
                Vector.AddSaturate(second, Unsafe.Add(ref low, 1)), Vector.AddSaturate(second ^ one, Unsafe.Add(ref high, 1)));
            result = ref Unsafe.Add(ref result, 2);
        }

        return scratch.Slice(2 * (nodes.Length - 1), 2);
    }

    /// <summary>Writes the root's distances for a whole group, in the states' order, or adds them to what is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Widen(ReadOnlySpan<Vector<byte>> root, Span<int> distances, bool add)
    {
        Span<Vector<int>> output = MemoryMarshal.Cast<int, Vector<int>>(distances[..GroupSize]);
        var mask = new Vector<ulong>(byte.MaxValue);
        for (int half = 0; half < 2; half++)
        {
            Vector<ulong> bytes = Vector.AsVectorUInt64(root[half]);
            for (int i = 4 * half; i < 4 * (half + 1); i++, bytes >>= 16)
            {
                Vector<int> widened = Vector.AsVectorInt32(Vector.Narrow(bytes & mask, bytes >> 8 & mask));
                output[i] = add ? output[i] + widened : widened;
            }
        }
    }

    // Plane b of each half gets byte b of one word of every state: an 8 by 8 transpose of bytes within each 64-bit lane.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LoadPlanes<TState>(ReadOnlySpan<TState> group, int word, Span<Vector<ulong>> planes)
        where TState : struct, IPackedState<TState>
    {
        ReadOnlySpan<Vector<ulong>> rows = planes;
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<TState>() && Unsafe.SizeOf<TState>() == sizeof(ulong)
            && group.Length == GroupSize)
        {
            rows = MemoryMarshal.Cast<TState, Vector<ulong>>(group);
        }
        else
        {
            Span<ulong> words = MemoryMarshal.Cast<Vector<ulong>, ulong>(planes);
            for (int i = 0; i < group.Length; i++)
                words[i] = TState.Words(in group[i])[word];
        }

        for (int half = 0; half < 16; half += 8)
        {
            ReadOnlySpan<Vector<ulong>> from = rows.Slice(half, 8);
            Vector<ulong> r0 = from[0], r1 = from[1], r2 = from[2], r3 = from[3];
            Vector<ulong> r4 = from[4], r5 = from[5], r6 = from[6], r7 = from[7];
            Swap(ref r0, ref r4, 5);
            Swap(ref r1, ref r5, 5);
            Swap(ref r2, ref r6, 5);
            Swap(ref r3, ref r7, 5);
            Swap(ref r0, ref r2, 4);
            Swap(ref r1, ref r3, 4);
            Swap(ref r4, ref r6, 4);
            Swap(ref r5, ref r7, 4);
            Swap(ref r0, ref r1, 3);
            Swap(ref r2, ref r3, 3);
            Swap(ref r4, ref r5, 3);
            Swap(ref r6, ref r7, 3);
            Span<Vector<ulong>> to = planes.Slice(half, 8);
            (to[0], to[1], to[2], to[3], to[4], to[5], to[6], to[7]) = (r0, r1, r2, r3, r4, r5, r6, r7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap(ref Vector<ulong> a, ref Vector<ulong> b, int bit)
    {
        Vector<ulong> swapped = ((a >> (1 << bit)) ^ b) & new Vector<ulong>(~Lanes.Pattern(bit));
        a ^= swapped << (1 << bit);
        b ^= swapped;
    }

    private readonly record struct Test(int Variable, int Rank);
}
