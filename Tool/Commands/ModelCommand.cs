using System.CommandLine;
using BnGen.Api;

namespace BnGen.Tool;

/// <summary>A command that reads a model file.</summary>
internal abstract class ModelCommand : Command
{
    private readonly Argument<string> _model = new("MODEL")
    {
        Description = "A .bnet, SBML-qual, GINsim, .aeon or BooleanNet file, or a list of rules.",
    };
    private readonly Option<string> _format = new("--format")
    {
        Description = "The model's format, if neither its name nor its content tells.",
        HelpName = ModelReader.FormatNames.Replace(", ", "|", StringComparison.Ordinal),
    };
    private readonly Option<bool> _booleanize = Flag(
        "--booleanize", "Read a multi-valued species X as the variables X_b1, X_b2 and so on, where X_bk means X >= k.");
    private readonly Option<string[]> _disable = Values(
        "--disable", "ID", "Do not report a warning, or waive a wrong sign (BNG0013) or fixed point (BNG0014).");

    protected ModelCommand(string name, string description, string example)
        : base(name, $"{description}\nExample: bngen {name} {example}")
    {
        Add(_model);
        Add(_format);
        Add(_booleanize);
        Add(_disable);
        Add(new System.CommandLine.Help.HelpOption());
    }

    public string PathIn(ParseResult parsed) => parsed.GetRequiredValue(_model);

    /// <summary>The words that name the same model in another command.</summary>
    public string[] ModelWords(ParseResult parsed)
    {
        List<string> words = [PathIn(parsed)];
        if (parsed.GetValue(_format) is { } format)
            words.AddRange(_format.Name, format);
        if (parsed.GetValue(_booleanize))
            words.Add(_booleanize.Name);
        foreach (string ids in parsed.GetValue(_disable) ?? [])
            words.AddRange(_disable.Name, ids);
        return [.. words];
    }

    public abstract ExitStatus Run(ParseResult parsed, Terminal terminal);

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string> Value(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    public static Option<string[]> Values(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName, Arity = ArgumentArity.OneOrMore };

    /// <summary>A whole number from 1 up, or null if the option is absent.</summary>
    public static int? Positive(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0 ? number
        : throw new ArgumentException($"{option.Name} takes a whole number from 1 up, not {Wording.Quote(text)}.");

    protected ReadOptions ReadOptionsIn(ParseResult parsed) => new(Caller.Tool)
    {
        Format = parsed.GetValue(_format) is { } name ? FormatNamed(name) : null,
        Booleanize = parsed.GetValue(_booleanize),
        Disabled = parsed.GetValue(_disable) is { Length: > 0 } ids
            ? Array.ConvertAll(string.Join(',', ids).Split(','), ModelLoader.KindToDisable)
            : [],
    };

    protected string ReadText(ParseResult parsed)
    {
        string path = PathIn(parsed);
        return File.Exists(path)
            ? ModelLoader.ReadModel(path)
            : throw new FileNotFoundException(
                Directory.Exists(path) ? "This is a folder. Name a model file." : "There is no such file.");
    }

    /// <summary>Reads the model and sums up its warnings, but not one about inputs that the caller has dealt with.</summary>
    protected Network<NetworkState> Load(ParseResult parsed, Terminal terminal, Func<Network, bool>? pinsEveryInput = null)
    {
        Network<NetworkState> network = Read(parsed, terminal);
        if (network.Warnings.Count + network.Notes.Count == 0)
            return network;

        // The note on the values of inputs is for an analysis to give, which knows its pins.
        List<Fault> faults = [.. network.Warnings.Concat(network.Notes).Select(diagnostic => diagnostic.Fault)];
        faults.RemoveAll(fault => fault.Kind == FaultKind.DeclaredInput
            || (fault.Kind == FaultKind.NamesWithoutRule && pinsEveryInput?.Invoke(network) == true));
        WarningDigest.Write(terminal.Error, faults, ModelWords(parsed));
        return network;
    }

    // Warnings can wait until the errors are mended.
    private Network<NetworkState> Read(ParseResult parsed, Terminal terminal)
    {
        try
        {
            return ModelLoader.Parse(ReadText(parsed), PathIn(parsed), ReadOptionsIn(parsed), terminal.Interrupt);
        }
        catch (ModelException broken)
        {
            throw new ModelException([.. broken.Diagnostics.Where(diagnostic => diagnostic.IsError)]);
        }
    }

    private static FileFormat FormatNamed(string name) => ModelReader.FormatNamed(name)
        ?? throw new ArgumentException($"{Wording.Quote(name)} is not a format. Write one of {ModelReader.FormatNames}.");
}
