using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>The directions in which a variable may be toggled.</summary>
[Flags]
internal enum Permit : byte
{
    None = 0,
    On = 1,
    Off = 2,
    Both = On | Off,
}

/// <summary>Control options by variable number.</summary>
internal sealed record ToggleRules(Permit[] Permits, int[] Costs, ControlMode Mode, bool FromEveryState)
{
    private const int MostCost = 100_000;

    public static ToggleRules Of(Network network, ControlOptions? options)
    {
        options ??= new ControlOptions();
        if (options.Mode is not (ControlMode.Existential or ControlMode.Absolute))
            throw new ArgumentOutOfRangeException(nameof(options), "The control mode is not one of those that exist.");
        var rules = new ToggleRules(
            new Permit[network.Variables.Count], new int[network.Variables.Count], options.Mode, options.FromEveryState);
        for (int v = 0; v < rules.Costs.Length; v++)
            (rules.Permits[v], rules.Costs[v]) = (Permit.Both, 1);
        foreach (string name in options.Excluded)
            rules.Permits[network.IndexOf(name)] = Permit.None;
        foreach (string name in options.OnlyOn)
            rules.Permits[network.IndexOf(name)] &= Permit.On;
        foreach (string name in options.OnlyOff)
            rules.Permits[network.IndexOf(name)] &= Permit.Off;
        foreach (var (name, cost) in options.Costs)
        {
            rules.Costs[network.IndexOf(name)] = cost is >= 1 and <= MostCost
                ? cost
                : throw new ArgumentException(
                    $"The cost of {Wording.Quote(name)} must be from 1 to {Wording.Number(MostCost)}.", nameof(options));
        }

        return rules;
    }

    /// <summary>What it costs to take a variable away from a value.</summary>
    public int CostFrom(int variable, bool value) =>
        (Permits[variable] & (value ? Permit.Off : Permit.On)) != 0 ? Costs[variable] : ShortestPaths.Impossible;

    /// <summary>The same rules, with every variable outside a set excluded.</summary>
    public ToggleRules Within(ulong[] set) =>
        this with { Permits = [.. Permits.Select((permit, v) => Bits.Get(set, v) ? permit : Permit.None)] };
}
