using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// Tuples, arrays and spans, whose lengths are the same in every state.
internal sealed partial class BodyLowering
{
    private SymbolicValue Member(IMemberReferenceOperation member, int level)
    {
        bool isOfList = RuleTypes.ElementOf(member.Instance?.Type) is not null
            && RuleTypes.IsOfSystem(member.Member.ContainingType);
        switch (member)
        {
            case IFieldReferenceOperation { Instance: { } tuple } field when PositionInTuple(field.Field) is int position:
                int count = field.Field.ContainingType.TupleElements.Length;
                return PartsOf(Evaluate(tuple, level), count, member)?[position] ?? SymbolicValue.None;
            case IPropertyReferenceOperation { Property.Name: "Length" } when isOfList:
                return ElementsOf(member.Instance!, level) is { } items ? new NumberValue(items.Length) : SymbolicValue.None;
            case IPropertyReferenceOperation { Arguments: [var index] } when isOfList:
                return Element(member.Instance!, index.Value, member, level);
            default:
                return Refuse(member, Refusals.OfExpression(member));
        }
    }

    private static int? PositionInTuple(IFieldSymbol field)
    {
        if (!field.ContainingType.IsTupleType || field.CorrespondingTupleField is not { } unnamed)
            return null;
        int position = field.ContainingType.TupleElements.Select(element => element.CorrespondingTupleField?.Name).ToList()
            .IndexOf(unnamed.Name);
        return position < 0 ? null : position;
    }

    /// <summary>The parts of a tuple, or null if it has no value.</summary>
    private SymbolicValue[]? PartsOf(SymbolicValue value, int count, IOperation code)
    {
        if (value is ListValue { IsTuple: true } tuple && tuple.Items.Length == count)
            return tuple.Items;
        if (value != SymbolicValue.None)
            Refuse(code, $"takes apart what is not a tuple of {count}. Use a tuple");
        return null;
    }

    /// <summary>The elements of an array or a span, or null if it has no value.</summary>
    private SymbolicValue[]? ElementsOf(IOperation source, int level)
    {
        SymbolicValue value = Evaluate(source, level);
        if (value is ListValue { IsTuple: false } list)
            return list.Items;
        if (value != SymbolicValue.None)
            Refuse(source, "is not an array or a span. List its elements, as in [a, b, c]");
        return null;
    }

    private SymbolicValue Collect(IEnumerable<IOperation> elements, IOperation code, int level)
    {
        if (RuleTypes.ElementOf(code.Type) is not { } type)
            return Refuse(code, Refusals.Unbound);
        var items = new List<SymbolicValue>();
        foreach (IOperation element in elements)
        {
            if (element is not ISpreadOperation spread)
            {
                items.Add(Evaluate(element, level));
            }
            else if (ElementsOf(spread.Operand, level) is { } more)
            {
                _budget.Spend((long)StepsPerOperation * more.Length);
                items.AddRange(more.Select(item => Convert(item, type, spread)));
            }
        }

        return new ListValue([.. items], isTuple: false);
    }

    private SymbolicValue Element(IOperation source, IOperation index, IOperation code, int level)
    {
        SymbolicValue[]? items = ElementsOf(source, level);
        if (Evaluate(index, level) is not NumberValue position || items is null)
            return SymbolicValue.None;
        const string OutOfRange = "has an index out of range";
        if (position.Most < 0 || position.Least >= items.Length || items.Length == 0)
            return Throw(code, OutOfRange);
        MayThrow(_circuit.Not(_numbers.Within(position, 0, items.Length - 1)), code.Syntax, OutOfRange);
        int first = position.Least < 0 ? 0 : (int)position.Least;
        SymbolicValue value = items[first];
        for (int i = first + 1; i < items.Length && i <= position.Most; i++)
            value = Choose(_numbers.AtLeast(position, i), items[i], value);
        return value;
    }

    // Arrays in a tuple would compare by reference, but the compiler first converts them to object, which is refused.
    private BoolValue CompareTuples(ITupleBinaryOperation comparison, int level)
    {
        SymbolicValue left = Evaluate(comparison.LeftOperand, level), right = Evaluate(comparison.RightOperand, level);
        int same = Equal(left, right);
        return new BoolValue(comparison.OperatorKind == BinaryOperatorKind.Equals ? same : _circuit.Not(same));
    }
}
