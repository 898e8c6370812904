namespace BnGen.Benchmarks;

/// <summary>Attractors, both basins and full control of ever longer chains of modules, and their indexes.</summary>
internal static class ModuleRun
{
    /// <summary>
    /// Modules of four variables with feedback. The first is a switch and the last a latch, and those between pass the
    /// switch's value on. So there are three attractors at any length, and the latch's basins depend on every module.
    /// </summary>
    public static string Chain(int modules) => "a0, !b0\nb0, !a0\nc0, a0 & (c0 | !b0)\nd0, c0\n"
        + string.Concat(Enumerable.Range(1, modules - 1).Select(i =>
            $"a{i}, d{i - 1} & (a{i} | !b{i})\nb{i}, !d{i - 1} & (b{i} | !a{i})\nc{i}, a{i} & (d{i} | !b{i})\n"
            + (i < modules - 1 ? $"d{i}, c{i} & !b{i}\n" : $"d{i}, c{i} | d{i}\n")));

    public static void Run()
    {
        foreach (int modules in new[] { 3, 10, 30, 100, 300 })
        {
            var network = new Network<NetworkState>("chain", Network.Parse(Chain(modules)).Compiled.WithPreparedOrders(), []);
            var answers = new HashSet<string>();
            Measure blocks = Solve(blockWise: true), whole = Solve(blockWise: false),
                index = Measure.Of(() => network.Analyze().CreateIndex());
            Measure.Agree(1, answers.Count);
            Console.WriteLine($"{modules} modules: block-wise {blocks} ({blocks.Memory}), {blocks.Times(whole)} the "
                + $"whole-network method; analysis and index {index}");

            Measure Solve(bool blockWise) => Measure.Of(() =>
            {
                var landscape = network.Analyze(new AnalysisOptions { BlockWise = blockWise });
                answers.Add($"{string.Join(' ', landscape.Attractors.Select(attractor => attractor.StrongBasin.Count))} "
                    + $"{landscape.FullControl().Count}");
            });
        }
    }
}
