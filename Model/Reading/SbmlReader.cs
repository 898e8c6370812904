using System.Globalization;

namespace BnGen.Model;

/// <summary>Reads the logical models of SBML Level 3's Qualitative Models package.</summary>
internal sealed class SbmlReader(Draft draft, SourceFile file)
{
    public const string QualNamespace = "http://www.sbml.org/sbml/level3/version1/qual/version1";

    private readonly Dictionary<string, SbmlSpecies> _species = new(StringComparer.Ordinal);
    private readonly List<SbmlSpecies> _listed = [];

    /// <summary>Whether the root element is <c>sbml</c> and the qual package is used.</summary>
    public static bool Recognises(string text) => Element.RootName(text) == "sbml" && text.Contains(QualNamespace);

    public void Read()
    {
        Element root = Element.Read(file, draft.Cancellation);
        if (root.Name != "sbml" || root.At("model", "listOfQualitativeSpecies").Count == 0)
            throw root.Stop(FaultKind.Unsupported, "This is not an SBML-qual model: it has no list of qualitative species.");
        SbmlOutline.Check(root);
        List<Element> transitions = root.At("model", "listOfTransitions", "transition");
        ReadSpecies(root.At("model", "listOfQualitativeSpecies", "qualitativeSpecies"), HighestResults(transitions));
        List<Species> all = _listed.ConvertAll(species => species.Levels);
        LevelEncoding.Check(draft, all);

        var rules = new List<KeyValuePair<Element, List<Species>>>();
        foreach (Element transition in transitions)
            draft.Guarded(() => rules.Add(new(transition, DefineOutputs(transition))));
        foreach (var rule in rules.Where(rule => rule.Value.Count > 0))
            draft.Guarded(() => ReadFunction(rule.Key, rule.Value));
        foreach (SbmlSpecies species in _listed)
        {
            DraftVariable lowest = draft.Variables[species.Levels.Variables[0]];
            if (species.MaxLevel == 0)
                lowest.Rule = Circuit.False;
            else if (lowest.Rule is null && species.Levels.IsMultiValued)
                species.Levels.KeepLevel();
            if (species.InitialLevel is int initial)
                species.Levels.StartAt(initial);
        }

        LevelEncoding.Record(draft, all);
        SbmlSpecies.AddAliases(draft, _listed);
    }

    // A species with no maxLevel can stay no higher than its function takes it.
    private static Dictionary<string, int> HighestResults(List<Element> transitions)
    {
        var highest = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (Element transition in transitions)
        {
            int result = TermsOf(transition).Select(term => term.WholeNumber("resultLevel") ?? 0).DefaultIfEmpty().Max();
            foreach (string id in transition.At("listOfOutputs", "output").Select(output => output["qualitativeSpecies"] ?? ""))
                highest[id] = highest.TryGetValue(id, out int other) ? Math.Max(result, other) : result;
        }

        return highest;
    }

    // A species goes by its name, which is what people know it by, unless that would be ambiguous.
    private void ReadSpecies(List<Element> elements, Dictionary<string, int> highestResults)
    {
        ILookup<string?, Element> byLabel = elements
            .SelectMany(element => new[] { element["id"], element["name"] }.Distinct(), (element, label) => (element, label))
            .ToLookup(pair => pair.label, pair => pair.element);
        foreach (Element element in elements)
        {
            draft.Guarded(() =>
            {
                string id = element["id"] is { Length: > 0 } given
                    ? given
                    : throw element.Stop(FaultKind.Syntax, "This species needs an id.");
                string name = element["name"] is { Length: > 0 and <= ModelLimits.NameLength } label
                    && !byLabel[label].Skip(1).Any() && label.IndexOf('\uFFFD') < 0 ? label : id;
                if (_species.ContainsKey(id))
                    throw element.Stop(FaultKind.DuplicateRule, $"The id {Wording.Quote(id)} is used twice. Rename one species.");
                bool isConstant = element["constant"] is "true" or "1";
                int? maxLevel = element.Level("maxLevel");
                int top = maxLevel ?? (!isConstant && highestResults.TryGetValue(id, out int highest) ? highest : 1);
                var levels = new Species(draft, name, top, element.Place);
                var species = new SbmlSpecies(id, element["name"], levels, isConstant, maxLevel, draft.Options)
                {
                    InitialLevel = element.WholeNumber("initialLevel"),
                };
                _species.Add(id, species);
                _listed.Add(species);
                if (species.MaxLevel is int most && IsAbove(element["initialLevel"], most))
                    throw AboveMaxLevel(element, species);
                if (IsAbove(element["initialLevel"], 1))
                    species.RequireBound(element, "starts above level 1");
            });
        }
    }

    private List<Species> DefineOutputs(Element transition)
    {
        List<Element> terms = TermsOf(transition);
        List<Element> inputs = transition.At("listOfInputs", "input");
        List<Element> outputs = transition.At("listOfOutputs", "output");
        if (inputs.Concat(outputs).FirstOrDefault(end => end["transitionEffect"] is "consumption" or "production") is { } petri)
            throw petri.Stop(
                FaultKind.Unsupported, "Petri net transitions are not supported. Use the effects 'none' and 'assignmentLevel'.");
        if (outputs.Count == 0 && terms.Count > 0)
            throw transition.Stop(FaultKind.Syntax, "This transition has no output. Add the species that it sets.");
        foreach (Element input in inputs.Where(input => IsAbove(input["thresholdLevel"], 1)))
            Find(input["qualitativeSpecies"] ?? "", input).RequireBound(input, "has a threshold above 1");

        var targets = new List<Species>();
        foreach (Element output in outputs)
        {
            SbmlSpecies species = Find(output["qualitativeSpecies"] ?? "", output);
            string name = Wording.Quote(species.Name);
            if (species.IsConstant && terms.Exists(term => term.Name == "functionTerm"))
                throw output.Stop(
                    FaultKind.Syntax, $"{name} is constant, so no transition may set it. Make it constant=\"false\".");
            if (species.IsConstant)
                continue;
            if (terms.Find(term => IsAbove(term["resultLevel"], species.MaxLevel ?? double.MaxValue)) is { } tooHigh)
                throw AboveMaxLevel(tooHigh, species);
            if (terms.Count == 0 && inputs.Count > 0)
                throw output.Stop(
                    FaultKind.Unsupported, $"{name} has regulators but an unknown function. Add its function terms.");
            if (terms.Count > 0 && species.Levels.Define(output.Place))
                targets.Add(species.Levels);
        }

        return targets;
    }

    private static List<Element> TermsOf(Element transition) =>
        [.. transition.At("listOfFunctionTerms").SelectMany(list => list.Children)
            .Where(term => term.Name is "functionTerm" or "defaultTerm")];

    // A term gives its level where its condition holds, and the default term gives its own everywhere else.
    private void ReadFunction(Element transition, List<Species> targets)
    {
        ILookup<string?, Element> inputs = transition.At("listOfInputs", "input").ToLookup(input => input["id"]);
        ILookup<string?, Element> outputs = transition.At("listOfOutputs", "output").ToLookup(output => output["id"]);
        var mentions = new List<Mention>();
        var mentioned = new HashSet<int>();
        var math = new MathMl(draft, Operand);
        var levels = new TargetLevel(draft.Circuit);
        int? otherwise = null;
        foreach (Element term in TermsOf(transition))
        {
            int level = term.Level("resultLevel")
                ?? throw term.Stop(FaultKind.Syntax, "This term needs a resultLevel.");
            if (term.Name == "functionTerm")
                levels.Add(level, math.Read(term.At("math") is [var only] ? only : term));
            else if ((otherwise ??= level) != level)
                throw term.Stop(FaultKind.Syntax, "This transition has two default levels. Remove one defaultTerm.");
        }

        levels.Default = otherwise ?? throw transition.Stop(
            FaultKind.Syntax, "This transition has no defaultTerm. Add one, with the level that holds when no term does.");
        foreach (Species target in targets)
            target.MoveTowards(levels, mentions);

        // An id stands for the level of a species, the threshold of an input or the outputLevel of an output.
        MathMl.Value Operand(string id, Element at)
        {
            if (!_species.ContainsKey(id) && inputs.Contains(id))
                return MathMl.Value.Of(NamedLevel([.. inputs[id]], "thresholdLevel", "thresholds"));
            if (!_species.ContainsKey(id) && outputs.Contains(id))
                return MathMl.Value.Of(NamedLevel([.. outputs[id]], "outputLevel", "levels"));
            SbmlSpecies species = Find(id, at);
            int variable = species.Levels.Variables[0];
            if (!species.Levels.IsMultiValued && mentioned.Add(variable))
                mentions.Add(new Mention(variable, at.Place));
            return new MathMl.Value(species.Levels.Ladder, 0, species);
        }
    }

    private static int NamedLevel(List<Element> namesakes, string attribute, string plural)
    {
        Element first = namesakes[0];
        int level = first.Level(attribute) ?? throw first.Stop(FaultKind.Syntax, $"This {first.Name} needs its {attribute}.");
        if (namesakes.Find(other => (other.Level(attribute) ?? level) != level) is { } rival)
            throw rival.Stop(FaultKind.Syntax, $"Two {first.Name}s have this id, and different {plural}. Rename one.");
        return level;
    }

    private SbmlSpecies Find(string id, Element at) => _species.TryGetValue(id, out SbmlSpecies? species)
        ? species
        : throw at.Stop(
            FaultKind.UnknownVariable, $"No species has the id {Wording.Quote(id)}.{Wording.Suggest(id, _species.Keys)}");

    // For the levels that are only evidence, and so need not be well formed.
    private static bool IsAbove(string? text, double level) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number > level;

    private static FaultException AboveMaxLevel(Element at, SbmlSpecies species) => at.Stop(FaultKind.Syntax,
        $"{Wording.Quote(species.Name)} is given a level above its maxLevel of {species.MaxLevel}. Correct one of the two.");
}
