using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BnGen.Kernels;

/// <summary>
/// Every rule on sliced states, as batches of gates of one kind, so that the kind is tested once a batch and not once a gate.
/// Values lie in slots: zero, then the variables, then the gates in their order. <see cref="GateScheduler"/> lets a gate name
/// only earlier slots, which the unchecked reads rely on.
/// </summary>
/// <param name="batches">The batches, in order.</param>
/// <param name="gates">The operands of their gates.</param>
/// <param name="results">Where each rule's value is.</param>
internal sealed class GateProgram(GateProgram.Batch[] batches, GateProgram.Operands[] gates, GateProgram.Result[] results)
{
    /// <summary>Slots are numbered in steps of this, so that the rest of a vector's size fits an address mode.</summary>
    public const int SlotStride = 8;

    private const int MostBytesOnStack = 32 << 10;
    private const int CacheLine = 64;

    internal enum Kind
    {
        And,
        AndNot,
        Or,
        Xor,
    }

    /// <summary>Writes every rule's value in the sliced states <paramref name="x"/> to <paramref name="y"/>.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Run<TVector, TLanes>(ReadOnlySpan<TVector> x, Span<TVector> y)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        int bytes = checked(((1 + results.Length + gates.Length) * sizeof(TVector)) + CacheLine);
        byte[]? rented = bytes > MostBytesOnStack ? ArrayPool<byte>.Shared.Rent(bytes) : null;
        Span<byte> room = rented ?? stackalloc byte[bytes];
        fixed (byte* start = room)
            Run<TVector, TLanes>(x, y, (TVector*)(start + (-(nint)start & (CacheLine - 1))));
        if (rented is not null)
            ArrayPool<byte>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private unsafe void Run<TVector, TLanes>(ReadOnlySpan<TVector> x, Span<TVector> y, TVector* slots)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        Result[] rules = results;
        TVector* next = slots;
        *next++ = default;
        x = x[..rules.Length];
        for (int v = 0; v < x.Length; v++, next++)
            *next = x[v];

        ref Operands gate = ref MemoryMarshal.GetArrayDataReference(gates);
        foreach (Batch batch in batches)
        {
            TVector* end = next + batch.Length;
            switch (batch.Kind)
            {
                case Kind.And:
                    for (; next < end; next++, gate = ref Unsafe.Add(ref gate, 1))
                        *next = TLanes.And(Read(slots, gate.A), Read(slots, gate.B));
                    break;
                case Kind.AndNot:
                    for (; next < end; next++, gate = ref Unsafe.Add(ref gate, 1))
                        *next = TLanes.AndNot(Read(slots, gate.A), Read(slots, gate.B));
                    break;
                case Kind.Or:
                    for (; next < end; next++, gate = ref Unsafe.Add(ref gate, 1))
                        *next = TLanes.Or(Read(slots, gate.A), Read(slots, gate.B));
                    break;
                default:
                    for (; next < end; next++, gate = ref Unsafe.Add(ref gate, 1))
                        *next = TLanes.Xor(Read(slots, gate.A), Read(slots, gate.B));
                    break;
            }
        }

        y = y[..rules.Length];
        for (int v = 0; v < rules.Length; v++)
            y[v] = TLanes.Xor(Read(slots, rules[v].Slot), TLanes.Broadcast(rules[v].Negation));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe TVector Read<TVector>(TVector* slots, uint slot)
        where TVector : unmanaged => *(TVector*)((byte*)slots + ((nuint)slot * (nuint)(sizeof(TVector) / SlotStride)));

    internal readonly record struct Batch(Kind Kind, int Length);

    internal readonly record struct Operands(uint A, uint B);

    /// <summary>A rule's slot, and a word of ones if that holds the rule's negation.</summary>
    internal readonly record struct Result(uint Slot, ulong Negation);
}
