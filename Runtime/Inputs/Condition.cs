using BnGen.Diagrams;

namespace BnGen.Inputs;

/// <summary>Writes a set of settings as an exact expression over the inputs that matter, as short as is quick to find.</summary>
internal static class Condition
{
    public const int MostCharacters = 2000;

    private const int MostVariables = 256;
    private const int MostNodes = 20_000;
    private const long MostSteps = 2_000_000;

    /// <summary>The text, or null if none is found within <see cref="MostCharacters"/>.</summary>
    public static string? Write(Diagram settings, IReadOnlyList<string> names)
    {
        if (settings.Root <= 1)
            return settings.Root == 1 ? "1" : "0";
        if (settings.Variables.Length > MostVariables || settings.Nodes.Length > MostNodes)
            return null;

        var circuit = new Circuit();
        var made = new int[settings.Nodes.Length];
        made[1] = Circuit.True;
        for (int i = 2; i < made.Length; i++)
        {
            var (rank, low, high) = settings.Nodes[i];
            made[i] = circuit.Choose(circuit.Variable(settings.Variables[rank]), made[high], made[low]);
        }

        List<string?> spellings = [.. Factored(circuit, made[^1], settings.Variables, names), Text(circuit, made[^1], names)];
        return spellings.OfType<string>().MinBy(text => text.Length);
    }

    // A factored sum of products and a factored product of sums, with the inputs in the network's order if that is affordable.
    private static List<string?> Factored(Circuit branches, int root, int[] order, IReadOnlyList<string> names)
    {
        var spellings = new List<string?>();
        foreach (int[] variables in (int[][])[[.. order.Order()], order])
        {
            try
            {
                var diagram = new RuleDiagram(branches, branches.Cone(root), variables, new StepBudget(MostSteps, default));
                var circuit = new Circuit();
                if (Cover.Factor(diagram, diagram.Root, circuit) is int sum)
                    spellings.Add(Text(circuit, sum, names));
                if (Cover.Factor(diagram, diagram.Not(diagram.Root), circuit) is int opposite)
                    spellings.Add(Text(circuit, Negate(circuit, opposite), names));
                break;
            }
            catch (RuleTooComplexException)
            {
                // The spellings so far are exact, and the search for a shorter one is optional.
            }
        }

        return spellings;
    }

    private static string? Text(Circuit circuit, int root, IReadOnlyList<string> names) =>
        ExpressionWriter.WriteRule(circuit, root, names, MostCharacters);

    private static int Negate(Circuit circuit, int root)
    {
        Gate[] gates = circuit.Extract(circuit.Cone(root));
        return GateWalk.Run<int, DeMorgan>(gates, new int[gates.Length], new DeMorgan(circuit));
    }

    /// <summary>Each value is the negation of its gate, with the negations pushed down to the variables.</summary>
    private readonly struct DeMorgan(Circuit circuit) : IGateAlgebra<int>
    {
        public int Constant(bool value) => Circuit.Constant(!value);

        public int Variable(int variable) => circuit.Not(circuit.Variable(variable));

        public int Not(int a) => circuit.Not(a);

        public int And(int a, int b) => circuit.Or(a, b);

        public int Or(int a, int b) => circuit.And(a, b);

        public int Xor(int a, int b) => circuit.Not(circuit.Xor(a, b));
    }
}
