using BnGen.Kernels;
using BnGen.Spaces;
using BnGen.Traps;

namespace BnGen.Benchmarks;

/// <summary>Listing the minimal trap spaces of each model in a folder, with its inputs off and on, beside clingo.</summary>
internal static class TrapRun
{
    private const int MostListed = 20_000;

    public static void Run(string folder)
    {
        // clingo is a program of its own, so the time that it takes to solve nothing is taken off.
        double idle = Enumerable.Range(0, 10).Min(_ => ClingoTraps.Solve("{ x }.").Seconds);
        var ratios = new List<double>();
        int skipped = 0;
        foreach (string path in Directory.GetFiles(folder, "*.bnet").Order(StringComparer.Ordinal))
        {
            Network<NetworkState> network = Network.Load(path);
            foreach (bool inputs in network.Inputs.Count > 0 ? [false, true] : (bool[])[false])
            {
                var dynamics = network.Explore(new AnalysisOptions { Inputs = inputs });
                int count = dynamics.TrapSpaces().Take(MostListed + 1).Count();
                if (count > MostListed || ClingoTraps.Encode(network.Compiled, dynamics.Analysis.Whole) is not { } program)
                {
                    skipped++;
                    continue;
                }

                var ours = Measure.Of(() => ListAfresh(dynamics.Analysis), seconds: 0.005);
                var (theirs, seconds) = ClingoTraps.Solve(program);
                Measure.Agree(theirs, count);
                ratios.Add(Math.Max(seconds - idle, 1e-4) / ours.Seconds);
                if (ours.Seconds > 0.02 || seconds > 0.1)
                    Console.WriteLine($"{network}, inputs {(inputs ? 1 : 0)}: {count} in {ours}, {ratios[^1]:0.0}x clingo");
            }
        }

        Console.WriteLine($"{ratios.Count} cases, {skipped} left out; clingo's {1000 * idle:0.0} ms of start-up are not counted");
        Console.WriteLine($"{Math.Exp(ratios.Average(Math.Log)):0.0}x clingo as a geometric mean, {ratios.Min():0.00}x at worst, "
            + $"slower in {ratios.Count(ratio => ratio < 1)}");
    }

    // On a new copy of the network, so that no rule's diagram is kept from the run before.
    private static void ListAfresh(Analysis analysis) =>
        _ = new MinimalTraps(new CompiledNetwork(analysis.Network.Model), analysis.Meter).List(analysis.Whole).Count();
}
