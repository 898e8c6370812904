namespace BnGen.Model;

internal enum FileFormat
{
    Bnet,
    Sbml,
    Aeon,
    BooleanNet,
    Rules,
    Ginml,
}

/// <summary>The one way from a model file to a draft, at compile time and at run time.</summary>
internal static class ModelReader
{
    /// <summary>What <see cref="FormatNamed"/> takes.</summary>
    public const string FormatNames = "bnet, sbml, aeon, booleannet, rules, ginml";

    /// <summary>The format that a file's name settles, if it does.</summary>
    public static FileFormat? FormatByName(string path) =>
        HasEnding(path, ".bnet") ? FileFormat.Bnet
        : HasEnding(path, ".sbml") ? FileFormat.Sbml
        : HasEnding(path, ".aeon") ? FileFormat.Aeon
        : HasEnding(path, ".booleannet") || HasEnding(path, ".booleannet.txt") ? FileFormat.BooleanNet
        : HasEnding(path, ".ginml") || HasEnding(path, ".zginml") ? FileFormat.Ginml
        : HasEnding(path, ".boolfunctions") ? FileFormat.Rules
        : null;

    /// <summary>The format that a user names. Too many other files end in .rules for that ending to settle it.</summary>
    public static FileFormat? FormatNamed(string name) =>
        name.Equals("rules", StringComparison.OrdinalIgnoreCase) ? FileFormat.Rules
        : name.IndexOf('.') < 0 ? FormatByName("." + name)
        : null;

    public static bool HasEnding(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>The format of a text that is known to be a model.</summary>
    public static FileFormat FormatByContent(SourceFile file)
    {
        List<Cell> lines = file.FirstLines();
        string first = lines.Count > 0 ? lines[0].Text : "";
        if (first.StartsWith("<", StringComparison.Ordinal))
            return Element.RootName(file.Text) == "gxl" ? FileFormat.Ginml : FileFormat.Sbml;
        bool hasArrow = first.Contains("->") || first.Contains("-|") || first.Contains("-?");
        if (first.StartsWith("$", StringComparison.Ordinal) || (hasArrow && first.IndexOf(',') < 0))
            return FileFormat.Aeon;
        if (BooleanNetReader.Recognises(file))
            return FileFormat.BooleanNet;

        // Most lines decide, so that a title or a slip in the first gets an error of its own.
        if (2 * lines.Count(EquationReader.IsRule) <= lines.Count)
            return FileFormat.Bnet;
        bool hasStar = Enumerable.Range(0, file.LineCount)
            .Any(line => BooleanNetReader.IsRule(file.Line(line).WithoutComment().Text));
        return hasStar ? FileFormat.BooleanNet : FileFormat.Rules;
    }

    public static Fault TooLong(string path) =>
        Fault.Limit(Place.StartOf(path), "The number of characters in this file", ModelLimits.Characters,
            "Simplify or split the model.");

    /// <summary>A draft that has only a fault of the whole file.</summary>
    public static Draft Refuse(Fault fault, CancellationToken cancellation)
    {
        var draft = new Draft(fault.Place, cancellation);
        draft.Abandon(fault);
        return draft;
    }

    public static Draft Read(string path, string text, ReadOptions options, CancellationToken cancellation)
    {
        if (text.Length > ModelLimits.Characters)
            return Refuse(TooLong(path), cancellation);
        var file = new SourceFile(path, text);
        var draft = new Draft(Place.StartOf(path), cancellation) { Options = options };
        try
        {
            Read(draft, file, options.Format ?? FormatByName(path) ?? FormatByContent(file));
        }
        catch (FaultException stop)
        {
            draft.Abandon(stop.Fault);
        }

        if (draft.Variables.Count == 0 && draft.Faults.Count == 0)
            draft.Report(FaultKind.Syntax, draft.Origin, "The file has no rules. Add one for each variable, such as 'a, !b'.");
        bool hasFailed = draft.Faults.Exists(fault => fault.IsError);
        return hasFailed && ForeignFormats.Identify(file) is { } foreign ? Refuse(foreign, cancellation) : draft;
    }

    private static void Read(Draft draft, SourceFile file, FileFormat format)
    {
        switch (format)
        {
            case FileFormat.Sbml:
                new SbmlReader(draft, file).Read();
                break;
            case FileFormat.Aeon:
                new AeonReader(draft).Read(file);
                break;
            case FileFormat.BooleanNet:
                new BooleanNetReader(draft).Read(file);
                break;
            case FileFormat.Rules:
                new EquationReader(draft).Read(file);
                break;
            case FileFormat.Ginml:
                new GinmlReader(draft, file).Read();
                break;
            default:
                new BnetReader(draft).Read(file);
                break;
        }
    }
}
