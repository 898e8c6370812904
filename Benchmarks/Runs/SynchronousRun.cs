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
        string sizes = "";
        var options = new AnalysisOptions { Update = UpdateMode.Synchronous, Threads = 1 };
        var ours = Measure.Of(() =>
            sizes = string.Join(' ', network.Analyze(options).Attractors.Select(attractor => attractor.WeakBasin.Count).Order()));
        Console.Write($"{network.Variables.Count} variables: {ours} ({ours.Memory}); ");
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
}
