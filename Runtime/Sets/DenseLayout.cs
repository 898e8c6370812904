using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace BnGen;

/// <summary>
/// Numbers a subsystem's states and cuts them into blocks of one vector. The low bits of an index are the same
/// pattern in every block, and each high bit is constant across a block.
/// </summary>
internal sealed class DenseLayout
{
    /// <param name="network">The network.</param>
    /// <param name="system">The subsystem.</param>
    /// <param name="variables">Its variables, from the lowest bit of an index up.</param>
    /// <param name="widest">The widest vector to use, in bits.</param>
    /// <param name="threads">The most threads to use.</param>
    public DenseLayout(CompiledNetwork network, Subsystem system, int[] variables, int widest, int threads)
    {
        if (variables.Length > DenseSpace.MostVariables)
        {
            throw new LimitExceededException(Limit.DenseVariables, $"The dense engine holds at most {DenseSpace.MostVariables} variables at once, "
                + $"and this network needs {variables.Length}. Leave the choice of engine to the analysis, or pin variables.");
        }

        (Network, System, Variables) = (network, system, variables);
        LowBits = Math.Clamp(variables.Length, 6, BitOperations.Log2((uint)widest));
        Blocks = 1 << Math.Max(0, variables.Length - LowBits);
        Threads = variables.Length >= 20 ? threads : 1;
    }

    public CompiledNetwork Network { get; }

    public Subsystem System { get; }

    public int[] Variables { get; }

    /// <summary>The bits of an index that vary within a block.</summary>
    public int LowBits { get; }

    public int Blocks { get; }

    public int Threads { get; }

    /// <summary>Vectors on cache lines of their own, so that no load is split and no thread disturbs another.</summary>
    public static unsafe Span<TVector> Aligned<TVector>(ulong[] pinned, int count)
        where TVector : unmanaged
    {
        int skipped = (int)(-(nint)Unsafe.AsPointer(ref pinned[0]) & 63) / 8;
        return MemoryMarshal.Cast<ulong, TVector>(pinned.AsSpan(skipped))[..count];
    }

    /// <summary>Room for <see cref="Aligned"/> to find so many vectors for each of the network's variables.</summary>
    public ulong[] Scratch(int copies) => GC.AllocateUninitializedArray<ulong>((copies * Network.Count << (LowBits - 6)) + 16, pinned: true);

    /// <summary>Slices the states of block zero, over all the network's variables.</summary>
    public void SliceFirstBlock<TVector>(Span<TVector> x)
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

    /// <summary>Changes the sliced states from one block to another.</summary>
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

    /// <summary>Runs a worker on each thread, and throws the first one's exception as it is.</summary>
    public void OnEachThread(Action<int> work)
    {
        if (Threads == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, Threads, work);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
