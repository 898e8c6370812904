using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Index;

/// <summary>
/// The distance to a basin as a deterministic automaton that reads a state's variables from the top of the diagram down. After
/// some levels, all that the shortest path needs is its cost so far to each node below them. Those costs less their least are a
/// <i>profile</i>. The next variable's value decides the next profile and what the least cost gains, and below the last level
/// only the terminal is left, so the gains add up to the distance. A profile drops a node whose cost is at least another's plus
/// that one's <see cref="Handicaps">handicap</see>, since the other is then as good whatever follows. That keeps profiles few.
/// </summary>
internal static class DistanceAutomaton
{
    private const int MostNodesWide = 128;
    private const int MostProfiles = 2048;
    private const int BytesPerProfile = 96;
    private const byte Dropped = byte.MaxValue;

    /// <summary>For each level, each profile's move if the variable is off, and if it is on. Null if too many.</summary>
    public static Move[][]? Of(Diagram diagram, TableBudget budget)
    {
        bool fitsBytes = diagram.Variables.Length < Dropped;
        if (diagram.Root == 0 || !fitsBytes || DiagramLevel.Of(diagram, MostNodesWide) is not { } levels)
            return null;
        long pairs = levels.Sum(level => (long)level.Width * level.Width);
        if (!budget.HasRoomFor(sizeof(int) * pairs) || !budget.TrySpend(pairs))
            return null;
        var below = new Handicaps[levels.Length];
        for (int rank = levels.Length - 1; rank >= 0; rank--)
            below[rank] = rank == levels.Length - 1 ? Handicaps.OfTerminal : below[rank + 1].Above(levels[rank + 1]);

        var moves = new Move[levels.Length][];
        List<ulong[]> profiles = [[0]];
        foreach (var (rank, level) in levels.Index())
        {
            long bytes = 2L * profiles.Count * (BytesPerProfile + level.WidthBelow);
            if (profiles.Count > MostProfiles || !budget.HasRoomFor(bytes) || !budget.TrySpend(2L * profiles.Count * level.Width))
                return null;
            moves[rank] = Descend(level, below[rank], profiles, out profiles);
        }

        return moves;
    }

    // A profile is a byte for each node, in words.
    private static Move[] Descend(DiagramLevel level, Handicaps handicaps, List<ulong[]> above, out List<ulong[]> below)
    {
        below = [];
        var numbers = new Dictionary<ulong[], int>(Bits.Equality).GetAlternateLookup<ReadOnlySpan<ulong>>();
        var moves = new Move[2 * above.Count];
        var profile = new ulong[Bits.Words(8 * level.WidthBelow)];
        Span<byte> costs = MemoryMarshal.AsBytes(profile.AsSpan())[..level.WidthBelow];
        for (int i = 0; i < moves.Length; i++)
        {
            Relax(level, MemoryMarshal.AsBytes(above[i / 2].AsSpan()), value: i % 2, costs);
            DropOutdone(costs, handicaps);
            int gain = SubtractLeast(costs);
            if (!numbers.TryGetValue(profile, out int number))
            {
                number = below.Count;
                below.Add(Bits.Copy(profile));
                numbers.Dictionary.Add(below[number], number);
            }

            moves[i] = new Move(number, gain);
        }

        return moves;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Relax(DiagramLevel level, ReadOnlySpan<byte> above, int value, Span<byte> below)
    {
        below.Fill(Dropped);
        for (int node = 0; node < level.Width; node++)
        {
            for (int side = 0; side < 2 && above[node] != Dropped; side++)
            {
                int child = level.Child(node, side);
                if (child != DiagramLevel.Nowhere)
                    below[child] = (byte)Math.Min(below[child], above[node] + (side ^ value));
            }
        }
    }

    // One at a time, so that of two nodes that are as good as each other, one stays.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DropOutdone(Span<byte> costs, Handicaps handicaps)
    {
        for (int rival = 0; rival < costs.Length; rival++)
        {
            for (int node = 0; node < costs.Length && costs[rival] != Dropped; node++)
            {
                if (node != rival && costs[node] != Dropped && costs[node] + handicaps.Of(node, rival) <= costs[rival])
                    costs[rival] = Dropped;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SubtractLeast(Span<byte> costs)
    {
        byte least = Dropped;
        foreach (byte cost in costs)
            least = Math.Min(least, cost);
        foreach (ref byte cost in costs)
        {
            if (cost != Dropped)
                cost -= least;
        }

        return least;
    }

    /// <summary>The next level's profile, by its number, and what the distance gains.</summary>
    internal readonly record struct Move(int Profile, int Gain);
}
