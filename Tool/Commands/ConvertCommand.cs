using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen convert</c>.</summary>
internal sealed class ConvertCommand : ModelCommand
{
    private readonly OutputFile _output;
    private readonly Option<string> _to = Value(
        "--to", "bnet|sbml|csharp|dot", "The format to write, if the output's name does not tell.");

    public ConvertCommand()
        : base("convert", "Write a model as .bnet, SBML-qual or a C# class, or its influence graph as DOT.",
            "model.sbml -o model.bnet")
    {
        _output = new OutputFile(this);
        Add(_to);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string? path = _output.PathIn(parsed, PathIn(parsed));
        Func<Network, string> write = (parsed.GetValue(_to) ?? Path.GetExtension(path)?.TrimStart('.'))?.ToUpperInvariant() switch
        {
            "BNET" => network => BnetWriter.Write(network, terminal.Error),
            "SBML" or "XML" => SbmlWriter.Write,
            "CSHARP" or "CS" => network => CSharpWriter.Write(network, Path.GetFileNameWithoutExtension(path) ?? network.Name),
            "DOT" or "GV" => network => DotWriter.Write(network, GraphMarks.None),
            _ => throw new ArgumentException("Say what to write: --to bnet, sbml, csharp or dot, or -o with such an ending."),
        };
        OutputFile.Write(path, write(Load(parsed, terminal)), terminal);
        return ExitStatus.Done;
    }
}
