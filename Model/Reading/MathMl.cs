using System.Globalization;

namespace BnGen.Model;

/// <summary>Lowers the MathML of a function term: logical operators over comparisons of levels.</summary>
internal sealed class MathMl(Draft draft, Func<string, Element, MathMl.Value> identifier)
{
    private const string HigherLevel = "is tested for a level above 1";

    private readonly Circuit _circuit = draft.Circuit;

    public int Read(Element math)
    {
        if (math.Name != "math" || math.Children.Count != 1)
            throw math.Stop(FaultKind.Syntax, "A function term needs one condition inside a 'math' element.");

        // Leaves go in document order, so that inputs are numbered by first use; operators go after their operands.
        var values = new Dictionary<Element, Value>();
        var applications = new Stack<Element>();
        for (var work = new Stack<Element>(math.Children); work.Count > 0;)
        {
            Element element = work.Pop();
            if (element.Name == "apply")
                applications.Push(element);
            else
                values[element] = Leaf(element);
            for (int i = element.Children.Count - 1; i > 0; i--)
                work.Push(element.Children[i]);
        }

        foreach (Element apply in applications)
            values[apply] = new Value([Apply(apply, [.. apply.Children.Skip(1).Select(child => values[child])])], 0);
        return Truth(values[math.Children[0]], math);
    }

    private Value Leaf(Element leaf) => (leaf.Children.Count > 0 ? "" : leaf.Name) switch
    {
        "true" => Value.Of(1),
        "false" => Value.Of(0),
        "ci" => identifier(leaf.Text, leaf),
        "cn" when double.TryParse(leaf.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && !double.IsNaN(number) => Value.Of(number),
        "cn" => throw leaf.Stop(FaultKind.Syntax, $"{Wording.Quote(leaf.Text)} is not a number. Write 0 or 1."),
        _ => throw Unknown(leaf),
    };

    private int Apply(Element apply, List<Value> operands)
    {
        Element head = apply.Children.FirstOrDefault()
            ?? throw apply.Stop(FaultKind.Syntax, "This 'apply' is empty. Give it an operator.");
        if (head.Name == "apply" || head.Children.Count > 0)
        {
            throw head.Stop(FaultKind.Syntax,
                "An 'apply' must start with an operator, such as <and/>, and have its operands after that.");
        }

        IEnumerable<int> truths = operands.Select(operand => Truth(operand, apply));
        return (head.Name, operands.Count) switch
        {
            ("and", _) => truths.Aggregate(Circuit.True, _circuit.And),
            ("or", _) => truths.Aggregate(Circuit.False, _circuit.Or),
            ("xor", _) => truths.Aggregate(Circuit.False, _circuit.Xor),
            ("not", 1) => _circuit.Not(truths.First()),
            ("implies", 2) => _circuit.Or(_circuit.Not(truths.First()), truths.Last()),
            ("eq", >= 2) => Compare(apply, operands, order => order == 0),
            ("neq", 2) => Compare(apply, operands, order => order != 0),
            ("lt", >= 2) => Compare(apply, operands, order => order < 0),
            ("leq", >= 2) => Compare(apply, operands, order => order <= 0),
            ("gt", >= 2) => Compare(apply, operands, order => order > 0),
            ("geq", >= 2) => Compare(apply, operands, order => order >= 0),
            ("not" or "implies" or "eq" or "neq" or "lt" or "leq" or "gt" or "geq", _) =>
                throw head.Stop(FaultKind.Syntax, $"'{head.Name}' cannot take {operands.Count} operands."),
            _ => throw Unknown(head),
        };
    }

    private int Compare(Element apply, List<Value> operands, Func<int, bool> holds)
    {
        int all = Circuit.True;
        for (int i = 1; i < operands.Count; i++)
        {
            Value left = operands[i - 1], right = operands[i];
            if (right.Ladder is null && AsksForHigherLevel(right.Number, level => holds(level.CompareTo(right.Number))))
                left.Species?.RequireBound(apply, HigherLevel);
            if (left.Ladder is null && AsksForHigherLevel(left.Number, level => holds(left.Number.CompareTo(level))))
                right.Species?.RequireBound(apply, HigherLevel);
            draft.Reserve(0, apply.Place);
            int pair = right.Ladder is null
                ? Against(left, right.Number, holds)
                : ByLevel(left, level => Against(right, level, order => holds(-order)));
            all = _circuit.And(all, pair);
        }

        return all;
    }

    // Either the number is such a level, or the comparison only tells 2 from 0 and 1, as 'x > 1' does.
    private static bool AsksForHigherLevel(double number, Func<double, bool> holdsAt) =>
        number > 1 || (holdsAt(0) == holdsAt(1) && holdsAt(1) != holdsAt(2));

    // The states in which a value's order against a number passes a test.
    private int Against(Value value, double number, Func<int, bool> holds)
    {
        if (value.Ladder is not { } ladder)
            return Circuit.Constant(holds(value.Number.CompareTo(number)));
        int notAbove = _circuit.Choose(AtLeast(Math.Ceiling(number)), Circuit.Constant(holds(0)), Circuit.Constant(holds(-1)));
        return _circuit.Choose(AtLeast(Math.Floor(number) + 1), Circuit.Constant(holds(1)), notAbove);

        int AtLeast(double level) => level <= 0 ? Circuit.True : level > ladder.Length ? Circuit.False : ladder[(int)level - 1];
    }

    private int ByLevel(Value value, Func<double, int> result)
    {
        if (value.Ladder is not { } ladder)
            return result(value.Number);
        int chosen = result(ladder.Length);
        for (int level = ladder.Length - 1; level >= 0; level--)
            chosen = _circuit.Choose(ladder[level], chosen, result(level));
        return chosen;
    }

    private static int Truth(Value value, Element at) => value.Ladder?[0] ?? (value.Number is 0 or 1
        ? (int)value.Number
        : throw at.Stop(FaultKind.Syntax, "A number stands where a condition belongs. Compare it with a species."));

    private static FaultException Unknown(Element element) =>
        element.Stop(FaultKind.Unsupported, $"{Wording.Quote(element.Name == "ci" ? element.Text : element.Name)} "
        + "is an unknown function. Use and, or, xor, not, implies and comparisons.");

    /// <summary>A level that depends on the state, as the states with at least 1, 2 and so on, or else a number.</summary>
    internal sealed record Value(int[]? Ladder, double Number, SbmlSpecies? Species = null)
    {
        public static Value Of(double number) => new(null, number);
    }
}
