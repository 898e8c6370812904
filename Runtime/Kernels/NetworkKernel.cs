using System.ComponentModel;
using System.Runtime.Intrinsics;
using BnGen.Kernels;

namespace BnGen.CompilerServices;

/// <summary>
/// A network's update code, which the generator specialises to its rules. The sliced methods work on many states at
/// once: element <c>v</c> of a span holds variable <c>v</c>, one state a bit.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class NetworkKernel
{
    /// <summary>The value of one variable's rule in a packed state.</summary>
    public abstract bool Rule(int variable, ReadOnlySpan<ulong> state);

    /// <summary>The synchronous successor of a packed state. The two spans do not overlap.</summary>
    public abstract void Advance(ReadOnlySpan<ulong> state, Span<ulong> successor);

    /// <summary>Writes every rule's value in the sliced states <paramref name="x"/> to <paramref name="y"/>.</summary>
    public abstract void Slice(ReadOnlySpan<ulong> x, Span<ulong> y);

    /// <inheritdoc cref="Slice(ReadOnlySpan{ulong}, Span{ulong})"/>
    public abstract void Slice(ReadOnlySpan<Vector128<ulong>> x, Span<Vector128<ulong>> y);

    /// <inheritdoc cref="Slice(ReadOnlySpan{ulong}, Span{ulong})"/>
    public abstract void Slice(ReadOnlySpan<Vector256<ulong>> x, Span<Vector256<ulong>> y);

    /// <inheritdoc cref="Slice(ReadOnlySpan{ulong}, Span{ulong})"/>
    public abstract void Slice(ReadOnlySpan<Vector512<ulong>> x, Span<Vector512<ulong>> y);

    /// <summary>The states of one chunk of a set, a vector long, that step into the set, asynchronously.</summary>
    /// <param name="x">The chunk's states, sliced.</param>
    /// <param name="states">The set, one bit a state.</param>
    /// <param name="block">The chunk's index in the set.</param>
    /// <param name="strides">For each variable, the bit of a chunk's index that it is, or zero.</param>
    /// <param name="moves">Receives, for each variable, the states in which it can flip.</param>
    public virtual ulong PreImage(
        ReadOnlySpan<ulong> x, ReadOnlySpan<ulong> states, int block, ReadOnlySpan<int> strides, Span<ulong> moves) =>
        Gather<ulong, Lanes64>(x, states, block, strides, moves);

    /// <inheritdoc cref="PreImage(ReadOnlySpan{ulong}, ReadOnlySpan{ulong}, int, ReadOnlySpan{int}, Span{ulong})"/>
    public virtual Vector128<ulong> PreImage(
        ReadOnlySpan<Vector128<ulong>> x, ReadOnlySpan<Vector128<ulong>> states, int block, ReadOnlySpan<int> strides,
        Span<Vector128<ulong>> moves) =>
        Gather<Vector128<ulong>, Lanes128>(x, states, block, strides, moves);

    /// <inheritdoc cref="PreImage(ReadOnlySpan{ulong}, ReadOnlySpan{ulong}, int, ReadOnlySpan{int}, Span{ulong})"/>
    public virtual Vector256<ulong> PreImage(
        ReadOnlySpan<Vector256<ulong>> x, ReadOnlySpan<Vector256<ulong>> states, int block, ReadOnlySpan<int> strides,
        Span<Vector256<ulong>> moves) =>
        Gather<Vector256<ulong>, Lanes256>(x, states, block, strides, moves);

    /// <inheritdoc cref="PreImage(ReadOnlySpan{ulong}, ReadOnlySpan{ulong}, int, ReadOnlySpan{int}, Span{ulong})"/>
    public virtual Vector512<ulong> PreImage(
        ReadOnlySpan<Vector512<ulong>> x, ReadOnlySpan<Vector512<ulong>> states, int block, ReadOnlySpan<int> strides,
        Span<Vector512<ulong>> moves) =>
        Gather<Vector512<ulong>, Lanes512>(x, states, block, strides, moves);

    private TVector Gather<TVector, TLanes>(
        ReadOnlySpan<TVector> x, ReadOnlySpan<TVector> states, int chunk, ReadOnlySpan<int> strides, Span<TVector> moves)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        TLanes.Slice(this, x, moves);
        TVector found = default;
        for (int v = 0; v < x.Length; v++)
        {
            TVector move = moves[v] = TLanes.Xor(moves[v], x[v]);
            found = TLanes.Or(found, TLanes.And(move, states[chunk ^ strides[v]]));
        }

        return found;
    }
}
