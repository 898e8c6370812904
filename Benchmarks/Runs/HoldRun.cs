using System.Numerics;
using BnGen.Core;
using BnGen.Holds;
using BnGen.Kernels;

namespace BnGen.Benchmarks;

/// <summary>Held control: the three-valued kernels, two threads, and whole searches beside a loop of pinned analyses.</summary>
internal static class HoldRun
{
    private static readonly TimeSpan Cap = TimeSpan.FromSeconds(1);

    private static readonly string[] OwnCases =
    [
        "myeloid.bnet --hold temporary --from 5 --to 1 --absolute --max-size 4",
        "random30.bnet --hold permanent --to x1=1,x2=0 --exclude x1,x2 --absolute --max-size 3",
        "random50.bnet --hold permanent --to x1=1,x2=0,x3=1 --exclude x1,x2,x3 --absolute --max-size 3",
        "tissue.bnet --hold temporary --from 0 --to 1 --absolute --max-size 2 --inputs 0",
    ];

    public static void Run(IEnumerable<string> files)
    {
        Propagation();
        Threads();
        var ratios = new List<double>();
        int stopped = 0;
        foreach (CommandCase line in CommandCase.Read(files, "--hold", OwnCases))
        {
            var problem = new HoldCase(line);
            int count = 0;
            int? looped = null;
            var ours = Measure.Of(() => count = (int)problem.Problem.Minimum(problem.MaxSize).Count, seconds: 0.02, leastRuns: 3);
            var loop = Measure.Of(() => looped = PinnedLoop.CountMinimum(problem, Cap), seconds: 0, leastRuns: 1);
            Measure.Agree(looped ?? count, count);
            if (loop.Seconds <= 0.1)
                continue;
            stopped += looped is null ? 1 : 0;
            ratios.Add(loop.Seconds / ours.Seconds);
            Console.WriteLine($"{line.Name}: {ours}, {(looped is null ? "over " : "")}{ours.Times(loop)} the loop");
        }

        Console.WriteLine($"{ratios.Count} cases take the loop over 0.1 s, {stopped} of them counted as the cap of {Cap}: "
            + $"{Math.Exp(ratios.Average(Math.Log)):0}x as a geometric mean, {ratios.DefaultIfEmpty().Min():0.0}x at worst");
    }

    // Each hold of three variables is put into a lane, and propagated from all states to its fixed cube.
    private static void Propagation()
    {
        CompiledNetwork network = Random50.Network.Compiled;
        var everything = Cube.Everything(network.Words);
        var holds = new HoldList(3);
        new HoldEnumerator(new HoldChoices(Enumerable.Range(0, 2 * network.Count), _ => 1, 3), 3).Fill(holds, int.MaxValue);
        var (generated, generatedCubes) = Time(network.CubeKernel);
        var (interpreted, interpretedCubes) = Time(new InterpretedCubeKernel(network));
        Measure.Agree(interpretedCubes, generatedCubes);
        Console.WriteLine($"propagating on {network.Count} variables: {holds.Count / generated.Seconds / 1e6:0} M holds/s "
            + $"({generated.Allocated} B), {generated.Times(interpreted)} the interpreted kernel");

        (Measure Time, Vector<ulong> Checksum) Time(ICubeKernel kernel)
        {
            var lanes = new CubeLanes(kernel, network.Count, everything);
            Vector<ulong> checksum = default;
            var time = Measure.Of(() =>
            {
                checksum = default;
                for (int first = 0; first < holds.Count; first += CubeLanes.Count)
                {
                    Vector<ulong> used = lanes.Hold(holds, first, Math.Min(CubeLanes.Count, holds.Count - first), copies: 1);
                    lanes.Start(everything);
                    lanes.Propagate(used);
                    checksum += lanes.Cubes[first / CubeLanes.Count % lanes.Cubes.Length] & used;
                }
            });
            return (time, checksum);
        }
    }

    private static void Threads()
    {
        string[] markers = [.. Enumerable.Range(0, 8).Select(v => $"x{v}")];
        BigInteger[] counts = [0, 0];
        Measure one = Time(1), two = Time(2);
        Measure.Agree(counts[0], counts[1]);
        Console.WriteLine($"all holds of up to 6 of 42 variables: {one} on one thread, and two give {two.Times(one)}");

        Measure Time(int threads)
        {
            var dynamics = Random50.Network.Explore(new AnalysisOptions { Threads = threads });
            var target = dynamics.Phenotype(string.Join(',', markers.Select(marker => marker + "=1")));
            var problem = dynamics.Holds(HoldKind.Permanent, target, new ControlOptions { Excluded = markers });
            return Measure.Of(() => counts[threads - 1] = problem.Minimum(maxSize: 6).Count, seconds: 0);
        }
    }
}
