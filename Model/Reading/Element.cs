using System.Globalization;
using System.Text;
using System.Xml;

namespace BnGen.Model;

/// <summary>An XML element by its local names. LINQ to XML would take time quadratic in the nesting to build this tree.</summary>
internal sealed class Element
{
    private readonly List<KeyValuePair<string, string>> _attributes = [];
    private StringBuilder? _text;

    private Element(XmlReader reader, SourceFile file)
    {
        var position = (IXmlLineInfo)reader;
        (Name, Place) = (reader.LocalName, file.Place(position.LineNumber - 1, position.LinePosition - 1, reader.Name.Length));
        Namespace = reader.NamespaceURI;
        while (reader.MoveToNextAttribute())
            _attributes.Add(new(reader.LocalName, reader.Value.Trim()));
        reader.MoveToElement();
    }

    public string Name { get; }

    public string Namespace { get; }

    /// <summary>Where its name stands.</summary>
    public Place Place { get; }

    public List<Element> Children { get; } = [];

    public string Text => _text?.ToString().Trim() ?? "";

    /// <summary>An attribute's value.</summary>
    public string? this[string name] => _attributes.Find(attribute => attribute.Key == name).Value;

    /// <summary>A reader that skips any DTD, so that no entity is ever defined, fetched or expanded.</summary>
    private static XmlReader Open(string text) => XmlReader.Create(
        new StringReader(text),
        new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreWhitespace = true });

    /// <summary>The name of the root element, or null if the text does not start as XML.</summary>
    public static string? RootName(string text)
    {
        try
        {
            using XmlReader reader = Open(text);
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    public static Element Read(SourceFile file, CancellationToken cancellation)
    {
        var open = new Stack<Element>();
        Element? root = null;
        try
        {
            using XmlReader reader = Open(file.Text);
            while (reader.Read())
            {
                cancellation.ThrowIfCancellationRequested();
                if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                    (open.Peek()._text ??= new StringBuilder()).Append(reader.Value);
                else if (reader.NodeType == XmlNodeType.EndElement)
                    open.Pop();
                if (reader.NodeType != XmlNodeType.Element)
                    continue;
                var element = new Element(reader, file);
                if (open.Count > ModelLimits.Nesting)
                    throw new FaultException(
                        Fault.Limit(element.Place, "The nesting of this file", ModelLimits.Nesting, "Flatten its rules."));
                if ((root ??= element) != element)
                    open.Peek().Children.Add(element);
                if (!reader.IsEmptyElement)
                    open.Push(element);
            }

            return root!;
        }
        catch (XmlException error)
        {
            throw new FaultException(new Fault(FaultKind.Syntax, file.Place(error.LineNumber - 1, error.LinePosition - 1, 0),
                "The XML is not well formed: " + Wording.Printable(error.Message)));
        }
    }

    /// <summary>The elements at the end of a path of names.</summary>
    public List<Element> At(params string[] path) =>
        [.. path.Aggregate<string, IEnumerable<Element>>(
            [this], (level, name) => level.SelectMany(parent => parent.Children).Where(child => child.Name == name))];

    /// <summary>An attribute that is a whole number from 0 up, or else null.</summary>
    public int? WholeNumber(string name) =>
        int.TryParse(this[name], NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    /// <summary>An attribute that must be a level, if it is there.</summary>
    public int? Level(string name) => this[name] is not { } text
        ? null
        : WholeNumber(name)
            ?? throw Stop(FaultKind.Syntax, $"The {name} {Wording.Quote(text)} is not a whole number. Write a level, such as 1.");

    public FaultException Stop(FaultKind kind, string message) => new(new Fault(kind, Place, message));
}
