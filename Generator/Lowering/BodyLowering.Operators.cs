using System.Numerics;
using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// C#'s operators and conversions. Each result is computed without bounds, and then wrapped into its type or found to throw.
internal sealed partial class BodyLowering
{
    private const string Overflows = "overflows";

    private SymbolicValue Unary(IUnaryOperation unary, int level)
    {
        SymbolicValue operand = Evaluate(unary.Operand, level);
        return (unary.OperatorKind, operand, IntegerType.Of(unary.Type)) switch
        {
            _ when operand == SymbolicValue.None => operand,
            _ when unary.OperatorMethod is not null => Refuse(unary, Refusals.Operator),
            (UnaryOperatorKind.Not, BoolValue a, _) => new BoolValue(_circuit.Not(a.Node)),
            (UnaryOperatorKind.Plus, NumberValue a, _) => a,
            (UnaryOperatorKind.Minus, NumberValue a, { } type) => Fit(_numbers.Scale(a, -1), type, unary),
            (UnaryOperatorKind.BitwiseNegation, NumberValue a, { } type) => _numbers.Subtract(new NumberValue(type.Wrap(-1)), a),
            _ => Refuse(unary, Refusals.Unbound),
        };
    }

    // A long chain nests to the left, so that side is a loop.
    private SymbolicValue Chain(IBinaryOperation top, int level)
    {
        var links = new Stack<IBinaryOperation>();
        IOperation first = top;
        for (; first is IBinaryOperation { ConstantValue.HasValue: false } link; first = link.LeftOperand)
        {
            if (RuleTypes.IsForeign(link.LeftOperand.Type))
                break;
            links.Push(link);
        }

        SymbolicValue value = first is IBinaryOperation { ConstantValue.HasValue: false } foreign
            ? Refuse(foreign, $"computes with {RuleTypes.WhyNot(foreign.LeftOperand.Type!)}")
            : Evaluate(first, level);
        foreach (IBinaryOperation link in links)
            value = Extend(value, link, level);
        return value;
    }

    private SymbolicValue Extend(SymbolicValue left, IBinaryOperation link, int level)
    {
        if (link.OperatorMethod is not null)
            return Refuse(link, Refusals.Operator);
        if (link.OperatorKind is not (BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr))
            return Apply(link.OperatorKind, left, Evaluate(link.RightOperand, level), IntegerType.Of(link.Type), link);
        int first = NodeOf(left);
        return new BoolValue(link.OperatorKind == BinaryOperatorKind.ConditionalAnd
            ? _circuit.And(first, TestWhere(first, () => Test(link.RightOperand, level)))
            : _circuit.Or(first, TestWhere(_circuit.Not(first), () => Test(link.RightOperand, level))));
    }

    private SymbolicValue Apply(
        BinaryOperatorKind kind, SymbolicValue left, SymbolicValue right, IntegerType? type, IOperation code)
    {
        if (left == SymbolicValue.None || right == SymbolicValue.None)
            return SymbolicValue.None;
        return (left, right) switch
        {
            (BoolValue a, BoolValue b) when Logic(kind, a.Node, b.Node) is int node => new BoolValue(node),
            (NumberValue a, NumberValue b) when Compare(kind, a, b) is int node => new BoolValue(node),
            (NumberValue a, NumberValue b) when type is { } known && Calculate(kind, a, b, known, code) is { } result => result,
            _ => Refuse(code, Refusals.Unbound),
        };
    }

    private int? Logic(BinaryOperatorKind kind, int a, int b) => kind switch
    {
        BinaryOperatorKind.And => _circuit.And(a, b),
        BinaryOperatorKind.Or => _circuit.Or(a, b),
        BinaryOperatorKind.ExclusiveOr or BinaryOperatorKind.NotEquals => _circuit.Xor(a, b),
        BinaryOperatorKind.Equals => _circuit.Not(_circuit.Xor(a, b)),
        _ => null,
    };

    private int? Compare(BinaryOperatorKind kind, NumberValue a, NumberValue b) => kind switch
    {
        BinaryOperatorKind.Equals => Equal(a, b),
        BinaryOperatorKind.NotEquals => _circuit.Not(Equal(a, b)),
        BinaryOperatorKind.GreaterThan => _numbers.AtLeast(_numbers.Subtract(a, b), 1),
        BinaryOperatorKind.GreaterThanOrEqual => _numbers.AtLeast(_numbers.Subtract(a, b), 0),
        BinaryOperatorKind.LessThan => _circuit.Not(_numbers.AtLeast(_numbers.Subtract(a, b), 0)),
        BinaryOperatorKind.LessThanOrEqual => _circuit.Not(_numbers.AtLeast(_numbers.Subtract(a, b), 1)),
        _ => null,
    };

    private int Equal(SymbolicValue left, SymbolicValue right) => (left, right) switch
    {
        (BoolValue a, BoolValue b) => _circuit.Not(_circuit.Xor(a.Node, b.Node)),
        (NumberValue a, NumberValue b) => _numbers.Is(_numbers.Subtract(a, b), 0),
        (ListValue a, ListValue b) => a.Items.Zip(b.Items, Equal).Aggregate(Circuit.True, _circuit.And),
        _ => NodeOf(SymbolicValue.None),
    };

    private NumberValue? Calculate(BinaryOperatorKind kind, NumberValue a, NumberValue b, IntegerType type, IOperation code)
    {
        var unsigned = new IntegerType(type.Bits, IsSigned: false);
        return kind switch
        {
            BinaryOperatorKind.Add => Fit(_numbers.Add(a, b), type, code),
            BinaryOperatorKind.Subtract => Fit(_numbers.Subtract(a, b), type, code),
            BinaryOperatorKind.Multiply => Fit(_numbers.Multiply(a, b), type, code),
            BinaryOperatorKind.Divide => Divide(a, b, BigInteger.Divide, type, code),
            BinaryOperatorKind.Remainder => Divide(a, b, BigInteger.Remainder, type, code),
            BinaryOperatorKind.And => _numbers.Combine(a, b, (x, y) => x & y),
            BinaryOperatorKind.Or => _numbers.Combine(a, b, (x, y) => x | y),
            BinaryOperatorKind.ExclusiveOr => _numbers.Combine(a, b, (x, y) => x ^ y),
            BinaryOperatorKind.LeftShift =>
                Wrap(_numbers.Multiply(a, _numbers.Map(b, count => BigInteger.One << Places(count))), type),
            BinaryOperatorKind.RightShift => _numbers.Combine(a, b, (x, count) => x >> Places(count)),
            BinaryOperatorKind.UnsignedRightShift =>
                _numbers.Combine(a, b, (x, count) => type.Wrap(unsigned.Wrap(x) >> Places(count))),
            _ => null,
        };

        int Places(BigInteger count) => (int)(count & (type.Bits - 1));
    }

    // .NET throws for the least value over -1 even in unchecked code, and for the remainder too.
    private NumberValue Divide(
        NumberValue a, NumberValue b, Func<BigInteger, BigInteger, BigInteger> divide, IntegerType type, IOperation code)
    {
        MayThrow(_numbers.Is(b, 0), code.Syntax, "divides by zero");
        if (type.IsSigned)
            MayThrow(_circuit.And(_numbers.Is(a, type.Least), _numbers.Is(b, -1)), code.Syntax, Overflows);
        return _numbers.Combine(a, b, (x, y) => y.IsZero ? 0 : type.Wrap(divide(x, y)));
    }

    private NumberValue Fit(NumberValue value, IntegerType type, IOperation code) =>
        Fits(value, type) ? value : IsChecked(code.Syntax) ? FitOrThrow(value, type, code) : Wrap(value, type);

    private NumberValue FitOrThrow(NumberValue value, IntegerType type, IOperation code)
    {
        MayThrow(_circuit.Not(_numbers.Within(value, type.Least, type.Most)), code.Syntax, Overflows);
        return Fits(value, type) ? value : Clamp(value, new NumberValue(type.Least), new NumberValue(type.Most));
    }

    private NumberValue Clamp(NumberValue value, NumberValue least, NumberValue most) =>
        _numbers.Min(_numbers.Max(value, least), most);

    private NumberValue Wrap(NumberValue value, IntegerType type) => Fits(value, type) ? value : _numbers.Map(value, type.Wrap);

    private static bool Fits(NumberValue value, IntegerType type) => value.Least >= type.Least && value.Most <= type.Most;

    // The syntax answers for every kind of operation, where only some operations have a flag.
    private bool IsChecked(SyntaxNode code)
    {
        foreach (SyntaxNode around in code.Ancestors())
        {
            _budget.Spend(1);
            if (around is CheckedExpressionSyntax or CheckedStatementSyntax)
                return around.Kind() is SyntaxKind.CheckedExpression or SyntaxKind.CheckedStatement;
        }

        return _library.ChecksOverflow;
    }

    private SymbolicValue Conversion(IConversionOperation conversion, int level)
    {
        SymbolicValue operand = Evaluate(conversion.Operand, level);
        bool isUsers = conversion.OperatorMethod is { } method && RuleTypes.ElementOf(method.ContainingType) is null;
        return isUsers && operand != SymbolicValue.None
            ? Refuse(conversion, Refusals.Operator)
            : Convert(operand, conversion.Type, conversion);
    }

    private SymbolicValue Convert(SymbolicValue value, ITypeSymbol? type, IOperation code)
    {
        _budget.Spend(1);
        switch (value)
        {
            case not (BoolValue or NumberValue or ListValue):
            case BoolValue when RuleTypes.IsBool(type):
            case ListValue { IsTuple: false } when RuleTypes.ElementOf(type) is not null:
                return value;
            case NumberValue number when IntegerType.Of(type) is { } integer:
                return Fit(number, integer, code);
            case ListValue { IsTuple: true } tuple when type is INamedTypeSymbol { IsTupleType: true, TupleElements: var fields }:
                SymbolicValue[] items = [.. tuple.Items.Zip(fields, (item, field) => Convert(item, field.Type, code))];
                return new ListValue(items, isTuple: true);
            default:
                return Refuse(code, RuleTypes.IsForeign(type) ? $"converts to {RuleTypes.WhyNot(type!)}" : Refusals.Unbound);
        }
    }
}
