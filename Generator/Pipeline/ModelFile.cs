using Microsoft.CodeAnalysis.Text;

namespace BnGen.Generator;

/// <summary>A class's reference to a model file, with the inputs that the class accepts.</summary>
internal sealed record Binding(string Path, EquatableList<string> Inputs)
{
    /// <summary>The files that a path names: those that end with it, or else with it ignoring case.</summary>
    public static List<string> Match(string wanted, IEnumerable<string> paths)
    {
        string ending = "/" + string.Join("/", wanted.Split('/', '\\').SkipWhile(part => part is "" or "." or ".."));
        List<string> loose = [.. paths.Where(path => Ends(path, StringComparison.OrdinalIgnoreCase)).Distinct()];
        return loose.Exists(path => Ends(path, StringComparison.Ordinal))
            ? loose.FindAll(path => Ends(path, StringComparison.Ordinal))
            : loose;

        bool Ends(string path, StringComparison comparison) => ("/" + path.Replace('\\', '/')).EndsWith(ending, comparison);
    }
}

/// <summary>An additional file, with all that reading it depends on.</summary>
/// <param name="Text">The file. The compiler gives a new object when its content changes.</param>
/// <param name="Settings">Its metadata.</param>
/// <param name="IsBound">Whether a class names it, so that it is a model and gets no class of its own.</param>
/// <param name="Accepted">The inputs that those classes accept, or else the user's part of its own class.</param>
internal sealed record FileInput(AdditionalText Text, FileSettings Settings, bool IsBound, EquatableList<string> Accepted);

/// <summary>A model file that has been read and checked.</summary>
internal sealed record ModelFile(
    string Path, FileSettings Settings, bool IsBound, NetworkModel Model, EquatableList<Pin> Pins, EquatableList<Fault> Faults)
{
    /// <summary>Reads a file, or returns null if it is not a model.</summary>
    public static ModelFile? Read(FileInput input, CancellationToken cancellation)
    {
        string path = input.Text.Path, named = input.Settings.Format;

        // Other tools have Format metadata too, so only one of our own formats makes a file a model.
        bool isKnown = input.IsBound || (ModelReader.FormatNamed(named) ?? ModelReader.FormatByName(path)) is not null;
        if (named.Equals("none", StringComparison.OrdinalIgnoreCase) || (!isKnown && !IsRecognised(input.Text, cancellation)))
            return null;

        Draft draft = ReadDraft(input.Text, input.Settings, cancellation);
        List<Pin> pins = draft.IsAbandoned ? [] : ReadSettings(draft, input.Settings);
        foreach (Pin pin in pins)
            draft.Variables[pin.Variable].Initial = null;
        draft.AcceptedInputs.UnionWith(input.Accepted);
        NetworkModel model = ModelBuilder.Build(draft);
        return new ModelFile(
            path, input.Settings, input.IsBound, model, [.. pins], [.. draft.Faults.OrderBy(fault => fault.Place.Start)]);
    }

    private static Draft ReadDraft(AdditionalText file, FileSettings settings, CancellationToken cancellation)
    {
        try
        {
            var options = new ReadOptions(Caller.Build)
            {
                Format = FormatOf(file.Path, settings.Format),
                Booleanize = IsBooleanized(file.Path, settings.Booleanize),
            };
            string text = ModelReader.HasEnding(file.Path, ".zginml")
                ? ArchiveText.Read(file.Path, settings.Archive)
                : TextOf(file, cancellation);
            return ModelReader.Read(file.Path, text, options, cancellation);
        }
        catch (FaultException stop)
        {
            return ModelReader.Refuse(stop.Fault, cancellation);
        }
    }

    private static FileFormat? FormatOf(string path, string named) => named.Length == 0
        ? null
        : ModelReader.FormatNamed(named)
            ?? throw WrongSetting(path, $"{Wording.Quote(named)} is not a Format. Write {ModelReader.FormatNames} or none.");

    private static bool IsBooleanized(string path, string value) => value.ToUpperInvariant() switch
    {
        "TRUE" => true,
        "FALSE" or "" => false,
        _ => throw WrongSetting(path, $"Booleanize takes true or false, not {Wording.Quote(value)}."),
    };

    private static string TextOf(AdditionalText file, CancellationToken cancellation)
    {
        if (file.GetText(cancellation) is not { } text)
        {
            throw new FaultException(ForeignFormats.IdentifyByName(file.Path) ?? new Fault(
                FaultKind.FileNotFound, Place.StartOf(file.Path), "The file cannot be read. Check that it exists and is text."));
        }

        return text.Length <= ModelLimits.Characters ? text.ToString() : throw new FaultException(ModelReader.TooLong(file.Path));
    }

    private static FaultException WrongSetting(string path, string message) =>
        new(new Fault(FaultKind.WrongSetting, Place.StartOf(path), message));

    private static bool IsRecognised(AdditionalText file, CancellationToken cancellation)
    {
        bool isXml = ModelReader.HasEnding(file.Path, ".xml");
        if ((!isXml && !ModelReader.HasEnding(file.Path, ".txt")) || file.GetText(cancellation) is not { } text)
            return false;
        string start = text.ToString(new TextSpan(0, Math.Min(text.Length, ModelLimits.Characters)));
        return isXml ? SbmlReader.Recognises(start) : BooleanNetReader.Recognises(new SourceFile(file.Path, start));
    }

    private static List<Pin> ReadSettings(Draft draft, FileSettings settings)
    {
        if (settings.IsListedTwice)
        {
            draft.Report(FaultKind.WrongSetting, draft.Origin,
                "This file is listed twice with a different Namespace, ClassName or Pins, but can have only one of each. "
                    + "Use Update in place of the second Include, or give each variant a class with [BooleanNetwork] and [Pin].");
        }

        if (settings.HasPin)
            draft.Report(FaultKind.WrongSetting, draft.Origin, "The metadata 'Pin' has no effect. Write 'Pins'.");

        var pins = new List<Pin>();
        foreach (string input in Directives.Items(settings.Inputs))
            Accept(input, "Inputs");
        foreach (string item in Directives.Items(settings.Pins))
        {
            string[] parts = Array.ConvertAll(item.Split('='), part => part.Trim());
            if (parts.Length != 2 || parts[1] is not ("0" or "1") || pins.Exists(pin => pin.Variable == Resolve(parts[0])))
                draft.Report(FaultKind.WrongSetting, draft.Origin,
                    $"{Wording.Quote(item)} in Pins must be NAME=0 or NAME=1, once for each name.");
            else if (Accept(parts[0], "Pins") is int variable)
                pins.Add(new Pin(variable, parts[1] == "1"));
        }

        if (pins.Count > 0 && pins.Count == draft.Variables.Count)
            draft.Report(FaultKind.WrongSetting, draft.Origin, "Pins leaves no variable. Remove one from it.");
        return pins;

        int? Accept(string name, string metadata)
        {
            draft.AcceptedInputs.Add(name);
            if (Resolve(name) is int variable)
                return variable;

            // A broken rule hides the names that only it uses.
            bool isWhole = draft.Faults.TrueForAll(fault => !fault.IsError || fault.Place == draft.Origin);
            if (draft.Facts.FindAlias(name) is { } shared)
                draft.Report(Fault.Ambiguous(shared, draft.Origin, v => draft.Variables[v].Name));
            else if (isWhole && (name, metadata) != ("*", "Inputs"))
                draft.Report(Fault.Unknown(new NameAt(name, draft.Origin), draft.Variables.Select(known => known.Name),
                    $"Remove it from {metadata}."));
            return null;
        }

        int? Resolve(string name) =>
            draft.Find(name) ?? (draft.Facts.FindAlias(name) is { Variables: [int only] } ? only : null);
    }
}

/// <summary>A variable that the project file replaces with a constant.</summary>
internal sealed record Pin(int Variable, bool Value);
