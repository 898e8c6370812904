using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>The unions of one set from each of some diagrams.</summary>
/// <param name="Diagrams">Families that share no variable.</param>
/// <param name="Scope">The variables that they range over. One that no diagram tests may be in a set or out.</param>
/// <param name="Cost">The cost of each set, where all have the same.</param>
internal sealed record SetFamily(Diagram[] Diagrams, int[] Scope, int Cost = 0)
{
    public static SetFamily None { get; } = new([Diagram.Empty], []);

    public static SetFamily OnlyEmpty { get; } = new([], []);

    public BigInteger Count => new Region(Cube.Everything(0), [.. Diagrams]).Count(Scope.Length);

    /// <summary>The size of the smallest set. There must be one.</summary>
    public int FewestVariables => Diagrams.Sum(diagram => ShortestPaths.OfFamily(diagram, _ => 1).Length);

    public static SetFamily Unite(List<SetFamily> shares) => new(
        [.. shares.SelectMany(share => share.Diagrams)],
        [.. shares.SelectMany(share => share.Scope)],
        shares.Sum(share => share.Cost));
}
