using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>One vector width. Code that is generic over it is compiled once for each, with no calls left in it.</summary>
internal interface ILanes<TVector>
    where TVector : unmanaged
{
    static abstract TVector Broadcast(ulong word);

    static abstract TVector And(TVector a, TVector b);

    static abstract TVector Or(TVector a, TVector b);

    static abstract TVector Xor(TVector a, TVector b);

    /// <summary>The bits of the first that are not in the second.</summary>
    static abstract TVector AndNot(TVector a, TVector b);

    /// <summary>Shifts each word on its own.</summary>
    static abstract TVector ShiftLeft(TVector a, int places);

    /// <inheritdoc cref="ShiftLeft"/>
    static abstract TVector ShiftRight(TVector a, int places);

    static abstract bool AreEqual(TVector a, TVector b);

    /// <summary>Moves each bit to the place whose index differs in one bit, a constant below the width's logarithm.</summary>
    static abstract TVector Flip(TVector a, int bit);

    static abstract void Slice(NetworkKernel kernel, ReadOnlySpan<TVector> x, Span<TVector> y);

    static abstract TVector PreImage(
        NetworkKernel kernel, ReadOnlySpan<TVector> x, ReadOnlySpan<TVector> states, int chunk, ReadOnlySpan<int> strides,
        Span<TVector> moves);
}

internal readonly struct Lanes64 : ILanes<ulong>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Broadcast(ulong word) => word;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong And(ulong a, ulong b) => a & b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Or(ulong a, ulong b) => a | b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Xor(ulong a, ulong b) => a ^ b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong AndNot(ulong a, ulong b) => a & ~b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ShiftLeft(ulong a, int places) => a << places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong ShiftRight(ulong a, int places) => a >>> places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(ulong a, ulong b) => a == b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Flip(ulong a, int bit)
    {
        ulong mask = Lanes.Pattern(bit);
        return ((a & mask) >>> (1 << bit)) | ((a << (1 << bit)) & mask);
    }

    public static void Slice(NetworkKernel kernel, ReadOnlySpan<ulong> x, Span<ulong> y) => kernel.Slice(x, y);

    public static ulong PreImage(
        NetworkKernel kernel, ReadOnlySpan<ulong> x, ReadOnlySpan<ulong> states, int chunk,
        ReadOnlySpan<int> strides, Span<ulong> moves) => kernel.PreImage(x, states, chunk, strides, moves);
}

internal readonly struct Lanes128 : ILanes<Vector128<ulong>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Broadcast(ulong word) => Vector128.Create(word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> And(Vector128<ulong> a, Vector128<ulong> b) => a & b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Or(Vector128<ulong> a, Vector128<ulong> b) => a | b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Xor(Vector128<ulong> a, Vector128<ulong> b) => a ^ b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> AndNot(Vector128<ulong> a, Vector128<ulong> b) => a & ~b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> ShiftLeft(Vector128<ulong> a, int places) => a << places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> ShiftRight(Vector128<ulong> a, int places) => a >>> places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(Vector128<ulong> a, Vector128<ulong> b) => a == b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Flip(Vector128<ulong> a, int bit)
    {
        if (bit is >= 3 and <= 5)
            return Vector128.Shuffle(a.AsByte(), Vector128<byte>.Indices ^ Vector128.Create((byte)(1 << (bit - 3)))).AsUInt64();
        if (bit == 6)
            return Vector128.Shuffle(a, Vector128.Create(1ul, 0));
        var mask = Vector128.Create(Lanes.Pattern(bit));
        return ((a & mask) >>> (1 << bit)) | ((a << (1 << bit)) & mask);
    }

    public static void Slice(NetworkKernel kernel, ReadOnlySpan<Vector128<ulong>> x, Span<Vector128<ulong>> y) =>
        kernel.Slice(x, y);

    public static Vector128<ulong> PreImage(
        NetworkKernel kernel, ReadOnlySpan<Vector128<ulong>> x, ReadOnlySpan<Vector128<ulong>> states, int chunk,
        ReadOnlySpan<int> strides, Span<Vector128<ulong>> moves) => kernel.PreImage(x, states, chunk, strides, moves);
}

internal readonly struct Lanes256 : ILanes<Vector256<ulong>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Broadcast(ulong word) => Vector256.Create(word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> And(Vector256<ulong> a, Vector256<ulong> b) => a & b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Or(Vector256<ulong> a, Vector256<ulong> b) => a | b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Xor(Vector256<ulong> a, Vector256<ulong> b) => a ^ b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> AndNot(Vector256<ulong> a, Vector256<ulong> b) => a & ~b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> ShiftLeft(Vector256<ulong> a, int places) => a << places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> ShiftRight(Vector256<ulong> a, int places) => a >>> places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(Vector256<ulong> a, Vector256<ulong> b) => a == b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ulong> Flip(Vector256<ulong> a, int bit)
    {
        if (bit is >= 3 and <= 5)
            return Vector256.Shuffle(a.AsByte(), Vector256<byte>.Indices ^ Vector256.Create((byte)(1 << (bit - 3)))).AsUInt64();
        if (bit == 6)
            return Vector256.Shuffle(a, Vector256.Create(1ul, 0, 3, 2));
        if (bit == 7)
            return Vector256.Shuffle(a, Vector256.Create(2ul, 3, 0, 1));
        var mask = Vector256.Create(Lanes.Pattern(bit));
        return ((a & mask) >>> (1 << bit)) | ((a << (1 << bit)) & mask);
    }

    public static void Slice(NetworkKernel kernel, ReadOnlySpan<Vector256<ulong>> x, Span<Vector256<ulong>> y) =>
        kernel.Slice(x, y);

    public static Vector256<ulong> PreImage(
        NetworkKernel kernel, ReadOnlySpan<Vector256<ulong>> x, ReadOnlySpan<Vector256<ulong>> states, int chunk,
        ReadOnlySpan<int> strides, Span<Vector256<ulong>> moves) => kernel.PreImage(x, states, chunk, strides, moves);
}

internal readonly struct Lanes512 : ILanes<Vector512<ulong>>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Broadcast(ulong word) => Vector512.Create(word);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> And(Vector512<ulong> a, Vector512<ulong> b) => a & b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Or(Vector512<ulong> a, Vector512<ulong> b) => a | b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Xor(Vector512<ulong> a, Vector512<ulong> b) => a ^ b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> AndNot(Vector512<ulong> a, Vector512<ulong> b) => a & ~b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> ShiftLeft(Vector512<ulong> a, int places) => a << places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> ShiftRight(Vector512<ulong> a, int places) => a >>> places;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreEqual(Vector512<ulong> a, Vector512<ulong> b) => a == b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<ulong> Flip(Vector512<ulong> a, int bit)
    {
        if (bit is >= 3 and <= 5)
            return Vector512.Shuffle(a.AsByte(), Vector512<byte>.Indices ^ Vector512.Create((byte)(1 << (bit - 3)))).AsUInt64();
        if (bit == 6)
            return Vector512.Shuffle(a, Vector512.Create(1ul, 0, 3, 2, 5, 4, 7, 6));
        if (bit == 7)
            return Vector512.Shuffle(a, Vector512.Create(2ul, 3, 0, 1, 6, 7, 4, 5));
        if (bit == 8)
            return Vector512.Shuffle(a, Vector512.Create(4ul, 5, 6, 7, 0, 1, 2, 3));
        var mask = Vector512.Create(Lanes.Pattern(bit));
        return ((a & mask) >>> (1 << bit)) | ((a << (1 << bit)) & mask);
    }

    public static void Slice(NetworkKernel kernel, ReadOnlySpan<Vector512<ulong>> x, Span<Vector512<ulong>> y) =>
        kernel.Slice(x, y);

    public static Vector512<ulong> PreImage(
        NetworkKernel kernel, ReadOnlySpan<Vector512<ulong>> x, ReadOnlySpan<Vector512<ulong>> states, int chunk,
        ReadOnlySpan<int> strides, Span<Vector512<ulong>> moves) => kernel.PreImage(x, states, chunk, strides, moves);
}
