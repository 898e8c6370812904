namespace BnGen;

/// <summary>The toggles that an experiment allows, and what they must achieve.</summary>
public sealed record ControlOptions
{
    /// <summary>Existential by default.</summary>
    public ControlMode Mode { get; init; }

    /// <summary>Variables that may not be toggled.</summary>
    public IReadOnlyCollection<string> Excluded { get; init; } = [];

    /// <summary>Variables that may be switched on but not off.</summary>
    public IReadOnlyCollection<string> OnlyOn { get; init; } = [];

    /// <summary>Variables that may be switched off but not on.</summary>
    public IReadOnlyCollection<string> OnlyOff { get; init; } = [];

    /// <summary>The costs of variables, from 1 to 100,000. Any other costs 1.</summary>
    public IReadOnlyDictionary<string, int> Costs { get; init; } = new Dictionary<string, int>();

    /// <summary>Whether the same toggles must work from every state of a cyclic source, and not just from one.</summary>
    public bool FromEveryState { get; init; }
}
