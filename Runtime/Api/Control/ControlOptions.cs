using BnGen.Control;

namespace BnGen;

/// <summary>The toggles that an experiment allows, and what they must achieve.</summary>
public sealed record ControlOptions
{
    private const int MostCost = 100_000;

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

    /// <summary>The options by variable number. Null stands for the defaults.</summary>
    internal static ToggleRules Resolve(ControlOptions? options, Network network)
    {
        options ??= new ControlOptions();
        if (options.Mode is not (ControlMode.Existential or ControlMode.Absolute))
            throw new ArgumentOutOfRangeException(nameof(options), "The control mode is not one of those that exist.");
        var permits = new Permit[network.Variables.Count];
        Array.Fill(permits, Permit.Both);
        foreach (string name in options.Excluded)
            permits[network.IndexOf(name)] = Permit.None;
        foreach (string name in options.OnlyOn)
            permits[network.IndexOf(name)] &= Permit.On;
        foreach (string name in options.OnlyOff)
            permits[network.IndexOf(name)] &= Permit.Off;

        var costs = new int[permits.Length];
        Array.Fill(costs, 1);
        foreach (var (name, cost) in options.Costs)
        {
            costs[network.IndexOf(name)] = cost is >= 1 and <= MostCost
                ? cost
                : throw new ArgumentException(
                    $"The cost of {Wording.Quote(name)} must be from 1 to {Wording.Number(MostCost)}.", nameof(options));
        }

        return new ToggleRules(permits, costs, options.Mode, options.FromEveryState);
    }
}
