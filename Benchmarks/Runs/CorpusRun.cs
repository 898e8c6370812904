namespace BnGen.Benchmarks;

/// <summary>Attractors and weak basins of a folder of models, warm, with the inputs off, on and free, against the textbook fixpoint.</summary>
internal static class CorpusRun
{
    private const double Floor = 0.01;
    private const double BaselineCap = 1;

    private static readonly AnalysisLimits Limits = new() { Time = TimeSpan.FromSeconds(1), Attractors = 300 };

    public static void Run(string folder)
    {
        var ratios = new List<double>();
        int capped = 0, skipped = 0;
        foreach (string path in Directory.GetFiles(folder, "*.bnet").Order())
        {
            var network = new Network<NetworkState>(path, Network.Load(path).Compiled.WithPreparedOrders(), []);
            foreach (bool? inputs in network.Inputs.Count > 0 ? [false, true, null] : new bool?[] { null })
            {
                var options = new AnalysisOptions { Inputs = inputs, Limits = Limits };
                string name = $"{Path.GetFileNameWithoutExtension(path)}-{inputs switch { null => "free", true => "1", false => "0" }}";
                try
                {
                    int attractors = 0;
                    var ours = Measure.Of(() => attractors = Solve(network, options), 0.05, leastRuns: 1);
                    Measure? baseline = Baseline(network, options, attractors);
                    Console.WriteLine($"{name}\t{ours.Seconds:0.000000}\t{baseline?.Seconds.ToString("0.000000", null) ?? "capped"}\t{ours.Memory}");
                    capped += baseline is null ? 1 : 0;
                    if (baseline is not { Seconds: <= Floor })
                        ratios.Add((baseline?.Seconds ?? BaselineCap) / ours.Seconds);
                }
                catch (LimitExceededException limit)
                {
                    Console.WriteLine($"{name}\tpast the limit on {limit.Limit}");
                    skipped++;
                }
            }
        }

        Console.WriteLine($"{ratios.Count} cases take the baseline over {1000 * Floor} ms. In {capped} it was stopped at {BaselineCap} s and counted as that. "
            + $"{skipped} more are past {Limits.Attractors} attractors or {Limits.Time!.Value.TotalSeconds} s a basin.");
        if (ratios.Count > 0)
            Console.WriteLine($"Geometric mean {Math.Exp(ratios.Average(Math.Log)):0.0}x, least {ratios.Min():0.0}x.");
    }

    /// <summary>Computes every weak basin's size, and counts the attractors.</summary>
    public static int Solve<TState>(Network<TState> network, AnalysisOptions options)
        where TState : struct, IPackedState<TState> => network.Analyze(options).Attractors.Count(attractor => attractor.WeakBasin.Count > 0);

    // Setting up its manager and its rules is not counted.
    private static Measure? Baseline(Network network, AnalysisOptions options, int attractors)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        try
        {
            var solver = new TextbookSolver(network.Compiled, options.ResolvePins(network), deadline.Token);
            return Measure.Of(() =>
            {
                deadline.CancelAfter(TimeSpan.FromSeconds(BaselineCap));
                Measure.Agree(attractors, solver.Solve());
            }, 0, leastRuns: 1);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
