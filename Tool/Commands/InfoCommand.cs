using System.CommandLine;

namespace BnGen.Tool;

/// <summary><c>bngen info</c>.</summary>
internal sealed class InfoCommand : ModelCommand
{
    private readonly Option<bool> _json = Flag("--json", "Print JSON.");

    public InfoCommand()
        : base("info", "Show the variables, the inputs, and the blocks in their order.", "myeloid.bnet") => Add(_json);

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        Network network = Load(parsed, terminal);
        TextWriter output = terminal.Output;
        if (parsed.GetValue(_json))
        {
            JsonOutput.Write(output, json => new StructureJson(json, network).Write());
            return ExitStatus.Done;
        }

        int regulations = network.Compiled.Model.Regulators.Sum(regulators => regulators.Length);
        output.WriteLine($"{Wording.Printable(network.Name)}: {Words.Counted(network.Variables.Count, "variable")}, "
            + $"{Words.Counted(regulations, "regulation")}, {Words.Counted(network.Blocks.Count, "block")}");
        if (Heading.EncodingOf(network) is { } encoding)
            Words.WriteWrapped(output, encoding);
        output.WriteLine();
        Words.WriteWrapped(output, "Variables: ", network.Variables);
        Words.WriteWrapped(output, "Inputs: ", network.Inputs);
        output.WriteLine();
        output.WriteLine("Blocks, each after those that regulate it:");
        var table = new Table(">Block", ">Size", "Variables", "Control nodes");
        for (int i = 0; i < network.Blocks.Count; i++)
        {
            Block block = network.Blocks[i];
            table.Add(Words.Exact(i), Words.Exact(block.Variables.Count), Words.Names(block.Variables),
                Words.Names(block.ControlNodes));
        }

        table.Write(output);
        return ExitStatus.Done;
    }
}
