using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Basins;

/// <summary>States of the whole network, which may be far too many to list.</summary>
internal interface IStates
{
    BigInteger Count { get; }

    bool Contains(ReadOnlySpan<ulong> state);

    /// <summary>Lists them lazily, from outside any call of the analysis.</summary>
    IEnumerable<ulong[]> Enumerate();
}

/// <summary>The states of a region that has the analysis's pins.</summary>
internal sealed class RegionStates(Analysis analysis, Region region) : IStates
{
    public BigInteger Count => region.Count(analysis.Network.Count);

    public bool Contains(ReadOnlySpan<ulong> state) => region.Contains(state);

    public IEnumerable<ulong[]> Enumerate()
    {
        Diagram[] diagrams = analysis.Run(() => Array.ConvertAll(region.Factors, analysis.Diagrams.AsDiagram), default);
        int[] free = Array.FindAll(analysis.Whole.Variables, v => region.Cube[v] == Truth.Unknown);
        return Assignments.Of(diagrams, free, region.Cube.Values);
    }
}
