using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

// The framework's methods on bools and integers that a rule may call.
internal sealed partial class BodyLowering
{
    private static bool IsBuiltIn(IMethodSymbol method)
    {
        INamedTypeSymbol owner = method.ContainingType;
        if (!method.IsStatic || !RuleTypes.IsOfSystem(owner))
            return false;
        bool isMath = (owner.Name == "Math" || IntegerType.Of(owner) is not null)
            && method.Name is "Min" or "Max" or "Abs" or "Sign" or "Clamp";
        bool isConvert = owner.Name == "Convert" && method.Parameters.Length == 1;
        return (isMath || isConvert) && IsPlain(method.ReturnType) && method.Parameters.All(parameter => IsPlain(parameter.Type));
    }

    // Convert throws between char and bool, whatever the value.
    private static bool IsPlain(ITypeSymbol type) =>
        RuleTypes.IsBool(type) || (IntegerType.Of(type) is not null && type.SpecialType != SpecialType.System_Char);

    private SymbolicValue BuiltIn(IInvocationOperation call, SymbolicValue[] arguments)
    {
        NumberValue[] values = [.. arguments.Select(value => value is BoolValue bit ? Arithmetic.FromBool(bit.Node) : value)
            .OfType<NumberValue>()];
        if (values.Length < arguments.Length)
            return SymbolicValue.None;
        if (IntegerType.Of(call.Type) is not { } type)
            return new BoolValue(_circuit.Not(_numbers.Is(values[0], 0)));
        switch (call.TargetMethod.Name)
        {
            case "Min":
                return _numbers.Min(values[0], values[1]);
            case "Max":
                return _numbers.Max(values[0], values[1]);
            case "Abs":
                NumberValue distance = _numbers.Max(values[0], _numbers.Scale(values[0], -1));
                return FitOrThrow(_numbers.Max(distance, new NumberValue(0)), type, call);
            case "Sign":
                NumberValue positive = Arithmetic.FromBool(_numbers.AtLeast(values[0], 1));
                return _numbers.Choose(_numbers.AtLeast(values[0], 0), positive, new NumberValue(-1));
            case "Clamp":
                MayThrow(_numbers.Greater(values[1], values[2]), call.Syntax, "has a minimum above its maximum");
                return Clamp(values[0], values[1], values[2]);
            default:
                return FitOrThrow(values[0], type, call);
        }
    }
}
