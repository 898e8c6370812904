namespace BnGen.Benchmarks;

/// <summary>A tick of a population in a changing world, beside a plain one.</summary>
internal static class PopulationRun
{
    private const int Cells = 1 << 16;

    public static void Run()
    {
        foreach (UpdateMode update in Enum.GetValues<UpdateMode>())
        {
            Compare(Myeloid.Network, update);
            Compare(Tissue.Network, update);
            Compare(Random300.Network, update);
        }
    }

    // Each cell holds its own random choice of three variables. In every tick two other variables are set for each cell, as
    // inputs would be, and one hold is released in some cells and made in others.
    private static void Compare<TState>(Network<TState> network, UpdateMode update)
        where TState : struct, IPackedState<TState>
    {
        var random = new Random(1);
        ulong[][] masks = [.. Enumerable.Range(0, 8).Select(_ => RandomMask(random))];
        Simulator<TState> simulator = network.CreateSimulator(new AnalysisOptions { Update = update });
        Population<TState> plain = simulator.CreatePopulation(Cells), live = simulator.CreatePopulation(Cells);
        for (int cell = 0; cell < 3 * Cells; cell++)
            live.Hold(random.Next(2, network.Variables.Count), random.Next(2) == 1, cell % Cells);

        int tick = 0;
        var plainTick = Measure.Of(() => plain.Run(1));
        var liveTick = Measure.Of(() =>
        {
            tick++;
            live.Set(0, masks[tick % masks.Length]);
            live.Set(1, masks[(tick + 1) % masks.Length]);
            live.Release(2, masks[(tick + 2) % masks.Length]);
            live.Hold(2, false, masks[(tick + 3) % masks.Length]);
            live.Run(1);
        });
        Console.WriteLine($"{network}, {update}: {1e9 * plainTick.Seconds / Cells:0.00} ns a cell, and "
            + $"{liveTick.Seconds / plainTick.Seconds:0.00} times that with holds and inputs ({liveTick.Allocated} B)");
    }

    private static ulong[] RandomMask(Random random) =>
        [.. Enumerable.Range(0, Cells / 64).Select(_ => (ulong)random.NextInt64(long.MinValue, long.MaxValue))];
}
