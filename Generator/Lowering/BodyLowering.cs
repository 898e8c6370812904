using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

/// <summary>
/// Runs a method's body on symbols. Both sides of every branch are followed, each in the states that get there, and their
/// values are joined by the branch's condition. That is exact because nothing that is accepted has an effect outside the
/// method, and because a rule is refused if any state meets one of its <see cref="Hazard"/>s.
/// </summary>
internal sealed partial class BodyLowering
{
    private const int StepsPerOperation = 2;

    private readonly MethodLibrary _library;
    private readonly LoweringBudget _budget;
    private readonly Circuit _circuit = new();
    private readonly Arithmetic _numbers;
    private readonly List<Hazard> _hazards = [];

    // Flows that have jumped, and wait for the end of their loop, switch or method.
    private readonly List<Exit> _exits = [];
    private Flow _flow = Flow.Start;

    // The states that make the present call. A flow leaves them out, so that a helper's value does not depend on its caller.
    private int _calling = Circuit.True;
    private int _variables;
    private bool _isBroken;

    private BodyLowering(MethodLibrary library, int parameters)
    {
        _library = library;
        _budget = library.Budget;
        _numbers = new Arithmetic(_circuit, _budget, parameters);
    }

    /// <summary>The function of a static method from bools to a bool, or null if it has faults.</summary>
    public static LoweredMethod? Lower(MethodLibrary library, IMethodSymbol method, int depth) =>
        new BodyLowering(library, method.Parameters.Length).Lower(method, depth);

    private LoweredMethod? Lower(IMethodSymbol method, int depth)
    {
        SymbolicValue[] arguments = [.. method.Parameters.Select(_ => new BoolValue(_circuit.Variable(_variables++)))];
        int root = NodeOf(Inline(method, arguments, depth));
        return _isBroken ? null : new LoweredMethod(_circuit, root, _hazards);
    }

    private void Enter(IOperation operation, ref int level)
    {
        if (++level > LoweringBudget.MostDepth)
            throw LoweringBudget.TooDeep(operation.Syntax.GetLocation());
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _budget.Spend(StepsPerOperation);
    }

    // A refused condition stands for a new variable, so that the faults on both of its sides are found.
    private int NodeOf(SymbolicValue value) =>
        value is BoolValue known ? known.Node : _isBroken ? _circuit.Variable(_variables++) : Circuit.False;

    private void MayThrow(int states, SyntaxNode code, string what)
    {
        int met = states == Circuit.False ? states : _circuit.And(_circuit.And(_calling, _flow.Reached), states);
        if (met != Circuit.False)
            _hazards.Add(new Hazard(met, code, what));
    }

    private SymbolicValue Throw(IOperation code, string what)
    {
        MayThrow(Circuit.True, code.Syntax, what);
        _flow = _flow.In(Circuit.False);
        return SymbolicValue.None;
    }

    private SymbolicValue Unknown(IdentifierNameSyntax name)
    {
        string text = name.Identifier.ValueText;
        string? near = Wording.Nearest(text, _flow.Variables.Select(symbol => symbol.Name));
        _library.Report(new Fault(FaultKind.UnknownVariable, Descriptors.PlaceOf(name.GetLocation()),
            $"{Wording.Quote(text)} is not a regulator of this rule. "
                + (near is null ? "Add it as a bool parameter." : $"Did you mean {Wording.Quote(near)}?"))
        { Suggestion = near });
        return Broken();
    }

    private SymbolicValue Refuse(IOperation code, string reason)
    {
        const int StepsPerRefusal = 100;
        _budget.Spend(StepsPerRefusal);
        _library.Report(new Fault(
            FaultKind.CannotLower, Descriptors.PlaceOf(code.Syntax.GetLocation()), $"{Refusals.Quote(code.Syntax)} {reason}."));
        return Broken();
    }

    // No rule may fail without an error, or it would become an input.
    private SymbolicValue Broken()
    {
        _isBroken = true;
        return SymbolicValue.None;
    }

    private SymbolicValue Evaluate(IOperation expression, int level)
    {
        if (_flow.IsDead)
            return SymbolicValue.None;
        Enter(expression, ref level);
        SymbolicValue value = ConstantOf(expression) ?? Compute(expression, level);
        return value == SymbolicValue.Ragged ? Refuse(expression, Refusals.Ragged) : value;
    }

    private int Test(IOperation condition, int level) => NodeOf(Evaluate(condition, level));

    private SymbolicValue Compute(IOperation expression, int level) => expression switch
    {
        IParameterReferenceOperation parameter => Read(parameter.Parameter, expression),
        ILocalReferenceOperation { Local.IsConst: false } local => Read(local.Local, expression),
        IInvocationOperation call => Call(call, level),
        IMemberReferenceOperation member => Member(member, level),
        IThrowOperation => Throw(expression, "throws"),
        IInvalidOperation { Syntax: IdentifierNameSyntax name } => Unknown(name),
        _ when RuleTypes.IsForeign(expression.Type) => Refuse(expression, Refusals.OfExpression(expression)),
        IUnaryOperation unary => Unary(unary, level),
        IBinaryOperation binary => Chain(binary, level),
        IConversionOperation conversion => Conversion(conversion, level),
        IConditionalOperation { WhenFalse: { } otherwise } choice =>
            Branch(Test(choice.Condition, level), () => Evaluate(choice.WhenTrue, level), () => Evaluate(otherwise, level)),
        IIsPatternOperation test => new BoolValue(Match(Evaluate(test.Value, level), test.Pattern, level)),
        ISwitchExpressionOperation choice => SwitchExpression(choice, level),
        ITupleOperation tuple => new ListValue([.. tuple.Elements.Select(item => Evaluate(item, level))], isTuple: true),
        ITupleBinaryOperation comparison => CompareTuples(comparison, level),
        IArrayCreationOperation { Initializer: { } elements } => Collect(elements.ElementValues, expression, level),
        ICollectionExpressionOperation collection => Collect(collection.Elements, expression, level),
        IArrayElementReferenceOperation { Indices: [var index] } item => Element(item.ArrayReference, index, item, level),
        _ => Refuse(expression, Refusals.OfExpression(expression)),
    };

    private static SymbolicValue? ConstantOf(IOperation expression) => expression.ConstantValue switch
    {
        { HasValue: false } => null,
        { Value: bool constant } => new BoolValue(Circuit.Constant(constant)),
        _ when IntegerType.Of(expression.Type) is null => null,
        { Value: ulong large } => new NumberValue(large),
        { Value: IConvertible constant } => new NumberValue(constant.ToInt64(null)),
        _ => null,
    };

    // Usually the declaration has been refused already.
    private SymbolicValue Read(ISymbol variable, IOperation use) => _flow[variable]
        ?? (_isBroken ? SymbolicValue.None : Refuse(use, "is not a local that is declared before this use. Declare it first"));
}
