using System.CommandLine;
using BnGen.Index;

namespace BnGen.Tool;

/// <summary><c>bngen merge</c>.</summary>
internal sealed class MergeCommand : Command
{
    private readonly Argument<string[]> _shards = new("SHARD")
    {
        Description = "The CSV or JSON files of 'bngen screen --shard', in any order.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write. The default is standard output.",
        HelpName = "FILE",
    };

    public MergeCommand()
        : base("merge", "Join the shards of a screen into the file that one run would write.\n"
            + "Example: bngen merge 1.csv 2.csv 3.csv -o screen.csv")
    {
        Add(_shards);
        Add(_output);
        Add(new System.CommandLine.Help.HelpOption());
    }

    public ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        string[] files = Array.ConvertAll(parsed.GetRequiredValue(_shards), InputFile.Existing);
        string? path = parsed.GetValue(_output);
        if (path is not null && files.Select(AtomicFile.Resolve).Contains(AtomicFile.Resolve(path)))
            throw new ArgumentException("The output would replace a shard. Give it another name.");
        var shards = new ShardSet(files);
        ScreenForms.Agreeing(shards.Form, path);

        // Every shard is read through first, so that nothing is written for a set that is refused.
        long unanswered = shards.Join(TextWriter.Null, terminal.Interrupt);
        if (path is null)
            shards.Join(terminal.Output, terminal.Interrupt);
        else
            AtomicFile.Write(path, WriteTo);
        return ScreenWords.Conclude(unanswered, terminal);

        void WriteTo(Stream stream)
        {
            using StreamWriter writer = ScreenFile.WriterOn(stream);
            shards.Join(writer, terminal.Interrupt);
        }
    }
}
