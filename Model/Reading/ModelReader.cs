namespace BnGen.Model;

internal enum FileFormat
{
    Bnet,
    Sbml,
    Aeon,
    BooleanNet,
}

/// <summary>The one way from a model file to a draft, at compile time and at run time.</summary>
internal static class ModelReader
{
    /// <summary>The format that a file's name settles, if it does.</summary>
    public static FileFormat? FormatByName(string path) =>
        HasEnding(path, ".bnet") ? FileFormat.Bnet
        : HasEnding(path, ".sbml") ? FileFormat.Sbml
        : HasEnding(path, ".aeon") ? FileFormat.Aeon
        : HasEnding(path, ".booleannet") || HasEnding(path, ".booleannet.txt") ? FileFormat.BooleanNet
        : null;

    /// <summary>The format that a user names.</summary>
    public static FileFormat? FormatNamed(string name) => name.IndexOf('.') < 0 ? FormatByName("." + name) : null;

    public static bool HasEnding(string path, string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>The format of a text that is known to be a model.</summary>
    public static FileFormat FormatByContent(SourceFile file)
    {
        for (int line = 0; line < file.LineCount; line++)
        {
            string text = file.Line(line).WithoutComment().Text;
            if (text.Length == 0)
                continue;
            if (text[0] == '<')
                return FileFormat.Sbml;
            if (text[0] == '$' || (text.IndexOf(',') < 0 && (text.Contains("->") || text.Contains("-|") || text.Contains("-?"))))
                return FileFormat.Aeon;
            break;
        }

        return BooleanNetReader.Recognises(file) ? FileFormat.BooleanNet : FileFormat.Bnet;
    }

    public static Fault TooLong(string path) =>
        Fault.Limit(Place.StartOf(path), "The number of characters in this file", ModelLimits.Characters,
            "Simplify or split the model.");

    public static Draft Read(string path, string text, ReadOptions options, CancellationToken cancellation)
    {
        var draft = new Draft(Place.StartOf(path), cancellation) { Options = options };
        try
        {
            if (text.Length > ModelLimits.Characters)
                throw new FaultException(TooLong(path));
            var file = new SourceFile(path, text);
            switch (options.Format ?? FormatByName(path) ?? FormatByContent(file))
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
                default:
                    new BnetReader(draft).Read(file);
                    break;
            }

            if (draft.Variables.Count == 0 && draft.Faults.Count == 0)
                draft.Report(
                    FaultKind.Syntax, draft.Origin, "The file has no rules. Add one for each variable, such as 'a, !b'.");
        }
        catch (FaultException stop)
        {
            draft.Abandon(stop.Fault);
        }

        return draft;
    }
}
