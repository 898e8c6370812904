using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// Calls. A static helper from bools to a bool is lowered once and copied, and any other runs anew on its arguments.
internal sealed partial class BodyLowering
{
    private const int StepsPerCall = 50;

    private SymbolicValue Call(IInvocationOperation call, int level)
    {
        IMethodSymbol method = call.TargetMethod;
        bool isBuiltIn = IsBuiltIn(method);
        if (!isBuiltIn && _library.FaultInCall(method) is { } fault)
            return Refuse(call, $"calls {Wording.Quote(method.Name)}, which {fault}");

        // The arguments are listed in the order that they are evaluated, with those that the compiler supplies.
        SymbolicValue[] arguments = [.. method.Parameters.Select(_ => SymbolicValue.None)];
        foreach (IArgumentOperation argument in call.Arguments)
            arguments[argument.Parameter!.Ordinal] = Evaluate(argument.Value, level);
        if (_flow.IsDead)
            return SymbolicValue.None;
        if (isBuiltIn)
            return BuiltIn(call, arguments);
        if (MethodLibrary.FaultInSignature(method, out _) is null)
            return Copy(_library.Lower(MethodLibrary.Implementation(method), level + 2), arguments, call);
        _budget.Spend(StepsPerCall);
        return Inline(MethodLibrary.Implementation(method), arguments, level + 2);
    }

    private SymbolicValue Copy(LoweredMethod? helper, SymbolicValue[] arguments, IOperation call)
    {
        if (helper is null)
            return Broken();
        int[] nodes = Array.ConvertAll(arguments, NodeOf);
        foreach (Hazard hazard in helper.Hazards)
            MayThrow(CopyNode(hazard.States), hazard.Syntax, hazard.Event);
        return new BoolValue(CopyNode(helper.Root));

        int CopyNode(int node)
        {
            _budget.Copy(helper.Circuit.Cone(node).Count, call.Syntax);
            return _circuit.Copy(helper.Circuit, node, parameter => nodes[parameter]);
        }
    }

    // Nothing recurses, so a local function can share its caller's flow, and read and write what it captures there.
    private SymbolicValue Inline(IMethodSymbol method, SymbolicValue[] arguments, int level)
    {
        Flow caller = _flow;
        int calling = _calling, earlier = _exits.Count;
        bool mayCapture = method.MethodKind == MethodKind.LocalFunction && !method.IsStatic;
        _calling = _circuit.And(calling, caller.Reached);
        _flow = mayCapture ? caller.In(Circuit.True) : Flow.Start;
        foreach (IParameterSymbol parameter in method.Parameters)
            Set(parameter, arguments[parameter.Ordinal]);
        Run(_library.Open(method), level);
        _library.Close(method);

        List<Exit> returns = _exits.GetRange(earlier, _exits.Count - earlier);
        _exits.RemoveRange(earlier, returns.Count);
        _calling = calling;
        if (mayCapture)
            returns.ForEach(exit => Join(exit.Flow.Reached, exit.Flow));
        bool alwaysThrows = returns.Count == 0 && _flow.IsDead;
        Flow after = mayCapture ? _flow.Without(method.Parameters) : caller;
        _flow = after.In(alwaysThrows ? Circuit.False : caller.Reached);
        return Result(returns);
    }

    private SymbolicValue Result(List<Exit> returns)
    {
        if (returns.Exists(exit => exit.Value is BoolValue))
        {
            IEnumerable<int> cases = returns.Select(exit => _circuit.And(exit.Flow.Reached, NodeOf(exit.Value)));
            return new BoolValue(cases.Aggregate(Circuit.False, _circuit.Or));
        }

        SymbolicValue value = SymbolicValue.None;
        for (int i = returns.Count - 1; i >= 0; i--)
            value = Choose(returns[i].Flow.Reached, returns[i].Value, value);
        return value;
    }
}
