using System.Text.Json.Nodes;
using BnGen.Tool;

namespace BnGen.Testing;

/// <summary>A folder that is deleted afterwards.</summary>
internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("bngen").FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

/// <summary>One run of the tool, in this process.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>Runs a command line, split at spaces, with a model's file put after the command.</summary>
    public static ToolRun Of(string model, string line, string file = "model.bnet", CancellationToken interrupt = default)
    {
        using var folder = new TempFolder();
        string[] words = line.Split(' ');
        ToolRun run = Of([words[0], folder.Write(file, model), .. words[1..]], interrupt);
        return run with { Error = run.Error.Replace(folder.Root + Path.DirectorySeparatorChar, "", StringComparison.Ordinal) };
    }

    public static ToolRun Of(string[] arguments, CancellationToken interrupt = default)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        int status = Cli.Run(arguments, new Terminal(output, error, IsInteractive: false, interrupt));
        return new ToolRun(status, output.ToString(), error.ToString());
    }
}
