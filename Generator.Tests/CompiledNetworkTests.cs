using Microsoft.CodeAnalysis.Text;

namespace BnGen.Tests;

/// <summary>Networks that the generator and the compiler have really built, against the definitions.</summary>
public class CompiledNetworkTests
{
    [Fact]
    public void Random_networks_from_both_fronts_agree_with_brute_force_at_every_width_in_both_modes()
    {
        RandomNetwork[] networks = [.. Enumerable.Range(0, 30).Select(seed => RandomNetwork.Any(seed, 3 + (seed % 9)))];
        var assembly = new TestProject(
            string.Concat(networks.Select((network, i) => i % 4 < 2 ? AsClass(network, $"N{i}") : "")),
            [.. networks.Select((network, i) => new ModelText($"n{i}.bnet", network.Bnet)).Where((_, i) => i % 4 >= 2)])
                .Build().Load();
        foreach (var (seed, network) in networks.Index())
        {
            var generated = Generated.In(assembly, $"App.N{seed}");
            generated.CheckKernels(network.Update, seed, 40);
            foreach (UpdateMode update in Enum.GetValues<UpdateMode>())
            {
                var truth = new BruteForce(network, new AnalysisOptions { Update = update, Pins = network.Pins(seed) });
                generated.CheckAnalysis(truth);
                if (network.Count <= 6)
                    generated.CheckHolds(new BruteHolds(network, truth), seed);
            }
        }
    }

    [Theory]
    [InlineData(64, 3)]
    [InlineData(65, 3)]
    [InlineData(200, 9)]
    public void States_of_any_width_and_rules_in_many_methods_are_right(int count, int leaves)
    {
        var network = RandomNetwork.Tangled(count, count, leaves);
        Compile(network.Bnet).CheckKernels(network.Update, 1, 20);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(130)]
    public void A_rule_too_long_for_one_method_is_right(int regulators)
    {
        string model = $"x0, maj({string.Join(", ", Enumerable.Range(0, regulators).Select(i => $"x{i}"))})\n" + Models.Lines(
            regulators - 1, i => $"x{i + 1}, x{i}");
        Compile(model).CheckKernels(
            (state, v) =>
                $"{state[..v]}{(v > 0 ? state[v - 1] : 2 * state.Count('1') > regulators ? '1' : '0')}{state[(v + 1)..]}", 1, 30);
    }

    [Fact]
    public void A_pre_image_in_several_methods_is_right()
    {
        var network = RandomNetwork.Tangled(4, 11, leaves: 40);
        Compile(network.Bnet).CheckAnalysis(new BruteForce(network, new AnalysisOptions()));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(150)]
    public void Kernels_queries_and_simulations_allocate_nothing(int more) =>
        Assert.Equal(0, Compile(Models.MyeloidRules + Models.Lines(more, i => $"t{i}, GATA1 & !PU1")).Allocations());

    [Fact]
    public void Each_way_of_saving_a_model_compiles_to_the_same_network()
    {
        Build build = new TestProject("", [.. Forms.OfTheSwitch.Select((form, i) =>
            new ModelText(form.Key, SourceText.From(new MemoryStream(form.Value)), $"ClassName=Form{i}"))]).Build();
        Assert.Empty(build.Diagnostics);
        var assembly = build.Load();
        Assert.All(Enumerable.Range(0, Forms.OfTheSwitch.Count),
            i => Assert.Equal(["1100", "1010"], Generated.In(assembly, $"App.Form{i}").Tables()));
    }

    [Fact]
    public void Fuzzed_files_never_crash_the_generator_or_break_the_code_that_it_writes()
    {
        foreach (var files in Fuzzer.Files(240).Chunk(60))
            Assert.Empty(new TestProject("", [.. files.Select((file, i) => new ModelText($"{i}-{file.Path}", file.Text))])
                .Build().CompilerFaults);
    }

    [Fact]
    public void A_class_written_by_the_tool_has_the_same_functions()
    {
        string[] models =
        [
            Models.Myeloid, "NF-κB, !State & class\nState, NF-κB ^ t0\nclass, 1\nModel, Model",
            RandomNetwork.Tangled(1, 8, leaves: 60).Bnet.Replace('v', 't'),
        ];
        foreach (string model in models)
        {
            var generated = Generated.In(
                new TestProject(ToolRun.Of(model, "convert --to csharp").Output).Build().Load(), "Model");
            Assert.Equal(Network.Parse(model).Variables, generated.Network.Variables);
            Assert.Equal(Models.Tables(Network.Parse(model)), generated.Tables());
        }
    }

    [FolderFact]
    public void Every_model_in_a_folder_compiles_cleanly_and_agrees_with_the_interpreter()
    {
        string[] paths = Directory.GetFiles(FolderFactAttribute.Folder!);
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            var interpreted = Network.Load(path);
            var generated = Generated.In(
                new TestProject("", new ModelText(path, File.ReadAllText(path), "ClassName=Model")).Build().Load(), "App.Model");
            generated.CheckKernels((state, v) => interpreted.Update(NetworkState.Parse(state), v).ToString(), 1, 12);
        });
    }

    private static Generated Compile(string model) =>
        Generated.In(new TestProject("", new ModelText("model.bnet", model)).Build().Load(), "App.Model");

    private static string AsClass(RandomNetwork network, string name) =>
        $"namespace App {{ [BooleanNetwork] public static partial class {name} {{\n"
        + string.Concat(network.Rules.Select((rule, v) =>
            $"[Rule] static bool v{v}({string.Join(", ", rule.Variables.Select(u => $"bool v{u}"))}) => {rule};\n")) + "} }\n";

    private sealed class FolderFactAttribute : FactAttribute
    {
        public FolderFactAttribute() => Skip = Folder is null ? "Set BNGEN_MODELS to a folder of model files." : null;

        public static string? Folder => Environment.GetEnvironmentVariable("BNGEN_MODELS");
    }
}
