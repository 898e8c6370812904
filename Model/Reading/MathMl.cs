using System.Globalization;
using System.Xml.Linq;

namespace BnGen.Model;

/// <summary>Lowers the MathML of a function term: logical operators over comparisons of levels.</summary>
internal sealed class MathMl(
    Circuit circuit, Func<string, XElement, MathMl.Value> identifier, Func<FaultKind, XElement, string, FaultException> stop)
{
    public int Read(XElement math)
    {
        if (math.Name.LocalName != "math" || math.Elements().Count() != 1)
            throw stop(FaultKind.Syntax, math, "A function term needs one condition inside a 'math' element.");

        // Leaves go in document order, so that inputs are numbered by first use; operators go after their operands.
        List<XElement> elements = [.. math.Descendants()];
        var values = new Dictionary<XElement, Value>();
        foreach (XElement leaf in elements.Where(element => element.Name.LocalName != "apply" && !IsOperator(element)))
            values[leaf] = Leaf(leaf);
        for (int i = elements.Count - 1; i >= 0; i--)
        {
            if (elements[i].Name.LocalName == "apply" && !IsOperator(elements[i]))
                values[elements[i]] = new Value(Apply(elements[i], [.. elements[i].Elements().Skip(1).Select(child => values[child])]), 0);
        }

        return Truth(values[elements[0]], math);
    }

    private static bool IsOperator(XElement element) =>
        element.Parent!.Name.LocalName == "apply" && element.Parent.Elements().First() == element;

    private Value Leaf(XElement leaf) => (leaf.HasElements ? "" : leaf.Name.LocalName) switch
    {
        "true" => Value.Of(1),
        "false" => Value.Of(0),
        "ci" => identifier(leaf.Value.Trim(), leaf),
        "cn" when double.TryParse(leaf.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => Value.Of(number),
        "cn" => throw stop(FaultKind.Syntax, leaf, $"{Wording.Quote(leaf.Value)} is not a number. Write 0 or 1."),
        _ => throw Unknown(leaf),
    };

    private int Apply(XElement apply, List<Value> operands)
    {
        XElement head = apply.Elements().FirstOrDefault() ?? throw stop(FaultKind.Syntax, apply, "This 'apply' is empty. Give it an operator.");
        IEnumerable<int> truths = operands.Select(operand => Truth(operand, apply));
        return (head.Name.LocalName, operands.Count) switch
        {
            ("and", _) => truths.Aggregate(Circuit.True, circuit.And),
            ("or", _) => truths.Aggregate(Circuit.False, circuit.Or),
            ("xor", _) => truths.Aggregate(Circuit.False, circuit.Xor),
            ("not", 1) => circuit.Not(truths.First()),
            ("implies", 2) => circuit.Or(circuit.Not(truths.First()), truths.Last()),
            ("eq", >= 2) => Compare(operands, order => order == 0),
            ("neq", 2) => Compare(operands, order => order != 0),
            ("lt", >= 2) => Compare(operands, order => order < 0),
            ("leq", >= 2) => Compare(operands, order => order <= 0),
            ("gt", >= 2) => Compare(operands, order => order > 0),
            ("geq", >= 2) => Compare(operands, order => order >= 0),
            ("not" or "implies" or "eq" or "neq" or "lt" or "leq" or "gt" or "geq", _) =>
                throw stop(FaultKind.Syntax, head, $"'{head.Name.LocalName}' cannot take {operands.Count} operands."),
            _ => throw Unknown(head),
        };
    }

    private int Compare(List<Value> operands, Func<int, bool> holds)
    {
        int all = Circuit.True;
        for (int i = 1; i < operands.Count; i++)
        {
            Value right = operands[i];
            all = circuit.And(all, ByLevel(operands[i - 1], a => ByLevel(right, b => Circuit.Constant(holds(a.CompareTo(b))))));
        }

        return all;
    }

    private int ByLevel(Value value, Func<double, int> result) =>
        value.Node is int node ? circuit.Choose(node, result(1), result(0)) : result(value.Number);

    private int Truth(Value value, XElement at) => value.Node ?? (value.Number is 0 or 1
        ? (int)value.Number
        : throw stop(FaultKind.Syntax, at, "A number stands where a condition belongs. Compare it with a species."));

    private FaultException Unknown(XElement element) => stop(FaultKind.Unsupported, element,
        $"{Wording.Quote(element.Name.LocalName == "ci" && !element.HasElements ? element.Value.Trim() : element.Name.LocalName)} "
        + "is an unknown function. Use and, or, xor, not, implies and comparisons.");

    /// <summary>A level that depends on the state, or else a number.</summary>
    internal sealed record Value(int? Node, double Number)
    {
        public static Value Of(double number) => new(null, number);
    }
}
