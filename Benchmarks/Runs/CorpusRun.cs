namespace BnGen.Benchmarks;

/// <summary>
/// Attractors and weak basins of a folder of models, warm, with the inputs off, on and free, against the textbook fixpoint.
/// </summary>
internal static class CorpusRun
{
    private const double Floor = 0.01;

    private static readonly TimeSpan Cap = TimeSpan.FromSeconds(1);
    private static readonly AnalysisLimits Limits = new() { Time = Cap, Attractors = 300 };

    public static void Run(string folder)
    {
        using var baseline = new BaselineProcess();
        var ratios = new List<double>();
        int capped = 0, skipped = 0;
        foreach (string path in Directory.GetFiles(folder, "*.bnet").Order())
        {
            var network = new Network<NetworkState>(path, Network.Load(path).Compiled.WithPreparedOrders(), []);
            foreach (bool? inputs in network.Inputs.Count > 0 ? [false, true, null] : new bool?[] { null })
            {
                var options = new AnalysisOptions { Inputs = inputs, Limits = Limits };
                Console.Write($"{Path.GetFileName(path)}\t{inputs switch { null => "free", true => "1", false => "0" }}\t");
                try
                {
                    int attractors = 0;
                    var ours = Measure.Of(() => attractors = Solve(network, options), 0.02, leastRuns: 1);
                    double? theirs = baseline.Time(path, inputs, network.Compiled.PreparedOrder(0)!, attractors, Cap);
                    Console.WriteLine($"{ours}\t{(theirs is double time ? $"{1000 * time:0.00} ms" : "capped")}\t{ours.Memory}");
                    capped += theirs is null ? 1 : 0;
                    if (theirs is not <= Floor)
                        ratios.Add((theirs ?? Cap.TotalSeconds) / ours.Seconds);
                }
                catch (LimitExceededException limit)
                {
                    Console.WriteLine($"past the limit on {limit.Limit}");
                    skipped++;
                }
            }
        }

        Console.WriteLine($"{ratios.Count} cases take the baseline over {1000 * Floor} ms. "
            + $"In {capped} it was stopped at {Cap.TotalSeconds} s and counted as that. "
            + $"{skipped} more are past {Limits.Attractors} attractors or {Cap.TotalSeconds} s for one of our calls.");
        if (ratios.Count > 0)
            Console.WriteLine($"Geometric mean {Math.Exp(ratios.Average(Math.Log)):0.0}x, least {ratios.Min():0.0}x.");
    }

    /// <summary>Computes every weak basin's size, and counts the attractors.</summary>
    public static int Solve<TState>(Network<TState> network, AnalysisOptions options)
        where TState : struct, IPackedState<TState> =>
        network.Analyze(options).Attractors.Count(attractor => attractor.WeakBasin.Count > 0);
}
