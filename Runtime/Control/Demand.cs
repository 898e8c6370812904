using BnGen.Attractors;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Control;

/// <summary>Where a control starts from, in one part of a network: an attractor, or a state.</summary>
internal sealed record Source(Region States, ulong[] Sample, bool IsSingle)
{
    public static Source Of(LocalAttractor attractor) => new(attractor.States, attractor.Least, attractor.IsFixedPoint);

    public static Source Of(Subsystem system, ulong[] state) => new(new Region(new Cube(system.Mask, state)), state, true);
}

/// <summary>One part's share of a control problem: each source must be served for each basin.</summary>
internal sealed record Demand(Part Part, Source[] Sources, Region[] Basins, ToggleRules Rules)
{
    public int[] Scope => Part.System.Variables;
}

/// <summary>A source and a basin, by their places in a demand.</summary>
internal sealed record Pair(int Source, int Basin);
