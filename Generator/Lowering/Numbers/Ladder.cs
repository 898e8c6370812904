using System.Numerics;

namespace BnGen.Generator;

/// <summary>A height, and the node that is true in exactly the states where a number is at least that high.</summary>
internal readonly record struct Rung(BigInteger Height, int Guard);

/// <summary>
/// A number that is the height of its highest true rung, or zero if none is true. Heights are positive and rise, and each
/// guard implies those below it. <c>b ? 3 : 0</c> is a ladder of one rung.
/// </summary>
internal sealed class Ladder(params Rung[] rungs)
{
    public Rung[] Rungs => rungs;

    public BigInteger Top => rungs[rungs.Length - 1].Height;

    public Ladder Times(BigInteger positive) =>
        new(Array.ConvertAll(rungs, rung => rung with { Height = rung.Height * positive }));

    /// <summary>The distance to the top, which passes a rung exactly when this number does not reach the next one.</summary>
    public Ladder Flip(Circuit circuit)
    {
        var flipped = new Rung[rungs.Length];
        for (int i = 0; i < rungs.Length; i++)
        {
            BigInteger below = i == 0 ? 0 : rungs[i - 1].Height;
            flipped[rungs.Length - 1 - i] = new Rung(Top - below, circuit.Not(rungs[i].Guard));
        }

        return new Ladder(flipped);
    }
}
