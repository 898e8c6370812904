using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace BnGen.Model;

/// <summary>Reads the Boolean part of SBML Level 3's Qualitative Models package.</summary>
internal sealed class SbmlReader(Draft draft, SourceFile file)
{
    public const string QualNamespace = "http://www.sbml.org/sbml/level3/version1/qual/version1";

    private readonly Dictionary<string, Species> _species = new(StringComparer.Ordinal);
    private readonly List<Species> _listed = [];

    /// <summary>Whether the root element is <c>sbml</c> and the qual package is used.</summary>
    public static bool Recognises(string text)
    {
        try
        {
            using XmlReader reader = Open(text);
            return reader.MoveToContent() == XmlNodeType.Element && reader.LocalName == "sbml" && text.Contains(QualNamespace);
        }
        catch (XmlException)
        {
            return false;
        }
    }

    public void Read()
    {
        XElement root = Load();
        if (root.Name.LocalName != "sbml" || Children(root, "model", "listOfQualitativeSpecies").FirstOrDefault() is not { } list)
            throw Stop(FaultKind.Unsupported, root, "This is not an SBML-qual model: it has no list of qualitative species.");
        ReadSpecies([.. Children(list, "qualitativeSpecies")]);

        var rules = new List<KeyValuePair<XElement, List<DraftVariable>>>();
        foreach (XElement transition in Children(root, "model", "listOfTransitions", "transition"))
            Guarded(() => rules.Add(new(transition, DefineOutputs(transition))));
        foreach (var rule in rules.Where(rule => rule.Value.Count > 0))
            Guarded(() => ReadFunction(rule.Key, rule.Value));
        foreach (Species species in _listed)
            draft.Use(species.Name, species.Place);
    }

    // A DTD is skipped, so no entity is ever defined, fetched or expanded.
    private static XmlReader Open(string text) => XmlReader.Create(
        new StringReader(text), new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreWhitespace = true });

    private static IEnumerable<XElement> Children(XElement parent, params string[] path) => path.Aggregate<string, IEnumerable<XElement>>(
        [parent], (level, name) => level.Elements().Where(child => child.Name.LocalName == name));

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value.Trim();

    private XElement Load()
    {
        try
        {
            using (XmlReader scan = Open(file.Text))
            {
                while (scan.Read())
                {
                    if (scan.Depth > ModelLimits.Nesting)
                        throw new FaultException(Fault.Limit(draft.Origin, "The nesting of this file", ModelLimits.Nesting, "Flatten its rules."));
                }
            }

            using XmlReader reader = Open(file.Text);
            return XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error)
        {
            throw new FaultException(new Fault(FaultKind.Syntax, file.Place(error.LineNumber - 1, error.LinePosition - 1, 0),
                "The XML is not well formed: " + Wording.Printable(error.Message)));
        }
    }

    // A species goes by its name, which is what people know it by, unless that would be ambiguous.
    private void ReadSpecies(List<XElement> elements)
    {
        ILookup<string?, XElement> byLabel = elements
            .SelectMany(element => new[] { Attribute(element, "id"), Attribute(element, "name") }.Distinct(), (element, label) => (element, label))
            .ToLookup(pair => pair.label, pair => pair.element);
        foreach (XElement element in elements)
        {
            Guarded(() =>
            {
                string id = Attribute(element, "id") is { Length: > 0 } given ? given : throw Stop(FaultKind.Syntax, element, "This species needs an id.");
                string name = Attribute(element, "name") is { Length: > 0 and <= ModelLimits.NameLength } label
                    && !byLabel[label].Skip(1).Any() && label.IndexOf('\uFFFD') < 0 ? label : id;
                if (_species.ContainsKey(id))
                    throw Stop(FaultKind.DuplicateRule, element, $"The id {Wording.Quote(id)} is used twice. Rename one species.");
                var species = new Species(name, Attribute(element, "constant") is "true" or "1", Level(element, "maxLevel") > 1, PlaceOf(element));
                _species.Add(id, species);
                _listed.Add(species);
                draft.AcceptedInputs.Add(name);
                if (species.IsMultiValued)
                    throw MultiValued(element, name);
            });
        }
    }

    private List<DraftVariable> DefineOutputs(XElement transition)
    {
        List<XElement> terms = [.. Children(transition, "listOfFunctionTerms").Elements().Where(IsTerm)];
        List<XElement> inputs = [.. Children(transition, "listOfInputs", "input")];
        List<XElement> outputs = [.. Children(transition, "listOfOutputs", "output")];
        if (inputs.Concat(outputs).FirstOrDefault(end => Attribute(end, "transitionEffect") is "consumption" or "production") is { } petri)
            throw Stop(FaultKind.Unsupported, petri, "Petri net transitions are not supported. Use the effects 'none' and 'assignmentLevel'.");

        var targets = new List<DraftVariable>();
        foreach (XElement output in outputs)
        {
            Species species = Find(Attribute(output, "qualitativeSpecies") ?? "", output);
            string name = Wording.Quote(species.Name);
            if (species.IsConstant && terms.Exists(term => term.Name.LocalName == "functionTerm"))
                throw Stop(FaultKind.Syntax, output, $"{name} is constant, so no transition may set it. Make it constant=\"false\".");
            if (species.IsConstant || species.IsMultiValued)
                continue;
            if (terms.Count == 0 && inputs.Count > 0)
                throw Stop(FaultKind.Unsupported, output, $"{name} has regulators but an unknown function. Add its function terms.");
            if (terms.Count > 0 && draft.Define(species.Name, PlaceOf(output)) is { } target)
                targets.Add(target);
        }

        return targets;
    }

    private static bool IsTerm(XElement element) => element.Name.LocalName is "functionTerm" or "defaultTerm";

    // A term gives its level where its condition holds, and the default term gives its own everywhere else.
    private void ReadFunction(XElement transition, List<DraftVariable> targets)
    {
        Circuit circuit = draft.Circuit;
        ILookup<string?, XElement> inputs = Children(transition, "listOfInputs", "input").ToLookup(input => Attribute(input, "id"));
        var mentions = new List<Mention>();
        var mentioned = new HashSet<int>();
        var math = new MathMl(circuit, Operand, Stop);
        int[] levels = [Circuit.False, Circuit.False];
        int? otherwise = null;
        foreach (XElement term in Children(transition, "listOfFunctionTerms").Elements().Where(IsTerm))
        {
            int level = Level(term, "resultLevel") ?? throw Stop(FaultKind.Syntax, term, "This term needs a resultLevel of 0 or 1.");
            if (level > 1)
                throw MultiValued(term, targets[0].Name);
            if (term.Name.LocalName == "defaultTerm")
                otherwise = level;
            else
                levels[level] = circuit.Or(levels[level], math.Read(Children(term, "math").FirstOrDefault() ?? term));
        }

        if (otherwise is null)
            throw Stop(FaultKind.Syntax, transition, "This transition has no defaultTerm. Add one, with the level that holds when no term does.");
        foreach (DraftVariable target in targets)
        {
            draft.Reserve(0, target.Place);
            target.Rule = otherwise == 1 ? circuit.Not(levels[0]) : levels[1];
            target.Conflict = circuit.And(levels[0], levels[1]);
            target.Mentions.AddRange(mentions);
        }

        // The id of an input stands for its threshold, and the id of a species for its level.
        MathMl.Value Operand(string id, XElement at)
        {
            if (!_species.ContainsKey(id) && inputs[id].FirstOrDefault() is { } input)
                return MathMl.Value.Of(Level(input, "thresholdLevel") ?? throw Stop(FaultKind.Syntax, input, "This input needs a thresholdLevel."));
            Species species = Find(id, at);
            int variable = draft.Use(species.Name, species.Place);
            if (!species.IsMultiValued && mentioned.Add(variable))
                mentions.Add(new Mention(variable, PlaceOf(at)));
            return new MathMl.Value(circuit.Variable(variable), 0);
        }
    }

    private Species Find(string id, XElement at) => _species.TryGetValue(id, out Species? species)
        ? species
        : throw Stop(FaultKind.UnknownVariable, at, $"No species has the id {Wording.Quote(id)}.{Wording.Suggest(id, _species.Keys)}");

    private int? Level(XElement element, string name) =>
        Attribute(element, name) is not { } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int level) ? level
        : throw Stop(FaultKind.Syntax, element, $"The {name} {Wording.Quote(text)} is not a whole number. Write 0 or 1.");

    private FaultException MultiValued(XElement at, string name) => Stop(FaultKind.Unsupported, at,
        $"{Wording.Quote(name)} is multi-valued, and only levels 0 and 1 are supported. Booleanise the model first, as bioLQM can.");

    private void Guarded(Action read)
    {
        try
        {
            if (!draft.IsAbandoned)
                read();
        }
        catch (FaultException stop) when (stop.Fault.Kind != FaultKind.LimitPassed)
        {
            draft.Report(stop.Fault);
        }
    }

    private FaultException Stop(FaultKind kind, XElement at, string message) => new(new Fault(kind, PlaceOf(at), message));

    // The element's name as written, with its prefix.
    private Place PlaceOf(XElement element)
    {
        IXmlLineInfo info = element;
        int start = file.Place(info.LineNumber - 1, info.LinePosition - 1, 0).Start, end = start;
        while (end < file.Text.Length && (Lexer.IsWordCharacter(file.Text[end]) || file.Text[end] == ':'))
            end++;
        return file.Place(start, end - start);
    }

    private sealed record Species(string Name, bool IsConstant, bool IsMultiValued, Place Place);
}
