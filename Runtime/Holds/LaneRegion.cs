using System.Runtime.CompilerServices;
using BnGen.Diagrams;

namespace BnGen.Holds;

/// <summary>The lanes whose cubes lie wholly inside a set, and those that lie wholly outside it.</summary>
internal readonly record struct Placement(Vector<ulong> Inside, Vector<ulong> Outside);

/// <summary>Places many cubes against a region whose factors are diagrams, exactly. One thread may use it.</summary>
internal sealed class LaneRegion(Region region)
{
    private readonly int[] _literals = HoldList.LiteralsOf(region.Cube);
    private readonly Diagram[] _diagrams = [.. region.Factors.Cast<Diagram>()];

    // For each node, the lanes in which it may lead to true, and those in which it may lead to false.
    private Vector<ulong>[] _paths = [];

    public long ScratchBytes => 2L * Vector<byte>.Count * _diagrams.Select(diagram => diagram.Nodes.Length).Append(0).Max();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Placement Place(ReadOnlySpan<Vector<ulong>> cubes)
    {
        Vector<ulong> mayBeIn = Vector<ulong>.AllBitsSet, mayBeOut = default;
        foreach (int literal in _literals)
        {
            mayBeIn &= cubes[literal];
            mayBeOut |= cubes[literal ^ 1];
        }

        foreach (Diagram diagram in _diagrams)
        {
            Diagram.Node[] nodes = diagram.Nodes;
            int[] variables = diagram.Variables;
            if (_paths.Length < (2 * nodes.Length) + 2)
                _paths = new Vector<ulong>[(2 * nodes.Length) + 2];
            Span<Vector<ulong>> paths = _paths;
            paths[1] = paths[2] = Vector<ulong>.AllBitsSet;
            for (int i = 2; i < nodes.Length; i++)
            {
                var (rank, low, high) = nodes[i];
                Vector<ulong> off = cubes[2 * variables[rank]], on = cubes[(2 * variables[rank]) + 1];
                paths[2 * i] = (off & paths[2 * low]) | (on & paths[2 * high]);
                paths[(2 * i) + 1] = (off & paths[(2 * low) + 1]) | (on & paths[(2 * high) + 1]);
            }

            mayBeIn &= paths[2 * diagram.Root];
            mayBeOut |= paths[(2 * diagram.Root) + 1];
        }

        return new Placement(~mayBeOut, ~mayBeIn);
    }
}
