using System.Text;
using System.Xml;

namespace BnGen.Tool;

/// <summary>Writes SBML-qual. Each species has a legal id and its own name, and each has a transition, inputs too.</summary>
internal sealed class SbmlWriter(XmlWriter xml, NetworkModel model)
{
    private const string Core = "http://www.sbml.org/sbml/level3/version1/core";
    private const string Qual = SbmlReader.QualNamespace;
    private const string MathMl = "http://www.w3.org/1998/Math/MathML";
    private const string Compartment = "cell";

    private readonly string[] _ids = CSharpText.Identifiers(model.Names, id => id == Compartment, RuleText.Ascii);

    public static string Write(Network network)
    {
        var bytes = new MemoryStream();
        using (var xml = XmlWriter.Create(
            bytes, new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false), NewLineChars = "\n" }))
            new SbmlWriter(xml, network.Compiled.Model).WriteDocument(network.Name);
        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    private void WriteDocument(string name)
    {
        xml.WriteStartElement("sbml", Core);
        xml.WriteAttributeString("level", "3");
        xml.WriteAttributeString("version", "1");
        xml.WriteAttributeString("qual", "required", Qual, "true");
        xml.WriteStartElement("model", Core);
        xml.WriteAttributeString("name", Wording.Printable(name));
        xml.WriteStartElement("listOfCompartments", Core);
        xml.WriteStartElement("compartment", Core);
        xml.WriteAttributeString("id", Compartment);
        xml.WriteAttributeString("constant", "true");
        End(2);

        Start("listOfQualitativeSpecies");
        for (int v = 0; v < model.Count; v++)
        {
            Start("qualitativeSpecies", ("id", _ids[v]), ("name", Wording.Printable(model.Names[v])),
                ("compartment", Compartment), ("constant", "false"), ("maxLevel", "1"));
            End(1);
        }

        End(1);
        Start("listOfTransitions");
        for (int v = 0; v < model.Count; v++)
            WriteTransition(v);
        End(3);
    }

    private void WriteTransition(int target)
    {
        Start("transition");
        int[] regulators = model.Regulators[target];
        if (regulators.Length > 0)
        {
            Start("listOfInputs");
            foreach (int regulator in regulators)
            {
                string sign = model.EffectOn(
                    target, regulator) switch
                { Effect.Activates => "positive", Effect.Inhibits => "negative", _ => "dual" };
                Start("input", ("qualitativeSpecies", _ids[regulator]), ("transitionEffect", "none"), ("sign", sign));
                End(1);
            }

            End(1);
        }

        Start("listOfOutputs");
        Start("output", ("qualitativeSpecies", _ids[target]), ("transitionEffect", "assignmentLevel"));
        End(2);
        Start("listOfFunctionTerms");
        Start("defaultTerm", ("resultLevel", model.Rules[target] == Circuit.True ? "1" : "0"));
        End(1);
        if (regulators.Length > 0)
        {
            Start("functionTerm", ("resultLevel", "1"));
            xml.WriteStartElement("math", MathMl);
            WriteCondition(RuleText.Extract(model, target, out int root), root);
            End(2);
        }

        End(2);
    }

    // Runs of one operator become one apply. A complemented entry on the stack closes one.
    private void WriteCondition(Circuit circuit, int root)
    {
        var work = new Stack<(int Node, Op Parent)>([(root, Op.Not)]);
        while (work.TryPop(out var item))
        {
            if (item.Node < 0)
            {
                End(1);
                continue;
            }

            Gate gate = circuit[item.Node];
            if (!gate.IsBinary || gate.Op != item.Parent)
            {
                xml.WriteStartElement("apply", MathMl);
                xml.WriteElementString(
                    gate.Op switch { Op.Variable => "eq", Op.Not => "not", Op.And => "and", _ => "or" }, MathMl, null);
                work.Push((-1, default));
            }

            if (gate.IsBinary)
                work.Push((gate.B, gate.Op));
            if (!gate.IsLeaf)
            {
                work.Push((gate.A, gate.Op));
                continue;
            }

            xml.WriteElementString("ci", MathMl, _ids[gate.A]);
            xml.WriteStartElement("cn", MathMl);
            xml.WriteAttributeString("type", "integer");
            xml.WriteString("1");
            End(1);
        }
    }

    private void Start(string name, params (string Name, string Value)[] attributes)
    {
        xml.WriteStartElement("qual", name, Qual);
        foreach (var (attribute, value) in attributes)
            xml.WriteAttributeString("qual", attribute, Qual, value);
    }

    private void End(int count)
    {
        for (int i = 0; i < count; i++)
            xml.WriteEndElement();
    }
}
