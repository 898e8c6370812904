using BnGen.Core;

namespace BnGen.Diagrams;

/// <summary>Lists the states of a product of diagrams one by one, with no dead ends and no recursion.</summary>
internal static class Assignments
{
    /// <summary>Each result is a copy of <paramref name="background"/> with the diagrams' and the free variables set.</summary>
    /// <param name="diagrams">Diagrams that share no variable.</param>
    /// <param name="scope">Variables that take both values unless a diagram tests them.</param>
    /// <param name="background">The values of all others.</param>
    public static IEnumerable<ulong[]> Of(IReadOnlyList<Diagram> diagrams, int[] scope, ulong[] background)
    {
        if (diagrams.Any(diagram => diagram.Root == 0))
            yield break;

        var places = new List<Place>();
        var tested = new ulong[background.Length];
        foreach (Diagram diagram in diagrams)
        {
            for (int rank = 0; rank < diagram.Variables.Length; rank++)
            {
                places.Add(new Place(diagram.Variables[rank], diagram, rank));
                Bits.Set(tested, diagram.Variables[rank], true);
            }
        }

        places.AddRange(scope.Where(v => !Bits.Get(tested, v)).Select(v => new Place(v, null, 0)));
        ulong[] state = Bits.Copy(background);
        var nodes = new int[places.Count + 1];
        for (int at = 0; ; at++)
        {
            for (; at < places.Count; at++)
            {
                if (places[at] is { Rank: 0 } first)
                    nodes[at] = first.Diagram?.Root ?? 1;
                Take(at, Child(at, false) == 0);
            }

            yield return Bits.Copy(state);
            do
            {
                if (--at < 0)
                    yield break;
            }
            while (Bits.Get(state, places[at].Variable) || Child(at, true) == 0);
            Take(at, true);
        }

        int Child(int at, bool value) => places[at].Diagram?.Nodes[nodes[at]] is { } node && node.Rank == places[at].Rank
            ? (value ? node.High : node.Low)
            : nodes[at];

        void Take(int at, bool value)
        {
            Bits.Set(state, places[at].Variable, value);
            nodes[at + 1] = Child(at, value);
        }
    }

    private sealed record Place(int Variable, Diagram? Diagram, int Rank);
}
