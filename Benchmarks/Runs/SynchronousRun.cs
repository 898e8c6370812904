using System.ComponentModel;
using System.Globalization;

namespace BnGen.Benchmarks;

/// <summary>All synchronous attractors with their basins' sizes, on one thread, against R BoolNet's exhaustive search.</summary>
internal static class SynchronousRun
{
    private const string Script = """
        suppressMessages(library(BoolNet)); net <- loadNetwork(commandArgs(TRUE)[1])
        time <- system.time(found <- getAttractors(net, type = "synchronous", method = "exhaustive"))[["elapsed"]]
        cat(time, format(sort(sapply(found$attractors, function(a) a$basinSize)), scientific = FALSE, trim = TRUE))
        """;

    public static void Run()
    {
        Run(Random20.Network);
        Run(Random22.Network);
        Run(Random24.Network);
        Run(Random26.Network);
    }

    private static void Run<TState>(Network<TState> network)
        where TState : struct, IPackedState<TState>
    {
        string sizes = "", loadedSizes = "";
        var options = new AnalysisOptions { Update = UpdateMode.Synchronous, Threads = 1 };
        Network<NetworkState> loaded = Network.Load(Measure.ModelPath(network));
        var ours = Measure.Of(() => sizes = Sizes(network, options));
        var interpreted = Measure.Of(() => loadedSizes = Sizes(loaded, options));
        Measure.Agree(sizes, loadedSizes);
        Console.Write($"{network.Variables.Count} variables: {ours} ({ours.Memory}); {ours.Times(interpreted)} as loaded; ");
        try
        {
            string[] answer = Measure.Execute("Rscript", "-e", Script.Replace('\n', ';'), Measure.ModelPath(network))
                .Split(' ', 2);
            Measure.Agree(answer[1], sizes);
            var peer = new Measure(double.Parse(answer[0], CultureInfo.InvariantCulture), 0, 0);
            Console.WriteLine($"{ours.Times(peer)} BoolNet's {peer}");
        }
        catch (Win32Exception)
        {
            Console.WriteLine("no Rscript to compare with (Debian's r-cran-boolnet has it)");
        }
    }

    private static string Sizes<TState>(Network<TState> network, AnalysisOptions options)
        where TState : struct, IPackedState<TState> =>
        string.Join(' ', network.Analyze(options).Attractors.Select(attractor => attractor.WeakBasin.Count).Order());
}
