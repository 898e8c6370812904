using System.Diagnostics;
using System.Globalization;
using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Benchmarks;

/// <summary>Runs the textbook solver in a process of its own, since one of its library's operations can outlast any cap.</summary>
internal sealed class BaselineProcess : IDisposable
{
    public const string Flag = "--baseline";

    private Process? _worker;

    /// <summary>The worker: for each line of a path, the inputs and an order, says when it has set up and then what it found.</summary>
    public static void Serve()
    {
        CompiledNetwork warmUp = Random20.Network.Compiled;
        new TextbookSolver(warmUp, Cube.Everything(1), warmUp.PreparedOrder(0)!).Solve();
        while (Console.ReadLine()?.Split('\t') is [string path, string inputs, string order])
        {
            Network network = Network.Load(path);
            Cube pins = network.ResolvePins(new AnalysisOptions { Inputs = inputs.Length == 0 ? null : bool.Parse(inputs) });
            var solver = new TextbookSolver(network.Compiled, pins, Array.ConvertAll(order.Split(' '), int.Parse));
            Console.WriteLine("ready");
            long start = Stopwatch.GetTimestamp();
            Console.WriteLine($"{solver.Solve()} {Stopwatch.GetElapsedTime(start).TotalSeconds}");
        }
    }

    /// <summary>The seconds that solving takes, without setting up, or null if it passes the cap.</summary>
    public double? Time(string path, bool? inputs, int[] order, int attractors, TimeSpan cap)
    {
        _worker ??= Process.Start(new ProcessStartInfo("dotnet", [typeof(BaselineProcess).Assembly.Location, Flag])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        _worker.StandardInput.WriteLine($"{path}\t{inputs}\t{string.Join(' ', order)}");
        if (Read(10 * cap) is not null && Read(cap)?.Split(' ') is [string found, string seconds])
        {
            Measure.Agree(attractors, int.Parse(found, CultureInfo.InvariantCulture));
            return double.Parse(seconds, CultureInfo.InvariantCulture);
        }

        Dispose();
        return null;
    }

    public void Dispose()
    {
        _worker?.Kill();
        _worker?.Dispose();
        _worker = null;
    }

    private string? Read(TimeSpan patience) => _worker!.StandardOutput.ReadLineAsync() is var line && line.Wait(patience)
        ? line.Result ?? throw new InvalidOperationException("The baseline's process has crashed.")
        : null;
}
