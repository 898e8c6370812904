using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

/// <summary>A method as a Boolean function, whose variables are its parameters by position.</summary>
internal sealed record LoweredMethod(Circuit Circuit, int Root);

/// <summary>
/// Lowers each rule and helper of a class once, so that its faults are reported once however often it is called.
/// </summary>
internal sealed class MethodLibrary(Draft draft, INamedTypeSymbol type, Compilation compilation)
{
    private const int MostCopied = 500_000;

    private readonly Dictionary<ISymbol, LoweredMethod?> _lowered = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _open = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];
    private long _copied;

    public Draft Draft => draft;

    /// <summary>Why a method is not a static function from bools to a bool, or null if it is.</summary>
    public static string? FaultInSignature(IMethodSymbol method, out ISymbol at)
    {
        IParameterSymbol? wrong = method.Parameters.FirstOrDefault(parameter => !IsBool(parameter.Type)
            || parameter.RefKind != RefKind.None);
        at = wrong ?? (ISymbol)method;
        return wrong is not null ? $"must take only bool parameters, by value. Change {Wording.Quote(wrong.Name)}"
            : !method.IsStatic ? "must be static. Add 'static'"
            : !IsBool(method.ReturnType) || method.RefKind != RefKind.None ? "must return bool. Change its return type"
            : method.Arity > 0 ? "cannot be generic. Remove its type parameters"
            : SyntaxOf(method) is not ({ Body: not null } or { ExpressionBody: not null })
                ? "must be a method with a body. Write one"
            : null;
    }

    public static bool IsBool(ITypeSymbol? type) => type?.SpecialType == SpecialType.System_Boolean;

    /// <summary>Why a rule may not call a method, or null if it may.</summary>
    public string? FaultInCall(IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.LocalFunction)
            return "is a local function. Write it as a static method of the class";
        if (!SymbolEqualityComparer.Default.Equals(method.ContainingType, type) || method.MethodKind != MethodKind.Ordinary)
            return $"is not a method of {Wording.Quote(type.Name)}. Write it as a static method of the class";
        return _open.Contains(method) ? "leads back to this call. Write it without recursion" : FaultInSignature(method, out _);
    }

    /// <summary>Counts the gates that calls copy, which can double with each level of helpers.</summary>
    public void Charge(int gates, Place place)
    {
        draft.Cancellation.ThrowIfCancellationRequested();
        if ((_copied += gates) > MostCopied)
            throw new FaultException(Fault.Limit(
                place, "The number of operators that calls expand to", MostCopied, "Call fewer helpers from helpers."));
    }

    /// <summary>The function of a method with a right signature, or null if it has faults.</summary>
    public LoweredMethod? Lower(IMethodSymbol method, int depth)
    {
        if (_lowered.TryGetValue(method, out LoweredMethod? known))
            return known;
        MethodDeclarationSyntax syntax = SyntaxOf(method)!;
        if (!_models.TryGetValue(syntax.SyntaxTree, out SemanticModel? model))
            _models.Add(syntax.SyntaxTree, model = compilation.GetSemanticModel(syntax.SyntaxTree));
        _open.Add(method);
        try
        {
            return _lowered[method] = model.GetOperation(syntax, draft.Cancellation) is IMethodBodyOperation body
                ? new BodyLowering(this, method.PartialImplementationPart ?? method, depth)
                    .Lower(body.BlockBody ?? body.ExpressionBody!)
                : throw BodyLowering.TooDeep(syntax.Identifier.GetLocation());
        }
        catch (InsufficientExecutionStackException)
        {
            throw BodyLowering.TooDeep(syntax.Identifier.GetLocation());
        }
        finally
        {
            _open.Remove(method);
        }
    }

    private static MethodDeclarationSyntax? SyntaxOf(IMethodSymbol method) =>
        (method.PartialImplementationPart
            ?? method).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as MethodDeclarationSyntax;
}
