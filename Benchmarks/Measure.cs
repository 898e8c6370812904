using System.Diagnostics;

namespace BnGen.Benchmarks;

/// <summary>
/// The best time of some work, with the managed bytes that one run allocates and the process's peak memory meanwhile.
/// </summary>
internal sealed record Measure(double Seconds, long Allocated, long Peak)
{
    public static string ModelFolder => Path.Combine(AppContext.BaseDirectory, "Models");

    public string Memory => $"{Size(Allocated)} allocated, {Size(Peak)} peak";

    public static string ModelPath(Network network) => Path.Combine(ModelFolder, network.Name.ToLowerInvariant() + ".bnet");

    /// <summary>Repeats the work for about so long, which also warms it up, and keeps the quickest run.</summary>
    public static Measure Of(Action work, double seconds = 1, int leastRuns = 2)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        ResetPeak();
        double best = double.MaxValue;
        long allocated = long.MaxValue, start = Stopwatch.GetTimestamp();
        for (int run = 0; run < leastRuns || Stopwatch.GetElapsedTime(start).TotalSeconds < seconds; run++)
        {
            long bytes = GC.GetTotalAllocatedBytes(precise: true), before = Stopwatch.GetTimestamp();
            work();
            best = Math.Min(best, (Stopwatch.GetTimestamp() - before) / (double)Stopwatch.Frequency);
            allocated = Math.Min(allocated, GC.GetTotalAllocatedBytes(precise: true) - bytes);
        }

        using var process = Process.GetCurrentProcess();
        return new Measure(best, allocated, process.PeakWorkingSet64);
    }

    /// <summary>Runs a program to its end and returns its output.</summary>
    public static string Execute(string program, params string[] arguments) => Execute(program, status: 0, arguments);

    /// <summary>The same for a program that ends with another status when all is well.</summary>
    public static string Execute(string program, int status, string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == status ? output : throw new InvalidOperationException($"{program} failed: {output}");
    }

    /// <summary>A benchmark whose two sides disagree measures nothing.</summary>
    public static void Agree<T>(T expected, T actual)
    {
        if (!EqualityComparer<T>.Default.Equals(expected, actual))
            throw new InvalidOperationException($"The answers differ: {expected} and {actual}.");
    }

    public string Times(Measure baseline) => $"{baseline.Seconds / Seconds:0.0}x";

    public override string ToString() => Seconds < 1 ? $"{1000 * Seconds:0.00} ms" : $"{Seconds:0.00} s";

    private static string Size(long bytes) =>
        bytes < 10_000 ? $"{bytes} B" : bytes < 10_000_000 ? $"{bytes >> 10} KB" : $"{bytes >> 20} MB";

    // Elsewhere the peak is that of the whole process so far.
    private static void ResetPeak()
    {
        if (OperatingSystem.IsLinux())
            File.WriteAllText("/proc/self/clear_refs", "5");
    }
}
