using System.Runtime.InteropServices;
using BnGen.Core;
using BnGen.Dense;
using BnGen.Kernels;

namespace BnGen.Attractors;

/// <summary>
/// Orders the variables of a synchronous sweep by how often flipping one changes where a random state ends. The strongest go
/// within a chunk, and the weakest to the bits that the walk flips most. Any order gives the same answers.
/// </summary>
internal static class SynchronousOrder
{
    /// <summary>A sweep of fewer chunks would not repay the trials, which cost a chunk for each variable.</summary>
    private const int LeastChunks = 256;

    /// <summary>The layout with its variables in that order, apart from so many of the lowest.</summary>
    public static DenseLayout Of<TVector, TLanes>(DenseLayout layout, int keptBits)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        if (layout.Chunks < LeastChunks)
            return layout;
        int[] weakestFirst = layout.Variables[keptBits..];
        Array.Sort(Influences<TVector, TLanes>(layout, weakestFirst), weakestFirst);
        int beyondChunk = layout.Variables.Length - layout.LowBits;
        int[] variables = [.. layout.Variables[..keptBits], .. weakestFirst[beyondChunk..], .. weakestFirst[..beyondChunk]];
        return new DenseLayout(layout.Network, layout.System, variables, 1 << layout.LowBits, layout.Threads);
    }

    private static long[] Influences<TVector, TLanes>(DenseLayout layout, int[] variables)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        Span<TVector> x = layout.Scratch(1).As<TVector>();
        layout.SliceFirstChunk(x);
        var random = new SplitMix(1);
        foreach (int v in layout.Variables)
        {
            foreach (ref ulong word in MemoryMarshal.Cast<TVector, ulong>(x.Slice(v, 1)))
                word = random.Next();
        }

        var ends = new SynchronousEnds<TVector, TLanes>(layout);
        ends.Advance(x);
        var influences = new long[variables.Length];
        for (int i = 0; i < variables.Length; i++)
        {
            // A random state is as random with a variable flipped, so each trial starts where the last one stopped.
            x[variables[i]] = TLanes.Xor(x[variables[i]], TLanes.Broadcast(ulong.MaxValue));
            TVector changed = ends.Advance(x);
            influences[i] = Bits.Count(MemoryMarshal.Cast<TVector, ulong>(new ReadOnlySpan<TVector>(in changed)));
        }

        return influences;
    }
}
