namespace BnGen.Benchmarks;

/// <summary>Attractors and weak basins on each engine: the measurements behind the automatic choice.</summary>
internal static class EngineRun
{
    public static void Run()
    {
        foreach (UpdateMode update in Enum.GetValues<UpdateMode>())
        {
            foreach (int pinned in new[] { 12, 8, 4, 0 })
                Run(Random20.Network, update, pinned);
            Run(Random24.Network, update, 0);
            Run(Random28.Network, update, 0);
            Run(Myeloid.Network, update, 0);
            foreach (int modules in new[] { 4, 6, 7 })
                Run(Network.Parse(ModuleRun.Chain(modules), "Chain"), update, 0);
        }
    }

    private static void Run<TState>(Network<TState> network, UpdateMode update, int pinned)
        where TState : struct, IPackedState<TState>
    {
        var prepared = new Network<TState>(network.Name, network.Compiled.WithPreparedOrders(), []);
        var options = new AnalysisOptions
        {
            Update = update,
            Threads = 1,
            Pins = network.Variables.Take(pinned).ToDictionary(name => name, _ => false),
            Limits = new AnalysisLimits { Time = TimeSpan.FromSeconds(3) },
        };
        Console.WriteLine($"{update} {network.Name}, {network.Variables.Count - pinned} free: " + string.Join(
            ", ", Enum.GetValues<Engine>().Select(engine =>
        {
            try
            {
                return $"{engine} {Measure.Of(() => CorpusRun.Solve(prepared, options with { Engine = engine }), 0.3, leastRuns: 1)}";
            }
            catch (LimitExceededException)
            {
                return $"{engine} over 3 s";
            }
        })));
    }
}
