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
internal sealed class Demand(Part part, Source[] sources, Func<Region[]> computeBasins, ToggleRules rules)
{
    public Part Part => part;

    public Source[] Sources => sources;

    public ToggleRules Rules => rules;

    public int[] Scope => part.System.Variables;

    /// <summary>They are computed when first read.</summary>
    public Region[] Basins => field ??= computeBasins();

    /// <summary>A way to do without the basins, if they have proved slow.</summary>
    public PathControl? Paths { get; set; }

    /// <summary>Answers without the basins if it can, and otherwise with them.</summary>
    public T Answer<T>(Func<PathControl, T> byPaths, Func<T> byBasins)
    {
        try
        {
            if (Paths is not null)
                return byPaths(Paths);
        }
        catch (OutpacedException)
        {
            Paths = null;
        }

        return byBasins();
    }
}

/// <summary>A source and a basin, by their places in a demand.</summary>
internal sealed record Pair(int Source, int Basin);
