using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using BnGen.Benchmarks;
using BnGen.Core;

if (args is [BaselineProcess.Flag])
{
    BaselineProcess.Serve();
    return 0;
}

// Usage: [GROUP...] [PATH...]. With no group, all run.
// A path is a folder of models for `corpus` and `startup`, or a model for `queries`.
string[] paths = [.. args.Where(argument => Path.Exists(argument.Split('@')[0]) && argument.IndexOfAny(['/', '\\', '.']) >= 0)];
string models = paths.FirstOrDefault(Directory.Exists) ?? Measure.ModelFolder;
var groups = new Dictionary<string, Action>
{
    ["kernels"] = () => BenchmarkRunner.Run(
        [typeof(MyeloidUpdates), typeof(TissueUpdates), typeof(Random300Updates)],
        DefaultConfig.Instance.AddJob(Job.ShortRun.WithIterationCount(5).WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory)),
    ["queries"] = () => QueryRun.Run(paths.Where(path => !Directory.Exists(path))),
    ["dense"] = DenseRun.Run,
    ["sync"] = SynchronousRun.Run,
    ["engines"] = EngineRun.Run,
    ["modules"] = ModuleRun.Run,
    ["holds"] = () => HoldRun.Run(paths.Where(File.Exists)),
    ["screens"] = () => ScreenRun.Run(paths.Where(File.Exists)),
    ["inputs"] = InputRun.Run,
    ["traps"] = () => TrapRun.Run(paths.FirstOrDefault(Directory.Exists) ?? Measure.ModelFolder),
    ["population"] = PopulationRun.Run,
    ["generator"] = () => GeneratorRun.Run(paths.Where(path => !Directory.Exists(path))),
    ["startup"] = () => StartupRun.Run(models),
    ["corpus"] = () => CorpusRun.Run(models),
};
string[] chosen = [.. args.Except(paths)];
if (chosen.FirstOrDefault(name => !groups.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"'{unknown}' is neither a path nor one of the groups: {string.Join(", ", groups.Keys)}.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, {Lanes.Widest}-bit vectors, .NET {Environment.Version}");
foreach (string name in chosen.Length > 0 ? chosen : [.. groups.Keys])
{
    Console.WriteLine($"\n## {name}");
    groups[name]();
}

return 0;
