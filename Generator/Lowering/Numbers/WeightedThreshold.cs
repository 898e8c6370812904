using System.Numerics;

namespace BnGen.Generator;

/// <summary>
/// Compares a sum with bounds. A sum reaches a bound exactly when, for the ground or some true rung of its first ladder,
/// the other ladders reach what is left. Each remainder is built once, so the gates number at most the rungs times the
/// distinct partial sums. They have the shape of the rule's decision diagram, which later checks therefore build at little cost.
/// </summary>
internal sealed class WeightedThreshold
{
    private const int StepsPerRung = 4;

    private readonly Circuit _circuit;
    private readonly LoweringBudget _budget;
    private readonly Ladder[] _ladders;

    // For each ladder, the most that it and those after it add up to, and the node for each remainder that is asked of them.
    private readonly BigInteger[] _most;
    private readonly Dictionary<BigInteger, int>[] _nodes;

    private WeightedThreshold(Circuit circuit, LoweringBudget budget, Ladder[] ladders)
    {
        _circuit = circuit;
        _budget = budget;

        // Heavy terms first settle the most states soonest. Ties keep one order in all the comparisons of a rule.
        _ladders = [.. ladders.OrderByDescending(ladder => ladder.Top).ThenBy(ladder => Unnegated(ladder.Rungs[0].Guard))];
        _most = new BigInteger[ladders.Length + 1];
        _nodes = new Dictionary<BigInteger, int>[ladders.Length];
        for (int i = ladders.Length - 1; i >= 0; i--)
        {
            _most[i] = _most[i + 1] + _ladders[i].Top;
            _nodes[i] = [];
        }
    }

    /// <summary>For each bound, the node that is true where the sum is at least that.</summary>
    public static int[] AtLeast(Circuit circuit, LoweringBudget budget, NumberValue sum, params BigInteger[] bounds)
    {
        budget.Spend(sum.Ladders.Length);
        var threshold = new WeightedThreshold(circuit, budget, sum.Ladders);
        foreach (BigInteger bound in bounds)
            threshold.Ask(0, bound - sum.Least);
        threshold.AskRemainders();
        threshold.Build();
        return Array.ConvertAll(bounds, bound => threshold.Node(0, bound - sum.Least));
    }

    private void Ask(int first, BigInteger remainder)
    {
        if (remainder.Sign > 0 && remainder <= _most[first])
            _nodes[first][remainder] = Circuit.False;
    }

    private int Node(int first, BigInteger remainder) =>
        remainder.Sign <= 0 ? Circuit.True : remainder > _most[first] ? Circuit.False : _nodes[first][remainder];

    private void AskRemainders()
    {
        for (int i = 0; i < _ladders.Length; i++)
        {
            _budget.CheckValues(_nodes[i].Count);
            foreach (BigInteger remainder in _nodes[i].Keys)
            {
                _budget.Spend(StepsPerRung * _ladders[i].Rungs.Length);
                Ask(i + 1, remainder);
                foreach (Rung rung in _ladders[i].Rungs)
                    Ask(i + 1, remainder - rung.Height);
            }
        }
    }

    private void Build()
    {
        for (int i = _ladders.Length - 1; i >= 0; i--)
        {
            foreach (BigInteger remainder in _nodes[i].Keys.OrderBy(key => key).ToList())
                _nodes[i][remainder] = Reaches(i, remainder);
        }
    }

    private int Reaches(int first, BigInteger remainder)
    {
        int below = Node(first + 1, remainder), reaches = below;
        foreach (Rung rung in _ladders[first].Rungs)
        {
            int rest = Node(first + 1, remainder - rung.Height);
            if (rest != below)
                reaches = _circuit.Or(_circuit.And(rung.Guard, rest), reaches);
            below = rest;
        }

        return reaches;
    }

    private int Unnegated(int node) => _circuit[node].Op == Op.Not ? _circuit[node].A : node;
}
