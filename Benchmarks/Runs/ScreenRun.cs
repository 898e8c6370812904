namespace BnGen.Benchmarks;

/// <summary>Double screens beside a loop of pinned analyses, and the memory of a screen as it grows.</summary>
internal static class ScreenRun
{
    /// <summary>The loop runs on so many evenly spaced rows, and its time is scaled to all.</summary>
    private const int LoopedRows = 400;

    private static readonly string[] OwnCases = ["random50.bnet --markers x1,x2,x3", "tissue.bnet --markers Gfi1_10 --inputs 0"];

    public static void Run(IEnumerable<string> files)
    {
        var ratios = new List<double>();
        foreach (CommandCase line in CommandCase.Read(files, "--markers", OwnCases))
        {
            Network<NetworkState> network = line.Network;
            if (network.Variables.Count is < 50 or > 150)
                continue;
            string[] markers = line.Value("--markers")!.Split(',');
            var screen = network.Explore(line.Options).Screen(markers, size: 2);
            List<ScreenRow> sample = [];
            long spacing = Math.Max(1, screen.Count / LoopedRows);
            var ours = Measure.Of(() => sample = [.. screen.Where(row => row.Index % spacing == 0)], seconds: 0.3);
            var loop = Measure.Of(() => sample.ForEach(CheckByLoop), seconds: 0.3, leastRuns: 1);
            ratios.Add(loop.Seconds / sample.Count * screen.Count / ours.Seconds);
            Console.WriteLine(
                $"{line.Name}, {network.Variables.Count} variables, {screen.Count} rows: {ours}, {ratios[^1]:0.0}x");

            void CheckByLoop(ScreenRow row)
            {
                IEnumerable<string> outcomes = PinnedLoop.Analyze(network, line.Options, [.. row.Hold]).Attractors
                    .Select(attractor => string.Concat(markers.Select(marker => attractor.Pattern[network.IndexOf(marker)])));
                Measure.Agree(true, outcomes.Distinct().Order(StringComparer.Ordinal).SequenceEqual(row.Outcomes!));
            }
        }

        Console.WriteLine($"{ratios.Count} screens: {Math.Exp(ratios.Average(Math.Log)):0}x the loop as a geometric mean");
        Memory();
    }

    // What is alive after a collection, at its most over the stream.
    private static void Memory()
    {
        var screen = Tissue.Network.Explore(new AnalysisOptions { Inputs = false }).Screen(["Gfi1_10"], size: 3);
        foreach (long count in new[] { screen.Count / 10, screen.Count })
        {
            long alive = 0;
            var time = Measure.Of(() =>
            {
                foreach (ScreenRow row in screen.Rows(0, count).Where(row => row.Index % 20_000 == 0))
                    alive = Math.Max(alive, GC.GetTotalMemory(forceFullCollection: true));
            }, seconds: 0, leastRuns: 1);
            Console.WriteLine($"{count} rows: {alive >> 10} KB alive at most, {time.Peak >> 20} MB peak");
        }
    }
}
