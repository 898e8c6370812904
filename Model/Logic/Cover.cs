namespace BnGen.Model;

/// <summary>
/// Writes a function as a factored sum of products: an irredundant cover (Minato and Morreale), from which the
/// commonest literal is pulled out again and again. A literal is twice a level, plus one if it is positive.
/// </summary>
internal sealed class Cover
{
    private const int MostLiterals = 20_000;

    private readonly RuleDiagram _diagram;
    private readonly List<int[]> _cubes = [];
    private readonly List<int> _path = [];
    private int _literals;

    private Cover(RuleDiagram diagram) => _diagram = diagram;

    /// <summary>The factored form of a node, or null if its cover is too long to be worth having.</summary>
    public static int? Factor(RuleDiagram diagram, int node, Circuit circuit) =>
        Cubes(diagram, node) is { } cubes ? new Cover(diagram).Factor(cubes, circuit) : null;

    /// <summary>The cover itself, or null if it is too long.</summary>
    public static List<int[]>? Cubes(RuleDiagram diagram, int node)
    {
        var cover = new Cover(diagram);
        cover.Collect(node, node);
        return cover._literals > MostLiterals ? null : cover._cubes;
    }

    // Adds cubes that cover `lower` and stay inside `upper`, and returns their union.
    private int Collect(int lower, int upper)
    {
        if (lower == 0 || _literals > MostLiterals)
            return 0;
        if (upper == 1)
        {
            _cubes.Add([.. _path]);
            _literals += _path.Count;
            return 1;
        }

        RuleDiagram d = _diagram;
        int level = Math.Min(d[lower].Level, d[upper].Level);
        var (lower0, lower1, upper0, upper1) = (d.Low(lower, level), d.High(lower, level), d.Low(upper, level),
            d.High(upper, level));
        _path.Add(2 * level);
        int off = Collect(Except(lower0, upper1), upper0);
        _path[_path.Count - 1]++;
        int on = Collect(Except(lower1, upper0), upper1);
        _path.RemoveAt(_path.Count - 1);
        int either = Collect(d.Apply(Op.Or, Except(lower0, off), Except(lower1, on)), d.Apply(Op.And, upper0, upper1));
        return d.Apply(Op.Or, d.Make(level, off, on), either);
    }

    private int Except(int a, int b) => _diagram.Apply(Op.And, a, _diagram.Not(b));

    private int Factor(List<int[]> cubes, Circuit circuit)
    {
        if (cubes.Exists(cube => cube.Length == 0))
            return Circuit.True;
        if (cubes.Count == 1)
            return cubes[0].Aggregate(Circuit.True, (product, literal) => circuit.And(product, Literal(literal, circuit)));

        // Literals with the same quotient share it: a & q | b & q becomes (a | b) & q.
        var quotients = new List<int>();
        var divisors = new List<int>();
        while (cubes.Count > 0)
        {
            int literal = Commonest(cubes);
            var divided = new List<int[]>();
            var rest = new List<int[]>();
            foreach (int[] cube in cubes)
            {
                if (Array.IndexOf(cube, literal) >= 0)
                    divided.Add(Array.FindAll(cube, other => other != literal));
                else
                    rest.Add(cube);
            }

            int quotient = Factor(divided, circuit);
            if (!quotients.Contains(quotient))
            {
                quotients.Add(quotient);
                divisors.Add(Circuit.False);
            }

            int term = quotients.IndexOf(quotient);
            divisors[term] = circuit.Or(divisors[term], Literal(literal, circuit));
            cubes = rest;
        }

        int sum = Circuit.False;
        for (int term = 0; term < quotients.Count; term++)
            sum = circuit.Or(sum, circuit.And(divisors[term], quotients[term]));
        return sum;
    }

    private int Commonest(List<int[]> cubes)
    {
        var counts = new int[2 * _diagram.Variables.Length];
        int best = 0;
        foreach (int[] cube in cubes)
        {
            foreach (int literal in cube)
            {
                if (++counts[literal] > counts[best] || (counts[literal] == counts[best] && literal < best))
                    best = literal;
            }
        }

        return best;
    }

    private int Literal(int literal, Circuit circuit)
    {
        int variable = circuit.Variable(_diagram.Variables[literal / 2]);
        return literal % 2 == 1 ? variable : circuit.Not(variable);
    }
}
