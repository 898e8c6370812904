namespace BnGen.Model;

/// <summary>Reads GINsim's regulatory graphs, with logical parameters and expressions.</summary>
internal sealed class GinmlReader(Draft draft, SourceFile file)
{
    private readonly Circuit _circuit = draft.Circuit;
    private readonly Dictionary<string, Node> _nodes = new(StringComparer.Ordinal);

    // A parameter is as long as its node has regulators, however short its text is.
    private long _parameterLengths;

    public void Read()
    {
        Element root = Element.Read(file, draft.Cancellation);
        if (root.Name != "gxl" || root.At("graph") is not [var graph] || graph["class"] is not (null or "regulatory"))
            throw root.Stop(FaultKind.Unsupported, "This is not a GINsim model: it has no regulatory graph.");
        RefuseSlips(graph, "node", "edge");

        List<Node> nodes = InOrder(graph.At("node").ConvertAll(ReadNode), graph["nodeorder"] ?? "");
        List<Species> all = nodes.ConvertAll(node => node.Species);
        LevelEncoding.Check(draft, all);
        if (draft.IsAbandoned)
            return;
        foreach (Species species in all)
            species.Define(species.Place);

        foreach (Element edge in graph.At("edge"))
            End(edge, "to").Regulators.Add(End(edge, "from").Species, edge);
        foreach (Node node in nodes)
            draft.Guarded(() => ReadFunction(node));
        LevelEncoding.Record(draft, all);
    }

    private Node ReadNode(Element element)
    {
        string id = element["id"] is { Length: > 0 } given
            ? given
            : throw element.Stop(FaultKind.Syntax, "This node needs an id.");
        if (id.IndexOf('\uFFFD') >= 0)
            throw element.Stop(FaultKind.Syntax, "This id has a character that could not be decoded. Save the file as UTF-8.");
        if (_nodes.ContainsKey(id))
            throw element.Stop(FaultKind.DuplicateRule, $"The id {Wording.Quote(id)} is used twice. Rename one node.");
        if (element.Level("maxvalue") is not (>= 1 and int top))
            throw element.Stop(FaultKind.Syntax, "This node needs a maxvalue of 1 or more.");

        var species = new Species(draft, id, top, element.Place);
        var node = new Node(element, species, new GinmlRegulators(draft, species));
        _nodes.Add(id, node);
        return node;
    }

    // GINsim shows the nodes in this order, so its users know their states by it.
    private List<Node> InOrder(List<Node> nodes, string order) =>
        [.. GinmlRegulators.Words(order).Where(_nodes.ContainsKey).Select(id => _nodes[id]).Concat(nodes).Distinct()];

    private Node End(Element edge, string attribute)
    {
        string id = edge[attribute] ?? throw edge.Stop(FaultKind.Syntax, $"This edge needs the attribute '{attribute}'.");
        return _nodes.TryGetValue(id, out Node? node)
            ? node
            : throw edge.Stop(
                FaultKind.UnknownVariable, $"No node has the id {Wording.Quote(id)}.{Wording.Suggest(id, _nodes.Keys)}");
    }

    // As in GINsim, a parameter overrides an expression, and the target is 0 where neither speaks or expressions disagree.
    private void ReadFunction(Node node)
    {
        if (node.Element["input"]?.ToUpperInvariant() is "TRUE" or "1")
        {
            node.Species.KeepLevel();
            return;
        }

        RefuseSlips(node.Element, "parameter", "value");
        var target = new TargetLevel(_circuit);
        int unset = _circuit.Not(AddParameters(node, target));
        TargetLevel expressions = ReadExpressions(node);
        int overlap = _circuit.And(unset, expressions.Conflict());
        int decided = _circuit.And(unset, _circuit.Not(overlap));
        for (int level = 1; level <= node.Species.Top; level++)
            target.Add(level, _circuit.And(decided, expressions.At(level)));
        node.Species.MoveTowards(target, []);
        draft.Variables[node.Species.Variables[0]].Overlap = overlap;
    }

    private TargetLevel ReadExpressions(Node node)
    {
        var expressions = new TargetLevel(_circuit);
        foreach (Element value in node.Element.At("value"))
        {
            int level = LevelOf(node, value, "val");
            foreach (Element expression in value.Children)
            {
                if (expression.Name != "exp" || expression["str"] is not { } text)
                    throw expression.Stop(FaultKind.Syntax, "A value holds only expressions. Write <exp str=\"...\"/>.");
                if (text.Length > 0)
                    expressions.Add(level, new GinmlExpression(draft, node.Regulators, expression).Read(text));
            }
        }

        return expressions;
    }

    // Returns the states that the parameters cover. A basal value is the parameter with no active interaction.
    private int AddParameters(Node node, TargetLevel target)
    {
        List<Element> parameters = node.Element.At("parameter");
        if (node.Element.Level("basevalue") > 0)
            parameters.Insert(0, node.Element);
        _parameterLengths += (long)parameters.Count * node.Regulators.Count;
        if (_parameterLengths > ModelLimits.Gates)
            draft.Reserve(_parameterLengths, node.Element.Place);

        int covered = Circuit.False;
        foreach (Element parameter in parameters)
        {
            int states = node.Regulators.Exactly(parameter["idActiveInteractions"] ?? "", parameter);
            target.Add(LevelOf(node, parameter, parameter == node.Element ? "basevalue" : "val"), states);
            covered = _circuit.Or(covered, states);
        }

        return covered;
    }

    private static int LevelOf(Node node, Element element, string attribute) =>
        element.Level(attribute) is int level && level <= node.Species.Top
            ? level
            : throw element.Stop(FaultKind.Syntax,
                $"The {attribute} must be a level of {Wording.Quote(node.Species.Name)}. Write 0 to {node.Species.Top}.");

    // Versions differ in their styles and notes, so only an element that is nearly one of ours is judged.
    private static void RefuseSlips(Element parent, params string[] names)
    {
        foreach (Element child in parent.Children)
        {
            if (Wording.Nearest(child.Name, names) is { } near)
                throw child.Stop(FaultKind.Syntax, $"{Wording.Quote(child.Name)} cannot stand here. Write '{near}'.");
        }
    }

    private sealed record Node(Element Element, Species Species, GinmlRegulators Regulators);
}
