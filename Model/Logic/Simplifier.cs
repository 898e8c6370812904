namespace BnGen.Model;

/// <summary>Picks the shortest of several exact spellings of a rule. Published rules are often whole truth tables.</summary>
internal static class Simplifier
{
    /// <summary>Adds the rule to <paramref name="target"/>, naming only the variables that it really depends on.</summary>
    public static int Simplify(Circuit source, int root, RuleDiagram diagram, int[] regulators, Circuit target)
    {
        if (diagram.Root <= 1)
            return diagram.Root;

        var scratch = new Circuit();
        int best = scratch.Copy(source, root, v => Array.BinarySearch(regulators, v) >= 0 ? scratch.Variable(v) : Circuit.False);
        int bestCost = Cost(scratch, best);

        // Joining k regulators takes k - 1 operators, so a rule that names each once cannot be shortened.
        if (bestCost >= regulators.Length)
        {
            Offer(Branches(diagram, scratch));
            try
            {
                Offer(Cover.Factor(diagram, diagram.Root, scratch));
                if (bestCost >= regulators.Length && Cover.Factor(diagram, diagram.Not(diagram.Root), scratch) is int opposite)
                    Offer(scratch.Not(opposite));
            }
            catch (RuleTooComplexException)
            {
                // The spellings so far are exact, and the search for a shorter one is optional.
            }
        }

        return target.Copy(scratch, best, target.Variable);

        void Offer(int? spelling)
        {
            if (spelling is int node && Cost(scratch, node) is var cost && cost < bestCost)
                (best, bestCost) = (node, cost);
        }
    }

    /// <summary>The operators of an expression, other than negations.</summary>
    public static int Cost(Circuit circuit, int root) => circuit.Cone(root).Count(node => circuit[node].IsBinary);

    // One choice for each node of the diagram: the best spelling of thresholds and parities.
    private static int Branches(RuleDiagram diagram, Circuit circuit)
    {
        var made = new Dictionary<int, int> { [0] = Circuit.False, [1] = Circuit.True };
        foreach (int index in diagram.LiveNodes())
        {
            var (level, low, high) = diagram[index];
            made[index] = circuit.Choose(circuit.Variable(diagram.Variables[level]), made[high], made[low]);
        }

        return made[diagram.Root];
    }
}
