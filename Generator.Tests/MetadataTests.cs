using System.Diagnostics;
using System.Text.Json;

namespace BnGen.Tests;

/// <summary>Takes item metadata the whole way: through MSBuild, the compiler's settings and the generator.</summary>
public class MetadataTests
{
    private const string Prefix = "build_metadata.additionalfiles.bngen";
    private const string Twins = "y, EGF & !Egf\nEGF, EGF\nEgf, Egf";

    [Fact]
    public async Task Each_file_gets_the_whole_of_its_own_metadata()
    {
        string odd = Forms.Sbml(["y", Species("a", "IL#2"), Species("b", "5`'UTR"), Species("c", "PI(3;4)")], "");
        Build build = await Through(
            """
            <AdditionalFiles Include="upper.bnet" Pins="EGF=1" ClassName="Net" />
            <AdditionalFiles Include="lower.bnet" Pins="Egf=1" ClassName="NET" />
            <AdditionalFiles Include="odd.sbml" Inputs="IL#2" Pins="IL#2=1;5`'UTR=0;PI(3;4)=1" />
            <AdditionalFiles Include="a#b/lines.bnet">
              <Pins>
                EGF=1
                Egf=0
              </Pins>
              <Namespace>
                Lab
              </Namespace>
            </AdditionalFiles>
            <AdditionalFiles Include="same.bnet;same.bnet" Pins="EGF=1;Egf=1" />
            <AdditionalFiles Include="api.json" Format="openapi" Namespace="One" Pin="1" />
            <AdditionalFiles Include="api.json" Format="openapi" Namespace="Two" />
            """,
            ("upper.bnet", Twins), ("lower.bnet", Twins), ("odd.sbml", odd), ("a#b/lines.bnet", Twins), ("same.bnet", Twins),
            ("api.json", "{}"));
        var assembly = build.Load();
        Assert.Equal(
            ["y Egf", "y EGF", "y", "y", "y"],
            new[] { "App.Net", "App.NET", "App.Odd", "Lab.Lines", "App.Same" }
                .Select(name => string.Join(' ', Generated.In(assembly, name).Network.Variables)));

        static string Species(string id, string name) => $"<q:qualitativeSpecies q:id='{id}' q:name=\"{name}\"/>";
    }

    [Fact]
    public async Task Metadata_that_would_be_lost_is_an_error()
    {
        Build build = await Through(
            """
            <AdditionalFiles Include="twice.bnet" />
            <AdditionalFiles Include="./twice.bnet" ClassName="Knockout" Pins="p=0" />
            <AdditionalFiles Include="cut.bnet" ClassName="Cut#Off" />
            <AdditionalFiles Include="slip.bnet" Pin="p=0" />
            """, ("twice.bnet", Models.Switch), ("cut.bnet", Models.Switch), ("slip.bnet", Models.Switch));
        Assert.Equal("BNG0015 BNG0015 BNG0015", build.Ids);
        string messages = string.Join('\n', build.Diagnostics.Select(diagnostic => diagnostic.GetMessage(null)));
        Assert.All(["listed twice", "'Cut#Off' cannot be a ClassName", "Write 'Pins'"], part => Assert.Contains(part, messages));
    }

    [Fact]
    public async Task An_archive_reaches_the_generator_with_its_metadata()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("it's (a).zginml"), Forms.Zginml(Forms.GinsimSwitch));
        File.WriteAllBytes(folder.PathOf("levels.ZGINML"), Forms.Zginml(Forms.Ginml(Forms.Node("p", top: 2))));
        Build build = await Through(
            folder,
            """
            <AdditionalFiles Include="it's (a).zginml" ClassName="Switch" />
            <AdditionalFiles Include="levels.ZGINML" Booleanize="true" />
            """, ("it's (a).zginml", ""), ("levels.ZGINML", ""));
        var assembly = build.Load();
        Assert.Equal(["1100", "1010"], Generated.In(assembly, "App.Switch").Tables());
        Assert.Equal(["p_b1", "p_b2"], Generated.In(assembly, "App.Levels").Network.Variables);
    }

    private static async Task<Build> Through(string items, params (string Name, string Text)[] files)
    {
        using var folder = new TempFolder();
        return await Through(folder, items, files);
    }

    private static async Task<Build> Through(TempFolder folder, string items, params (string Name, string Text)[] files)
    {
        string project = folder.Write("App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
              <Import Project="{Path.Combine(AppContext.BaseDirectory, "BnGen.targets")}" />
            </Project>
            """);
        string[] arguments =
        [
            "msbuild", project, "-nodeReuse:false", "-target:GenerateMSBuildEditorConfigFile",
            "-getProperty:MSBuildProjectDirectory,GeneratedMSBuildEditorConfigFile",
        ];
        using Process msbuild = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string output = await msbuild.StandardOutput.ReadToEndAsync();
        await msbuild.WaitForExitAsync();
        Assert.True(msbuild.ExitCode == 0, output);

        JsonElement properties = JsonElement.Parse(output).GetProperty("Properties");
        string root = properties.GetProperty("MSBuildProjectDirectory").GetString()!;
        string path = Path.Combine(root, properties.GetProperty("GeneratedMSBuildEditorConfigFile").GetString()!);
        var settings = AnalyzerConfigSet.Create(new[] { AnalyzerConfig.Parse(await File.ReadAllTextAsync(path), path) });
        return new TestProject("", [.. files.Select(file => Load(Path.Combine(root, file.Name), file.Text))]).Build();

        ModelText Load(string file, string text) => new(file, text,
        [
            .. settings.GetOptionsForSourcePath(file).AnalyzerOptions
                .Where(option => option.Key.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(option => $"{option.Key[Prefix.Length..]}={option.Value}"),
        ]);
    }
}
