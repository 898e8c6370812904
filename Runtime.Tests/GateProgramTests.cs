using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Tests;

public class GateProgramTests
{
    // The last is too large for the stack at every width.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(12, 3)]
    [InlineData(70, 8)]
    [InlineData(700, 7)]
    public void The_sliced_interpreter_agrees_with_the_formulas_at_every_width(int count, int leaves)
    {
        foreach (RandomNetwork network in new[] { RandomNetwork.Tangled(1, count, leaves), RandomNetwork.Modular(2, count) })
        {
            Check<ulong, Lanes64>(network);
            Check<Vector128<ulong>, Lanes128>(network);
            Check<Vector256<ulong>, Lanes256>(network);
            Check<Vector512<ulong>, Lanes512>(network);
        }
    }

    private static void Check<TVector, TLanes>(RandomNetwork network)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        TVector[] x = new TVector[network.Count], y = new TVector[network.Count];
        new Random(1).NextBytes(MemoryMarshal.AsBytes(x.AsSpan()));
        TLanes.Slice(network.Load().Compiled.Kernel, x, y);

        for (int lane = 0; lane < 8 * MemoryMarshal.AsBytes(x.AsSpan(0, 1)).Length; lane += 23)
            Assert.Equal(network.Step(StateIn(x, lane)), StateIn(y, lane));
    }

    private static string StateIn<TVector>(TVector[] sliced, int lane)
        where TVector : unmanaged =>
        string.Concat(sliced.Select((_, v) => Bits.Value(MemoryMarshal.Cast<TVector, ulong>(sliced.AsSpan(v, 1)), lane)));
}
