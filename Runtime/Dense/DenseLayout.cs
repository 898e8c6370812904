using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Dense;

/// <summary>
/// Numbers a subsystem's states and cuts them into chunks of one vector. The low bits of an index are the same
/// pattern in every chunk, and each high bit is constant across a chunk.
/// </summary>
internal sealed class DenseLayout
{
    public const int MostVariables = 32;

    /// <param name="network">The network.</param>
    /// <param name="system">The subsystem.</param>
    /// <param name="variables">Its variables, from the lowest bit of an index up.</param>
    /// <param name="widest">The widest vector to use, in bits.</param>
    /// <param name="threads">The most threads to use.</param>
    public DenseLayout(CompiledNetwork network, Subsystem system, int[] variables, int widest, int threads)
    {
        if (variables.Length > MostVariables)
        {
            throw new LimitExceededException(
                Limit.DenseVariables, $"The dense engine holds at most {MostVariables} variables at once, "
                + $"and this network needs {variables.Length}. Leave the choice of engine to the analysis, or pin variables.");
        }

        Network = network;
        System = system;
        Variables = variables;
        LowBits = Math.Clamp(variables.Length, 6, BitOperations.Log2((uint)widest));
        Chunks = 1 << Math.Max(0, variables.Length - LowBits);
        Threads = variables.Length >= 20 ? threads : 1;
    }

    public CompiledNetwork Network { get; }

    public Subsystem System { get; }

    public int[] Variables { get; }

    /// <summary>The bits of an index that vary within a chunk.</summary>
    public int LowBits { get; }

    public int Chunks { get; }

    public int Threads { get; }

    /// <summary>So many vectors for each of the network's variables.</summary>
    public AlignedWords Scratch(int copies) => new(copies * Network.Count << (LowBits - 6));

    /// <summary>Slices the states of chunk zero, over all the network's variables.</summary>
    public void SliceFirstChunk<TVector>(Span<TVector> x)
        where TVector : unmanaged
    {
        Span<ulong> words = MemoryMarshal.Cast<TVector, ulong>(x);
        int width = 1 << (LowBits - 6);
        for (int v = 0; v < x.Length; v++)
            words.Slice(v * width, width).Fill((ulong)-Bits.Value(System.Context, v));
        for (int bit = 0; bit < Variables.Length; bit++)
        {
            for (int word = 0; word < width; word++)
                words[(Variables[bit] * width) + word] = bit < 6 ? Lanes.Pattern(bit) : (ulong)-(word >> (bit - 6) & 1);
        }
    }

    /// <summary>Changes the sliced states from one chunk to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move<TVector, TLanes>(Span<TVector> x, int from, int to)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        for (int changed = from ^ to; changed != 0; changed &= changed - 1)
        {
            int bit = BitOperations.TrailingZeroCount(changed);
            x[Variables[LowBits + bit]] = TLanes.Broadcast((ulong)-(to >> bit & 1));
        }
    }
}
