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
    /// <summary>Whether some state cannot be toggled into some other.</summary>
    public bool IsRestricted => FromEveryState || Array.Exists(Permits, permit => permit != Permit.Both);

    public int CostOf(int[] variables) => variables.Sum(v => Costs[v]);

    /// <summary>What it costs to take a variable away from a value.</summary>
    public int CostFrom(int variable, bool value) =>
        (Permits[variable] & (value ? Permit.Off : Permit.On)) != 0 ? Costs[variable] : ShortestPaths.Impossible;

    /// <summary>The same rules, with every variable outside a set excluded.</summary>
    public ToggleRules Within(ulong[] set) =>
        this with { Permits = [.. Permits.Select((permit, v) => Bits.Get(set, v) ? permit : Permit.None)] };
}
