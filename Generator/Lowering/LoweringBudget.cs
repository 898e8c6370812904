namespace BnGen.Generator;

/// <summary>The work left for lowering a class. It counts steps and not time, so a build has one outcome everywhere.</summary>
internal sealed class LoweringBudget(CancellationToken cancellation)
{
    /// <summary>The deepest nesting of expressions, statements and calls. A chain such as <c>a | b | c</c> counts once.</summary>
    public const int MostDepth = 400;
    public const int MostTurns = 10_000;

    private const int MostValues = 100_000;
    private const int MostCopied = 500_000;
    private const int MostSteps = 4_000_000;
    private const int StepsPerRule = 100_000;

    private long _left = MostSteps;
    private long _copied;
    private Location _rule = Location.None;

    /// <summary>What pays for the diagrams that tell whether a rule can throw.</summary>
    public StepBudget Diagrams { get; } = new(ModelLimits.Steps, cancellation);

    public static FaultException TooDeep(Location location) =>
        Passed(location, "The nesting of this rule", MostDepth, "Move parts of it into locals.");

    public static FaultException Passed(Location location, string what, long limit, string advice) =>
        new(Fault.Limit(Descriptors.PlaceOf(location), what, limit, advice));

    /// <summary>Starts on a rule, which earns some steps back and is where a lack of them is reported.</summary>
    public void Begin(IMethodSymbol rule)
    {
        _rule = rule.Locations[0];
        _left = Math.Min(MostSteps, _left + StepsPerRule);
    }

    public void Spend(long steps)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((_left -= steps) < 0)
            throw Passed(_rule, "The work of reading the rules", MostSteps, "Use fewer loops and calls, or smaller weights.");
    }

    public void CheckValues(int count)
    {
        if (count > MostValues)
            throw Passed(_rule, "The number of values that an integer in this rule may take", MostValues, "Use smaller weights.");
    }

    /// <summary>Counts the gates that calls copy, which can double with each level of helpers.</summary>
    public void Copy(int gates, SyntaxNode call)
    {
        cancellation.ThrowIfCancellationRequested();
        if ((_copied += gates) > MostCopied)
        {
            throw Passed(call.GetLocation(), "The number of operators that calls expand to", MostCopied,
                "Call fewer helpers from helpers.");
        }
    }
}
