namespace BnGen.Model;

/// <summary>A place where a rule names a regulator.</summary>
internal sealed record Mention(int Variable, Place Place);

/// <summary>A claim that a regulator only activates, or only inhibits, its target.</summary>
internal sealed record SignClaim(NameAt Regulator, NameAt Target, Effect Effect, Place Place);

/// <summary>A claim that the state with exactly these variables on is a fixed point.</summary>
internal sealed record FixedPointClaim(string Name, EquatableList<NameAt> Active, Place Place);

/// <summary>The value that a file gives a variable to start with.</summary>
internal sealed record InitialValue(bool Value, Place Place);

/// <summary>A variable as it was written.</summary>
internal sealed class DraftVariable(string name, Place place)
{
    public string Name { get; } = name;

    /// <summary>Where it is defined or, without a rule, first used.</summary>
    public Place Place { get; } = place;

    /// <summary>Its rule. Null for an input, and for a rule that could not be read.</summary>
    public int? Rule { get; set; }

    /// <summary>True if it is only ever used, so that it may be a slip of the keyboard.</summary>
    public bool IsUndeclared { get; init; }

    /// <summary>The first mention of each regulator.</summary>
    public List<Mention> Mentions { get; } = [];

    public InitialValue? Initial { get; set; }

    /// <summary>The states in which the rule gives two results at once. There must be none.</summary>
    public int Conflict { get; set; } = Circuit.False;

    /// <summary>The states in which GINsim expressions disagree, and so give 0.</summary>
    public int Overlap { get; set; } = Circuit.False;
}

/// <summary>A network as written, with the faults found so far. Every front produces one.</summary>
internal sealed class Draft(Place origin, CancellationToken cancellation)
{
    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);
    private readonly Dictionary<int, string> _suppressions = [];
    private int _errors;

    /// <summary>Where faults of the whole network are reported.</summary>
    public Place Origin { get; } = origin;

    public CancellationToken Cancellation { get; } = cancellation;

    public ReadOptions Options { get; init; } = new(Caller.Build);

    public Circuit Circuit { get; init; } = new();

    public List<DraftVariable> Variables { get; } = [];

    public List<SignClaim> Signs { get; } = [];

    public List<FixedPointClaim> FixedPoints { get; } = [];

    public List<Fault> Faults { get; } = [];

    public FileFacts Facts { get; set; } = FileFacts.None;

    /// <summary>Names without a rule that need no warning.</summary>
    public HashSet<string> AcceptedInputs { get; } = new(StringComparer.Ordinal);

    /// <summary>True after a fault that ends the reading, such as a limit. Nothing more is reported.</summary>
    public bool IsAbandoned { get; private set; }

    public int? Find(string name) => _numbers.TryGetValue(name, out int number) ? number : null;

    /// <summary>Adds a variable. If it is already there, reports that and returns null.</summary>
    public DraftVariable? Define(string name, Place place)
    {
        if (Find(name) is not int first)
            return Variables[Add(new DraftVariable(name, place))];
        Place other = Variables[first].Place;
        string where = other.Path == place.Path ? $"on line {other.Line + 1}" : $"at {other}";
        Report(new Fault(FaultKind.DuplicateRule, place,
            $"{Wording.Quote(name)} is already defined {where}. Remove one definition, or join the two rules with '|'.")
        { Related = other });
        return null;
    }

    /// <summary>The number of a variable, which is added as an input if it is new.</summary>
    public int Use(string name, Place place) => Find(name) ?? Add(new DraftVariable(name, place) { IsUndeclared = true });

    public void Report(FaultKind kind, Place place, string message) => Report(new Fault(kind, place, message));

    public void Report(Fault fault)
    {
        if (IsAbandoned || Options.IsDisabled(fault.Kind) || (!fault.IsError && IsSuppressed(fault.Kind, fault.Place)))
            return;
        if (fault.IsError && ++_errors > ModelLimits.Errors)
            Abandon(Fault.Limit(fault.Place, "The number of errors", ModelLimits.Errors, "Mend those above to see the rest."));
        else
            Faults.Add(fault);
    }

    /// <summary>Reads a part of a file, and goes on after a fault in it unless that is a limit.</summary>
    public void Guarded(Action read)
    {
        try
        {
            if (!IsAbandoned)
                read();
        }
        catch (FaultException stop) when (stop.Fault.Kind != FaultKind.LimitPassed)
        {
            Report(stop.Fault);
        }
    }

    public void Abandon(Fault fault)
    {
        if (!IsAbandoned)
            Faults.Add(fault);
        IsAbandoned = true;
    }

    /// <summary>Silences warnings on a line, by a comment that names their ids.</summary>
    public void Suppress(int line, string ids) => _suppressions[line] = ids;

    public bool IsSuppressed(FaultKind kind, Place place) =>
        _suppressions.TryGetValue(place.Line, out string? ids)
        && ids.IndexOf(Fault.IdOf(kind), StringComparison.OrdinalIgnoreCase) >= 0;

    /// <summary>Refuses the model if <paramref name="more"/> operators would take it past the limit.</summary>
    public void Reserve(long more, Place place)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Circuit.Count + more > ModelLimits.Gates)
            throw new FaultException(Fault.Limit(place, "The number of operators", ModelLimits.Gates, "Simplify the rules."));
    }

    private int Add(DraftVariable variable)
    {
        if (Variables.Count == ModelLimits.Variables)
            throw new FaultException(
                Fault.Limit(variable.Place, "The number of variables", ModelLimits.Variables, "Split the model."));
        if (variable.Name.Length > ModelLimits.NameLength)
            throw new FaultException(
                Fault.Limit(variable.Place, "The length of this name", ModelLimits.NameLength, "Shorten it."));
        Variables.Add(variable);
        return _numbers[variable.Name] = Variables.Count - 1;
    }
}
