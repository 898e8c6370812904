using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using BnGen.Attractors;
using BnGen.Core;
using BnGen.Dense;
using BnGen.Kernels;

namespace BnGen.Tests;

public class SweepTests
{
    [Theory]
    [InlineData(3, 64, 1)]
    [InlineData(7, 512, 1)]
    [InlineData(15, 64, 1)]
    [InlineData(16, 128, 1)]
    [InlineData(17, 256, 1)]
    [InlineData(18, 512, 1)]
    [InlineData(21, 512, 3)]
    public void A_sweep_labels_and_counts_as_following_each_state_does(int count, int width, int threads)
    {
        for (int seed = 0; seed < (threads == 1 ? 4 : 1); seed++)
        {
            // The first variable is held on.
            CompiledNetwork network = RandomNetwork.Any(seed, count).Load().Compiled;
            var system = new Subsystem([.. Enumerable.Range(1, count - 1)], [1]);
            int[] variables = [.. system.Variables];
            new Random(seed).Shuffle(variables);
            var layout = new DenseLayout(network, system, variables, width, threads);
            var sweep = new SynchronousSweep(layout, new Meter(new AnalysisLimits(), null));

            long[] sizes = sweep.Run(null);
            int[] visited = [.. Enumerable.Repeat(-1, Math.Max(64, 1 << variables.Length))];
            long[] visitedSizes = sweep.Run((state, label) => visited[state] = label);

            int[] labels = Labels(sweep);
            Assert.True(labels.AsSpan().SequenceEqual(visited.AsSpan(0, labels.Length)), $"Seed {seed} has other labels.");
            Assert.Equal(sweep.Cycles.Found.Select((_, label) => (long)labels.AsSpan().Count(label)), sizes);
            Assert.Equal(sizes, visitedSizes);
        }
    }

    [Fact]
    public void Sliced_bits_become_indices_at_every_width()
    {
        Check<ulong, Lanes64>();
        Check<Vector128<ulong>, Lanes128>();
        Check<Vector256<ulong>, Lanes256>();
        Check<Vector512<ulong>, Lanes512>();

        static void Check<TVector, TLanes>()
            where TVector : unmanaged
            where TLanes : struct, ILanes<TVector>
        {
            TVector[] rows = new TVector[SlicedIndices.Rows], indices = new TVector[SlicedIndices.Rows];
            new Random(1).NextBytes(MemoryMarshal.AsBytes(rows.AsSpan()));
            SlicedIndices.Transpose<TVector, TLanes>(rows, indices);

            ulong[] sliced = [.. MemoryMarshal.Cast<TVector, ulong>(rows.AsSpan())];
            int words = sliced.Length / rows.Length;
            for (int lane = 0; lane < 64 * words; lane++)
            {
                long expected = 0;
                for (int bit = 0; bit < rows.Length; bit++)
                    expected |= (long)Bits.Value(sliced, (64 * words * bit) + lane) << bit;
                int place = SlicedIndices.PlaceOf(lane / 64, lane % 64, words);
                Assert.Equal(expected, MemoryMarshal.Cast<TVector, uint>(indices.AsSpan())[place]);
            }
        }
    }

    // Follows each trajectory by scalar steps, as far as a state that has its label.
    private static int[] Labels(SynchronousSweep sweep)
    {
        DenseLayout layout = sweep.Layout;
        int[] labels = [.. Enumerable.Repeat(-1, 1 << layout.Variables.Length)];
        foreach (var (label, cycle) in sweep.Cycles.Found.Index())
            cycle.ForEach(member => labels[BitSet.IndexOf(layout.Variables, member)] = label);
        ulong[] state = Bits.Copy(layout.System.Context), scratch = [0];
        var path = new List<long>();
        for (int start = 0; start < labels.Length; start++)
        {
            BitSet.WriteState(layout.Variables, start, state);
            path.Clear();
            long at = start;
            for (; labels[at] < 0; at = BitSet.IndexOf(layout.Variables, state))
            {
                Assert.True(path.Count < labels.Length, "The sweep missed a cycle.");
                path.Add(at);
                Cycles.Step(layout.Network.Kernel, layout.System.Mask, state, scratch);
            }

            foreach (long passed in path)
                labels[passed] = labels[at];
        }

        return labels;
    }
}
