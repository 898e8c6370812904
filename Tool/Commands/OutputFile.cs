using System.CommandLine;
using System.Text;
using BnGen.Index;

namespace BnGen.Tool;

/// <summary>The <c>-o</c> option.</summary>
internal sealed class OutputFile
{
    private readonly Option<string> _path = new(
        "--output", "-o")
    { Description = "The file to write. The default is standard output.", HelpName = "FILE" };

    public OutputFile(Command command) => command.Add(_path);

    /// <summary>Writes a whole file or, on failure, leaves the old one as it was.</summary>
    public static void Write(string? path, string text, Terminal terminal)
    {
        if (path is null)
            terminal.Output.Write(text);
        else
            AtomicFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>The path, checked before any long work is done for it.</summary>
    public string? PathIn(ParseResult parsed, string model)
    {
        if (parsed.GetValue(_path) is not { } path)
            return null;
        if (AtomicFile.Resolve(path) == AtomicFile.Resolve(model))
            throw new ArgumentException("The output would replace the model. Give it another name.");
        return Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) && !Directory.Exists(path)
            ? path
            : throw new DirectoryNotFoundException($"Cannot write {Wording.Quote(path)}. Name a file in a folder that exists.");
    }
}
