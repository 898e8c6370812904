using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen;

/// <summary>An immutable family of sets of variables, which may be far too large to list. Enumeration is lazy.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is too large a collection for ICollection's int count.")]
public sealed class VariableSets : IEnumerable<IReadOnlyList<string>>
{
    private readonly Network _network;
    private readonly Diagram[] _diagrams;
    private readonly int[] _scope;

    /// <summary>The unions of one set from each diagram. A variable of the scope that none tests may be in or out.</summary>
    internal VariableSets(Network network, Diagram[] diagrams, int[] scope) =>
        (_network, _diagrams, _scope) = (network, diagrams, scope);

    /// <summary>The exact number of sets.</summary>
    public BigInteger Count => new Region(Cube.Everything(0), [.. _diagrams]).Count(_scope.Length);

    /// <summary>Whether a set is one of these.</summary>
    public bool Contains(params IEnumerable<string> variables)
    {
        int[] members = [.. variables.Select(_network.IndexOf)];
        ulong[] set = Bits.Of(_network.Compiled.Words, members);
        return !members.Except(_scope).Any() && Array.TrueForAll(_diagrams, diagram => diagram.Contains(set));
    }

    /// <summary>Lists the sets, each with its variables in the network's order.</summary>
    public IEnumerator<IReadOnlyList<string>> GetEnumerator() =>
        Assignments.Of(_diagrams, _scope, new ulong[_network.Compiled.Words]).Select(set => _network.NamesOf(Bits.Members(set)))
            .GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static VariableSets None(Network network) => new(network, [new Diagram([], [default])], []);

    /// <summary>The size of the smallest set. There must be one.</summary>
    internal int FewestVariables() => _diagrams.Sum(diagram => ShortestPaths.OfFamily(diagram, _ => 1).Length);
}
