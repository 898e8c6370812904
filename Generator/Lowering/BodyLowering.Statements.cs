using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// Statements and assignments.
internal sealed partial class BodyLowering
{
    private void Run(IEnumerable<IOperation> statements, int level)
    {
        foreach (IOperation statement in statements)
            Run(statement, level);
    }

    private void Run(IOperation? statement, int level)
    {
        if (statement is null || _flow.IsDead)
            return;
        Enter(statement, ref level);
        switch (statement)
        {
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                Run(block.Operations, level);
                _flow = _flow.Without(block.Locals);
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                Jump(null, exit.ReturnedValue is { } value ? Evaluate(value, level) : SymbolicValue.None);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                Jump(jump.Target, SymbolicValue.None);
                break;
            case IThrowOperation:
                Throw(statement, "throws");
                break;
            case IConditionalOperation branch:
                RunIf(branch, level);
                break;
            case ISwitchOperation choice:
                RunSwitch(choice, level);
                break;
            case IForLoopOperation loop:
                RunFor(loop, level);
                break;
            case IForEachLoopOperation loop:
                RunForEach(loop, level);
                break;
            case IVariableDeclarationGroupOperation group:
                foreach (IVariableDeclaratorOperation local in group.Declarations.SelectMany(line => line.Declarators))
                    Declare(local, level);
                break;
            case IExpressionStatementOperation effect:
                RunEffect(effect.Operation, level);
                break;
            default:
                Refuse(statement, Refusals.OfStatement(statement));
                break;
        }
    }

    private void RunIf(IConditionalOperation branch, int level)
    {
        Branch(Test(branch.Condition, level), () => Side(branch.WhenTrue), () => Side(branch.WhenFalse));

        SymbolicValue Side(IOperation? statement)
        {
            Run(statement, level);
            return SymbolicValue.None;
        }
    }

    private void RunEffect(IOperation effect, int level)
    {
        switch (effect)
        {
            case ISimpleAssignmentOperation or IDeconstructionAssignmentOperation:
                var assignment = (IAssignmentOperation)effect;
                Store(assignment.Target, Evaluate(assignment.Value, level), effect);
                break;
            case ICompoundAssignmentOperation { OperatorMethod: null } compound:
                Update(compound.Target, compound.OperatorKind, () => Evaluate(compound.Value, level), effect);
                break;
            case IIncrementOrDecrementOperation { OperatorMethod: null } step:
                int change = step.Kind == OperationKind.Increment ? 1 : -1;
                Update(step.Target, BinaryOperatorKind.Add, () => new NumberValue(change), effect);
                break;
            case ICompoundAssignmentOperation or IIncrementOrDecrementOperation:
                Refuse(effect, Refusals.Operator);
                break;
            case IInvocationOperation call:
                Call(call, level);
                break;
            default:
                Refuse(effect, Refusals.OfTarget(effect));
                break;
        }
    }

    private void Declare(IVariableDeclaratorOperation local, int level)
    {
        if (local.Symbol.IsConst)
            return;

        // A local function may have assigned it already.
        _flow = _flow.With(local.Symbol, _flow[local.Symbol] ?? SymbolicValue.None);
        if (CanHold(local.Symbol, local) && local.GetVariableInitializer() is { } initializer)
            Set(local.Symbol, Evaluate(initializer.Value, level));
    }

    private bool CanHold(ILocalSymbol local, IOperation declaration)
    {
        if (local.IsRef)
            Refuse(declaration, "is a reference. Make it a plain local");
        else if (RuleTypes.IsForeign(local.Type))
            Refuse(declaration, $"has the type {RuleTypes.WhyNot(local.Type)}");
        else
            return true;
        return false;
    }

    private void Set(ISymbol variable, SymbolicValue value) => _flow = _flow.With(variable, value);

    // C# computes 'x op= y' in the promoted type, and then narrows the result.
    private void Update(IOperation target, BinaryOperatorKind kind, Func<SymbolicValue> operand, IOperation code)
    {
        if (VariableOf(target) is not { } variable)
        {
            Refuse(code, Refusals.OfTarget(target));
            return;
        }

        SymbolicValue old = Read(variable, target);
        Store(target, Apply(kind, old, operand(), IntegerType.Of(target.Type)?.Promoted, code), code);
    }

    private void Store(IOperation target, SymbolicValue value, IOperation code)
    {
        switch (target)
        {
            case IDiscardOperation:
                break;
            case IDeclarationExpressionOperation declaration:
                Store(declaration.Expression, value, code);
                break;
            case IVariableDeclaratorOperation local:
                Set(local.Symbol, CanHold(local.Symbol, local) ? Convert(value, local.Symbol.Type, code) : SymbolicValue.None);
                break;
            case ITupleOperation parts:
                StoreParts(parts, value, code);
                break;
            case ILocalReferenceOperation { IsDeclaration: true } local when !CanHold(local.Local, local):
                break;
            case not null when VariableOf(target) is { } variable:
                Set(variable, Convert(value, target.Type, code));
                break;
            default:
                Refuse(code, Refusals.OfTarget(target!));
                break;
        }
    }

    private void StoreParts(ITupleOperation parts, SymbolicValue value, IOperation code)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        SymbolicValue[]? items = PartsOf(value, parts.Elements.Length, code);
        for (int i = 0; i < parts.Elements.Length; i++)
            Store(parts.Elements[i], items?[i] ?? SymbolicValue.None, code);
    }

    private static ISymbol? VariableOf(IOperation operation) => operation switch
    {
        IParameterReferenceOperation parameter => parameter.Parameter,
        ILocalReferenceOperation local => local.Local,
        _ => null,
    };
}
