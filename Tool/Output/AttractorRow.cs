using BnGen.Core;

namespace BnGen.Tool;

/// <summary>The sizes of a weak and a strong basin.</summary>
internal sealed record BasinSizes(BigInteger Weak, BigInteger Strong);

/// <summary>An attractor as it is printed.</summary>
/// <param name="Place">Its number among the network's attractors if that is known, and otherwise its place in a list.</param>
/// <param name="IsNumbered">Whether the place is that number, by which other commands know it.</param>
/// <param name="Name">Its declared name.</param>
/// <param name="Values">The variables that are constant in it.</param>
/// <param name="States">The number of its states.</param>
internal sealed record AttractorRow(int Place, bool IsNumbered, string? Name, Cube Values, BigInteger States)
{
    public BasinSizes? Basins { get; init; }

    /// <summary>Its first states, if they were asked for.</summary>
    public List<NetworkState>? Members { get; init; }

    public string Tag => IsNumbered ? $"#{Place}" : $"({Place + 1})";

    public string Label => Wording.Printable($"{Tag} {Name}".TrimEnd());
}
