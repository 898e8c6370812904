using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

/// <summary>
/// Runs a method's body on symbols. Both sides of every branch are followed, each under the condition of getting
/// there, which is exact because nothing that is accepted has an effect outside the method.
/// </summary>
internal sealed class BodyLowering(MethodLibrary library, IMethodSymbol method, int depth)
{
    /// <summary>The deepest nesting of expressions, statements and calls. A chain such as <c>a | b | c</c> counts once.</summary>
    private const int MostDepth = 400;

    private readonly Circuit _circuit = new();
    private readonly Dictionary<ISymbol, int> _values = new(SymbolEqualityComparer.Default);
    private int _reached = Circuit.True;
    private int _result = Circuit.False;
    private bool _isBroken;

    public static FaultException TooDeep(Location location) =>
        new(Fault.Limit(Descriptors.PlaceOf(location), "The nesting of this rule", MostDepth, "Move parts of it into locals."));

    public LoweredMethod? Lower(IBlockOperation body)
    {
        foreach (IParameterSymbol parameter in method.Parameters)
            _values[parameter] = _circuit.Variable(parameter.Ordinal);
        Run(body, depth);
        return _isBroken ? null : new LoweredMethod(_circuit, _result);
    }

    private void Run(IOperation? statement, int level)
    {
        switch (Enter(statement, ref level))
        {
            case null or IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                foreach (IOperation inner in block.Operations)
                    Run(inner, level);
                break;
            case IReturnOperation { ReturnedValue: { } value, Kind: OperationKind.Return }:
                _result = _circuit.Or(_result, _circuit.And(_reached, Value(value, level)));
                _reached = Circuit.False;
                break;
            case IConditionalOperation branch:
                RunBranch(branch, level);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation local in group.Declarations.SelectMany(
                    declaration => declaration.Declarators))
                    Declare(local, level);
                break;
            case IExpressionStatementOperation { Operation: IAssignmentOperation assignment } when Variable(
                assignment.Target) is { } target:
                Assign(target, assignment, level);
                break;
            case IExpressionStatementOperation other:
                Refuse(other.Operation, WhyNotStatement(other.Operation));
                break;
            default:
                Refuse(statement!, "is not a statement that a rule can have. Use locals, if and return");
                break;
        }
    }

    private void RunBranch(IConditionalOperation branch, int level)
    {
        int before = _reached, condition = Value(branch.Condition, level);
        int then = _reached = _circuit.And(before, condition);
        Run(branch.WhenTrue, level);
        int afterThen = _reached, otherwise = _reached = _circuit.And(before, _circuit.Not(condition));
        Run(branch.WhenFalse, level);
        _reached = afterThen == then && _reached == otherwise ? before : _circuit.Or(afterThen, _reached);
    }

    private void Declare(IVariableDeclaratorOperation local, int level)
    {
        if (local.Symbol.IsConst)
            return;
        if (!MethodLibrary.IsBool(local.Symbol.Type) || local.Symbol.IsRef)
        {
            Refuse(local, "is not a plain bool local. Write the rule with Boolean operators");
            return;
        }

        // C# lets only dead code read a local before it is assigned, as in 'bool x = false && x', so any value will do.
        _values[local.Symbol] = Circuit.False;
        if (local.GetVariableInitializer() is { } initializer)
            _values[local.Symbol] = Value(initializer.Value, level);
    }

    private void Assign(ISymbol target, IAssignmentOperation assignment, int level)
    {
        if (!_values.TryGetValue(target, out int old))
        {
            Undeclared(assignment.Target);
            return;
        }

        int value = Value(assignment.Value, level);
        if (assignment is ICompoundAssignmentOperation compound)
            value = Apply(compound.OperatorKind, old, value)
                ?? Refuse(assignment, "is not a Boolean assignment. Use =, &=, |= or ^=");
        _values[target] = _circuit.Choose(_reached, value, old);
    }

    private int Value(IOperation expression, int level) => Enter(expression, ref level) switch
    {
        { ConstantValue: { HasValue: true, Value: bool constant } } => Circuit.Constant(constant),
        { } reference when Variable(reference) is { } variable =>
            _values.TryGetValue(variable, out int value) ? value : Undeclared(reference),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not =>
            _circuit.Not(Value(not.Operand, level)),
        IBinaryOperation binary when IsBoolean(binary) => Chain(binary, level),
        IConditionalOperation { WhenFalse: { } otherwise } choice =>
            _circuit.Choose(Value(choice.Condition, level), Value(choice.WhenTrue, level), Value(otherwise, level)),
        IConversionOperation conversion when MayBeBool(conversion.Operand) && conversion.OperatorMethod is null =>
            Value(conversion.Operand, level),
        IInvocationOperation call => Call(call, level),
        { Syntax: IdentifierNameSyntax name } and not IMemberReferenceOperation => Unknown(name),
        IMemberReferenceOperation member => Refuse(expression, WhyNotReadable(member)),
        IAssignmentOperation => Refuse(expression, "assigns inside an expression. Make it a statement of its own"),
        _ => Refuse(expression, "cannot be part of a rule. Use ! & | ^ && || == != ?: on bools, and helpers of this class"),
    };

    // A long chain nests to the left, so that side is a loop.
    private int Chain(IBinaryOperation top, int level)
    {
        var links = new Stack<IBinaryOperation>();
        IOperation first = top;
        for (; first is IBinaryOperation { ConstantValue.HasValue: false } link && IsBoolean(link); first = link.LeftOperand)
            links.Push(link);
        int value = Value(first, level);
        foreach (IBinaryOperation link in links)
            value = Apply(link.OperatorKind, value, Value(link.RightOperand, level))
                ?? Refuse(link, "is not a Boolean operation. Use & | ^ && || == or !=");
        return value;
    }

    private int? Apply(BinaryOperatorKind kind, int left, int right) => kind switch
    {
        BinaryOperatorKind.And or BinaryOperatorKind.ConditionalAnd => _circuit.And(left, right),
        BinaryOperatorKind.Or or BinaryOperatorKind.ConditionalOr => _circuit.Or(left, right),
        BinaryOperatorKind.ExclusiveOr or BinaryOperatorKind.NotEquals => _circuit.Xor(left, right),
        BinaryOperatorKind.Equals => _circuit.Not(_circuit.Xor(left, right)),
        _ => null,
    };

    private int Call(IInvocationOperation call, int level)
    {
        if (library.FaultInCall(call.TargetMethod) is { } fault)
            return Refuse(call, $"calls {Wording.Quote(call.TargetMethod.Name)}, which {fault}");
        var arguments = new int[call.TargetMethod.Parameters.Length];
        foreach (IArgumentOperation argument in call.Arguments)
            arguments[argument.Parameter!.Ordinal] = Value(argument.Value, level);
        if (library.Lower(call.TargetMethod, level + 2) is not { } helper)
            return Broken();
        library.Charge(helper.Circuit.Count, Descriptors.PlaceOf(call.Syntax.GetLocation()));
        return _circuit.Copy(helper.Circuit, helper.Root, parameter => arguments[parameter]);
    }

    private static string WhyNotReadable(IMemberReferenceOperation member) => member.Member switch
    {
        IFieldSymbol { IsReadOnly: true } =>
            "is readonly, so it has no value until the program runs. Make it const, or an input of the network",
        IFieldSymbol => "can change while the program runs. Make it a constant, or an input of the network",
        IPropertySymbol => "is a property, which a rule cannot read. Make it a constant, a helper method or an input",
        _ => "is not a bool value. Use a parameter, a local or a constant",
    };

    private static string WhyNotStatement(IOperation effect) => effect switch
    {
        IIncrementOrDecrementOperation => "is arithmetic, and a rule has only bools. Write it with Boolean operators",
        IDeconstructionAssignmentOperation => "assigns a tuple. Assign one bool local at a time",
        IInvocationOperation => "is a call whose result is not used. Remove it, or assign the result to a bool local",
        _ => "is not an assignment to a bool local. Remove it, or assign to one",
    };

    private static ISymbol? Variable(IOperation operation) => operation switch
    {
        IParameterReferenceOperation parameter => parameter.Parameter,
        ILocalReferenceOperation local => local.Local,
        _ => null,
    };

    // An operand that the compiler could not bind has no type, and is looked into so that the fault is reported at it.
    private static bool MayBeBool(IOperation operand) =>
        MethodLibrary.IsBool(operand.Type) || operand.Type?.TypeKind == TypeKind.Error
            || (operand.Type is null && !operand.ConstantValue.HasValue);

    private static bool IsBoolean(IBinaryOperation binary) =>
        binary.OperatorMethod is null && MayBeBool(binary.LeftOperand) && MayBeBool(binary.RightOperand);

    private static IOperation? Enter(IOperation? operation, ref int level) =>
        ++level > MostDepth && operation is not null ? throw TooDeep(operation.Syntax.GetLocation()) : operation;

    private int Unknown(IdentifierNameSyntax name)
    {
        string text = name.Identifier.ValueText;
        string? near = Wording.Nearest(text, _values.Keys.Select(symbol => symbol.Name));
        library.Draft.Report(new Fault(FaultKind.UnknownVariable, Descriptors.PlaceOf(name.GetLocation()),
            $"{Wording.Quote(text)} is not a regulator of this rule. "
                + (near is null ? "Add it as a bool parameter." : $"Did you mean {Wording.Quote(near)}?"))
        { Suggestion = near });
        return Broken();
    }

    // Usually the declaration has been refused already. No rule may fail without an error, or it would become an input.
    private int Undeclared(IOperation use) =>
        _isBroken ? Circuit.False : Refuse(use, "is not a bool local that is declared before this use. Declare it first");

    private int Refuse(IOperation operation, string reason)
    {
        library.Draft.Report(FaultKind.CannotLower, Descriptors.PlaceOf(operation.Syntax.GetLocation()),
            $"{Wording.Quote(operation.Syntax.ToString().Split('\r', '\n')[0])} {reason}.");
        return Broken();
    }

    private int Broken()
    {
        _isBroken = true;
        return Circuit.False;
    }
}
