using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.Api;
using BnGen.Control;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen;

/// <summary>An immutable family of sets of variables, which may be far too large to list. Enumeration is lazy.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is too large a collection for ICollection's int count.")]
public sealed class VariableSets : IEnumerable<IReadOnlyList<string>>
{
    private readonly Network _network;
    private readonly SetFamily _family;

    internal VariableSets(Network network, SetFamily family) => (_network, _family) = (network, family);

    /// <summary>The exact number of sets.</summary>
    public BigInteger Count => _family.Count;

    /// <summary>Whether a set is one of these.</summary>
    public bool Contains(params IEnumerable<string> variables)
    {
        int[] members = [.. variables.Select(_network.IndexOf)];
        ulong[] set = Bits.Of(_network.Compiled.Words, members);
        return !members.Except(_family.Scope).Any() && Array.TrueForAll(_family.Diagrams, diagram => diagram.Contains(set));
    }

    /// <summary>Lists the sets, each with its variables in the network's order.</summary>
    public IEnumerator<IReadOnlyList<string>> GetEnumerator()
    {
        foreach (ulong[] set in Assignments.Of(_family.Diagrams, _family.Scope, new ulong[_network.Compiled.Words]))
            yield return _network.NamesOf(Bits.Members(set));
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The first few sets.</summary>
    public override string ToString() =>
        Count.IsZero ? "no set" : Amounts.Sample(this.Select(set => $"{{{string.Join(", ", set)}}}"), Count);
}
