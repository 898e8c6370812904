using BnGen.Core;
using BnGen.Dense;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Benchmarks;

/// <summary>One weak basin as a bit set, over all the variables of a random network.</summary>
internal static class DenseRun
{
    public static void Run()
    {
        foreach (Network network in new Network[] { Random24.Network, Random26.Network, Random28.Network, Random30.Network })
        {
            CompiledNetwork generated = network.Compiled;
            var system = Subsystem.Outside(Cube.Everything(1), generated.Count);
            var meter = new Meter(new AnalysisLimits(), null);
            ulong[] goal = [0];
            new Walker(generated.Kernel, system.Variables, meter).Walk(goal, 1_000_000);
            var sizes = new HashSet<System.Numerics.BigInteger>();
            Measure ours = Basin(generated, Lanes.Widest, 1), two = Basin(generated, Lanes.Widest, 2);
            Measure interpreted = Basin(new CompiledNetwork(generated.Model), Lanes.Widest, 1), scalar = Basin(generated, 64, 1);
            Measure.Agree(1, sizes.Count);
            Console.WriteLine(
                $"{generated.Count} variables: {ours} ({ours.Memory}); {ours.Times(interpreted)} the interpreted kernel, "
                + $"{ours.Times(scalar)} the 64-bit path; two threads give {two.Times(ours)}");

            Measure Basin(CompiledNetwork kernel, int width, int threads) => Measure.Of(() =>
            {
                var layout = new DenseLayout(
                    kernel, system, [.. Enumerable.Reverse(generated.PreparedOrder(0)!)], width, threads);
                using WorkingSet basin = new DenseSpace(layout, meter, factor => (Diagram)factor)
                    .Backward(new Cube(system.Mask, goal), system.Variables);
                sizes.Add(basin.Freeze().Count);
            });
        }
    }
}
