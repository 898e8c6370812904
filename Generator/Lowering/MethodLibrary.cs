using Microsoft.CodeAnalysis.Operations;

namespace BnGen.Generator;

/// <summary>A method as a Boolean function of its parameters by position, and where it may throw, in running order.</summary>
internal sealed record LoweredMethod(Circuit Circuit, int Root, IReadOnlyList<Hazard> Hazards);

/// <summary>
/// The methods that a class's rules reach. Each is bound once, and each from bools to a bool is lowered once. A fault is
/// reported once, however often its code is run.
/// </summary>
internal sealed class MethodLibrary(Draft draft, Compilation compilation)
{
    private readonly Dictionary<ISymbol, LoweredMethod?> _lowered = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ISymbol, IBlockOperation> _bodies = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _open = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = [];
    private readonly HashSet<Fault> _reported = [];

    public LoweringBudget Budget { get; } = new(draft.Cancellation);

    /// <summary>True if overflow throws where the code says neither <c>checked</c> nor <c>unchecked</c>.</summary>
    public bool ChecksOverflow => compilation.Options.CheckOverflow;

    /// <summary>Why a method is not a static function from bools to a bool, or null if it is.</summary>
    public static string? FaultInSignature(IMethodSymbol method, out ISymbol at)
    {
        IParameterSymbol? wrong = method.Parameters.FirstOrDefault(parameter => !RuleTypes.IsBool(parameter.Type)
            || parameter.RefKind != RefKind.None);
        at = wrong ?? (ISymbol)method;
        return wrong is not null ? $"must take only bool parameters, by value. Change {Wording.Quote(wrong.Name)}"
            : !method.IsStatic ? "must be static. Add 'static'"
            : !RuleTypes.IsBool(method.ReturnType) || method.RefKind != RefKind.None ? "must return bool. Change its return type"
            : method.Arity > 0 ? "cannot be generic. Remove its type parameters"
            : SyntaxOf(method) is not MethodDeclarationSyntax || !HasBody(method) ? "must be a method with a body. Write one"
            : null;
    }

    /// <summary>The symbol that a method's body belongs to.</summary>
    public static IMethodSymbol Implementation(IMethodSymbol method) =>
        method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;

    /// <summary>Why a rule may not call a method, or null if it may.</summary>
    public string? FaultInCall(IMethodSymbol method)
    {
        if (method.MethodKind == MethodKind.DelegateInvoke)
            return "belongs to a delegate. Call a local function or a static method";
        if (!SymbolEqualityComparer.Default.Equals(method.ContainingAssembly, compilation.Assembly))
            return "has no source in this project, so what it does is unknown. Write it as a static method here";
        if (_open.Contains(Implementation(method)))
            return "leads back to this call. Write it without recursion";
        if (!method.IsStatic && method.MethodKind != MethodKind.LocalFunction)
            return "must be static. Add 'static'";
        if (method.Arity > 0)
            return "cannot be generic. Remove its type parameters";
        if (!HasBody(method))
            return "must be a method with a body. Write one";
        if (method.IsAsync || method.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "ConditionalAttribute"))
            return "is async or conditional, so it may not run as it is written. Make it a plain method";
        return FaultInTypes(Implementation(method));
    }

    public void Report(Fault fault)
    {
        if (_reported.Add(fault))
            draft.Report(fault);
    }

    /// <summary>The function of a rule with a right signature, or null if it has faults or can throw.</summary>
    public LoweredMethod? LowerRule(IMethodSymbol rule)
    {
        Budget.Begin(rule);
        try
        {
            if (Lower(Implementation(rule), 0) is not { } lowered)
                return null;
            if (Hazard.FirstMet(rule, lowered, Budget.Diagrams) is { } fault)
            {
                Report(fault);
                return null;
            }

            var compact = new Circuit();
            return new LoweredMethod(compact, compact.Copy(lowered.Circuit, lowered.Root, compact.Variable), []);
        }
        catch (InsufficientExecutionStackException)
        {
            throw LoweringBudget.TooDeep(rule.Locations[0]);
        }
    }

    /// <summary>The function of a static method from bools to a bool, or null if it has faults.</summary>
    public LoweredMethod? Lower(IMethodSymbol method, int depth)
    {
        if (_lowered.TryGetValue(method, out LoweredMethod? lowered))
            return lowered;
        lowered = BodyLowering.Lower(this, method, depth);
        _lowered.Add(method, lowered);
        return lowered;
    }

    /// <summary>The body of a method, which is not to be called again until <see cref="Close"/>.</summary>
    public IBlockOperation Open(IMethodSymbol method)
    {
        _open.Add(method);
        if (!_bodies.TryGetValue(method, out IBlockOperation? body))
            _bodies.Add(method, body = Bind(method));
        return body;
    }

    public void Close(IMethodSymbol method) => _open.Remove(method);

    private static string? FaultInTypes(IMethodSymbol method)
    {
        foreach (IParameterSymbol parameter in method.Parameters)
        {
            if (parameter.RefKind != RefKind.None)
                return $"takes {Wording.Quote(parameter.Name)} by reference. Pass it by value, and return results in a tuple";
            if (!RuleTypes.IsSupported(parameter.Type))
                return $"takes {Wording.Quote(parameter.Name)} as {RuleTypes.WhyNot(parameter.Type)}";
            if (parameter.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "CallerLineNumberAttribute"))
                return "takes its caller's line number, so moving the code would change the network. Pass a constant";
        }

        if (method.RefKind != RefKind.None)
            return "returns a reference. Return a value";
        return method.ReturnsVoid || RuleTypes.IsSupported(method.ReturnType)
            ? null
            : $"returns {RuleTypes.WhyNot(method.ReturnType)}";
    }

    private static SyntaxNode? SyntaxOf(IMethodSymbol method) =>
        Implementation(method).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();

    private static bool HasBody(IMethodSymbol method) => SyntaxOf(method)
        is MethodDeclarationSyntax and ({ Body: not null } or { ExpressionBody: not null })
        or LocalFunctionStatementSyntax and ({ Body: not null } or { ExpressionBody: not null });

    private IBlockOperation Bind(IMethodSymbol method)
    {
        SyntaxNode syntax = SyntaxOf(method)!;
        if (!_models.TryGetValue(syntax.SyntaxTree, out SemanticModel? model))
            _models.Add(syntax.SyntaxTree, model = compilation.GetSemanticModel(syntax.SyntaxTree));
        return model.GetOperation(syntax, draft.Cancellation) switch
        {
            IMethodBodyOperation body => body.BlockBody ?? body.ExpressionBody!,
            ILocalFunctionOperation { Body: { } body } => body,
            _ => throw LoweringBudget.TooDeep(method.Locations[0]),
        };
    }
}
