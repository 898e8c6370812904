using System.Diagnostics;

namespace BnGen.Benchmarks;

/// <summary>
/// Whole processes of the tool, packed and installed, against an empty program: <c>bngen control</c> on the myeloid model, and
/// <c>bngen basins</c> on each model of a folder. Run it from the repository's root.
/// </summary>
internal static class StartupRun
{
    private const int RoundsOnMyeloid = 30;
    private const int RoundsOnEachModel = 3;
    private const int LimitReached = 3;
    private const string MostSeconds = "1";

    private const string EmptyProject = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
        </Project>
        """;

    public static void Run(string models)
    {
        DirectoryInfo work = Directory.CreateTempSubdirectory("bngen");
        try
        {
            string empty = PublishEmpty(work), native = Install(work, isNative: true), portable = Install(work, isNative: false);
            string published = Path.Combine(work.FullName, "published");
            Measure.Execute("dotnet", "publish", "Tool", "-c", "Release", "-o", published);
            Control("native package", native, empty);
            Control("portable package", portable, empty);
            Control("published", Path.Combine(published, "BnGen.Tool"), empty);
            Basins(native, empty, models, "--inputs", "0");
            Basins(native, empty, models);
        }
        finally
        {
            work.Delete(recursive: true);
        }
    }

    private static void Control(string name, string tool, string empty)
    {
        Pair best = Race(empty, tool, ["control", Measure.ModelPath(Myeloid.Network)], RoundsOnMyeloid);
        Console.WriteLine($"control, {name}: {best.Tool:0.0} ms, {best.Ratio:0.00} times an empty program's {best.Empty:0.0} ms");
    }

    private static void Basins(string tool, string empty, string models, params string[] options)
    {
        var ratios = new List<double>();
        foreach (string model in Directory.GetFiles(models, "*.bnet").Order())
            ratios.Add(Race(empty, tool, ["basins", model, "--max-time", MostSeconds, .. options], RoundsOnEachModel).Ratio);
        if (ratios.Count == 0)
            throw new InvalidOperationException($"{models} has no .bnet file.");
        ratios.Sort();
        Console.WriteLine($"{string.Join(' ', ["basins", .. options])}, native package, {ratios.Count} models: "
            + $"the median is {ratios[ratios.Count / 2]:0.00} times an empty program, "
            + $"{ratios.Count(ratio => ratio <= 3)} are within 3 times, and {ratios.Count(double.IsInfinity)} reached a limit");
    }

    // The two programs take turns, so that both meet the same load on the machine.
    private static Pair Race(string empty, string tool, string[] arguments, int rounds)
    {
        double nothing = double.PositiveInfinity, something = double.PositiveInfinity;
        for (int round = 0; round < rounds; round++)
        {
            nothing = Math.Min(nothing, Milliseconds(empty, []));
            something = Math.Min(something, Milliseconds(tool, arguments));
            if (double.IsInfinity(something))
                break;
        }

        return new Pair(nothing, something);
    }

    // A run that stops at a limit gave no answer, so it counts as endless.
    private static double Milliseconds(string program, string[] arguments)
    {
        var command = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(command)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode switch
        {
            0 => Stopwatch.GetElapsedTime(start).TotalMilliseconds,
            LimitReached => double.PositiveInfinity,
            _ => throw new InvalidOperationException($"{program} failed: {error.Result}"),
        };
    }

    private static string PublishEmpty(DirectoryInfo work)
    {
        string project = work.CreateSubdirectory("empty").FullName, output = Path.Combine(work.FullName, "baseline");
        File.WriteAllText(Path.Combine(project, "Program.cs"), "return;");
        File.WriteAllText(Path.Combine(project, "empty.csproj"), EmptyProject);
        Measure.Execute("dotnet", "publish", project, "-c", "Release", "-o", output);
        return Path.Combine(output, "empty");
    }

    private static string Install(DirectoryInfo work, bool isNative)
    {
        string folder = work.CreateSubdirectory(isNative ? "native" : "portable").FullName;
        string feed = Path.Combine(folder, "feed"), tools = Path.Combine(folder, "tools");
        Measure.Execute("dotnet", "pack", "Tool", "-c", "Release", "-o", feed, $"-p:Native={isNative}");
        Measure.Execute("dotnet", "tool", "install", "BnGen.Tool", "--source", feed, "--tool-path", tools);

        // On Windows the command's extension depends on the kind of package.
        return Directory.GetFiles(tools, "bngen*").Single();
    }

    private sealed record Pair(double Empty, double Tool)
    {
        public double Ratio => Tool / Empty;
    }
}
