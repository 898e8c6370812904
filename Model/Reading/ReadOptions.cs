namespace BnGen.Model;

/// <summary>Who is reading, and so how the user sets an option.</summary>
internal enum Caller
{
    Build,
    Library,
    Tool,
}

/// <summary>How to read a model file, and how its messages speak of these options.</summary>
internal sealed record ReadOptions(Caller Caller)
{
    /// <summary>The format, unless the file's name or content is to tell.</summary>
    public FileFormat? Format { get; init; }

    /// <summary>The faults that are not reported. A build has the compiler's own settings for this.</summary>
    public FaultKind[] Disabled { get; init; } = [];

    /// <summary>Whether a multi-valued species is encoded. If not, it is refused.</summary>
    public bool Booleanize { get; init; }

    public string HowToBooleanize => Caller switch
    {
        Caller.Build => "set Booleanize=\"true\" on the file",
        Caller.Library => "use a NetworkReader with Booleanize = true",
        _ => "pass --booleanize",
    };

    public string HowToWaiveSigns => Caller switch
    {
        Caller.Build => "add BNG0013 to NoWarn",
        Caller.Library => "use a NetworkReader with Disabled = [\"BNG0013\"]",
        _ => "pass --disable BNG0013",
    };

    public string HowToAcceptInput => Caller switch
    {
        Caller.Build => "give it the rule 'x, x' or list it in the file's Inputs metadata",
        Caller.Library => "give it a rule that repeats its name",
        _ => "give it a rule that repeats its name, or pass --disable BNG0101 to accept all",
    };

    public string HowToHoldInputs => Caller switch
    {
        Caller.Build => "list them in the file's Pins metadata",
        Caller.Library => "analyse with Pins = network.DeclaredInputs",
        _ => "analyse with --declared-inputs",
    };

    public bool IsDisabled(FaultKind kind)
    {
        foreach (FaultKind disabled in Disabled)
        {
            if (disabled == kind)
                return true;
        }

        return false;
    }
}
