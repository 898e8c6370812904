using BnGen.Core;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>Variables that share no rule with the rest of the network.</summary>
/// <param name="system">The variables.</param>
internal sealed class Part(Subsystem system)
{
    public Subsystem System => system;

    /// <summary>What the pins leave of the network's blocks here, in topological order.</summary>
    public List<int[]> Blocks { get; } = [];

    /// <summary>The parts that are solved apart. Synchronous ones stay together, since their cycles differ by phase.</summary>
    public static List<Part> Split(Analysis analysis)
    {
        Subsystem whole = analysis.Whole;
        if (analysis.Options is not { BlockWise: true, Update: UpdateMode.Asynchronous })
            return Of(analysis, whole.Variables.Length > 0 ? [whole.Variables] : []);
        return Of(analysis, Upstream.Independent(analysis.Network, whole).ConvertAll(group => group.Variables));
    }

    /// <summary>Shares the network's blocks out among groups of its free variables.</summary>
    public static List<Part> Of(Analysis analysis, List<int[]> groups)
    {
        List<Part> parts = groups.ConvertAll(group => new Part(new Subsystem(group, analysis.Pins.Values)));
        var partOf = new Part?[analysis.Network.Count];
        foreach (Part part in parts)
        {
            foreach (int v in part.System.Variables)
                partOf[v] = part;
        }

        foreach (int[] block in analysis.Network.Blocks)
        {
            int[] rest = Array.FindAll(block, v => partOf[v] is not null);
            while (rest.Length > 0)
            {
                Part part = partOf[rest[0]]!;
                part.Blocks.Add(Array.FindAll(rest, v => partOf[v] == part));
                rest = Array.FindAll(rest, v => partOf[v] != part);
            }
        }

        return parts;
    }
}
