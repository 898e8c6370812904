using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.Api;

namespace BnGen;

/// <summary>Holds that work: the smaller first, and then in the order of their variables. Enumeration is lazy.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a set, with the exact count that the other sets have.")]
public sealed class HoldSet : IEnumerable<Hold>
{
    private readonly Network _network;
    private readonly List<int[]> _holds;
    private readonly int[] _costs;

    internal HoldSet(Network network, List<int[]> holds, int[] costs)
    {
        _network = network;
        _holds = holds;
        _costs = costs;
    }

    /// <summary>Whether any hold works, within the size that was asked for.</summary>
    public bool Exists => _holds.Count > 0;

    /// <summary>The exact number of holds.</summary>
    public BigInteger Count => _holds.Count;

    /// <summary>The fewest variables that one of them has.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public int Size => Exists ? _holds[0].Length : throw NoHold();

    /// <summary>The least that one of them costs. Without costs, that is its size.</summary>
    /// <exception cref="InvalidOperationException">There is none.</exception>
    public int Cost => Exists ? _holds.Min(hold => hold.Sum(literal => _costs[literal >> 1])) : throw NoHold();

    /// <inheritdoc/>
    public IEnumerator<Hold> GetEnumerator() => _holds.Select(hold => new Hold(_network, hold)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The first few holds.</summary>
    public override string ToString() => Exists ? Amounts.Sample(this.Select(hold => hold.ToString()), Count) : "no hold";

    private static InvalidOperationException NoHold() => new("No hold works, within the size that was asked for.");
}
