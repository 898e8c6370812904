using BnGen.Core;
using BnGen.Kernels;

namespace BnGen.Traps;

/// <summary>
/// The trap spaces of some variables, as clauses. There is a choice for each variable and value, that the space fixes it there,
/// and it requires the rule to have that value throughout the space. That holds of a node of the rule's diagram if it holds of
/// each branch that the space leaves open, which is exact however the rule is spelt. No such clause has two negations, so atoms
/// left open can all be true, as the solver asks.
/// </summary>
internal sealed class TrapClauses
{
    // Stand-ins for literals.
    private const int Always = -1, Never = -2;

    private readonly int[] _variables;
    private readonly Cube _around;
    private readonly bool _minimal;
    private readonly ClauseSolver _solver;
    private readonly Dictionary<int, int> _encoded = [];

    private TrapClauses(CompiledNetwork network, int[] variables, Cube around, bool minimal, Meter meter)
    {
        _variables = variables;
        _around = around;
        _minimal = minimal;
        _solver = new ClauseSolver(2 * variables.Length, preferred: minimal, meter);
        for (int place = 0; place < variables.Length; place++)
        {
            meter.Check();
            RuleDiagram rule = network.DiagramOf(variables[place]);
            _solver.Require(ClauseSolver.Not(Fixes(place, 0)), ClauseSolver.Not(Fixes(place, 1)));
            for (int value = 0; value < 2; value++)
            {
                _encoded.Clear();
                Implies(Fixes(place, value), Never, Throughout(rule, rule.Root, value));
            }
        }
    }

    /// <summary>The values that each minimal trap space of some variables fixes.</summary>
    /// <param name="network">The network.</param>
    /// <param name="variables">The variables, ascending.</param>
    /// <param name="around">The values of the others. One that has none can be anything.</param>
    /// <param name="meter">The limits.</param>
    public static IEnumerable<Cube> Minimal(CompiledNetwork network, int[] variables, Cube around, Meter meter) =>
        new TrapClauses(network, variables, around, minimal: true, meter).Solutions();

    /// <summary>The same for the maximal ones that fix something.</summary>
    public static IEnumerable<Cube> Maximal(CompiledNetwork network, int[] variables, Cube around, Meter meter)
    {
        var clauses = new TrapClauses(network, variables, around, minimal: false, meter);
        clauses._solver.Require([.. Enumerable.Range(0, 2 * variables.Length).Select(choice => 2 * choice)]);
        return clauses.Solutions();
    }

    private static int Fixes(int place, int value) => 2 * ((2 * place) + value);

    // Each further minimal space must fix a value that this one does not, and each further maximal one must lack one that it has.
    private IEnumerable<Cube> Solutions()
    {
        var different = new List<int>();
        while (_solver.Solve())
        {
            var cube = Cube.Everything(_around.Mask.Length);
            different.Clear();
            for (int choice = 0; choice < 2 * _variables.Length; choice++)
            {
                bool isFixed = _solver.IsTrue(2 * choice);
                if (isFixed)
                {
                    Bits.Flip(cube.Mask, _variables[choice / 2]);
                    Bits.Set(cube.Values, _variables[choice / 2], choice % 2 == 1);
                }

                if (isFixed != _minimal)
                    different.Add(isFixed ? ClauseSolver.Not(2 * choice) : 2 * choice);
            }

            _solver.Reject(different);
            yield return cube;
        }
    }

    // A literal that implies that a node has a value throughout the space. Recursion is as deep as the rule has regulators.
    private int Throughout(RuleDiagram rule, int node, int value)
    {
        if (node <= 1)
            return node == value ? Always : Never;
        if (_encoded.TryGetValue(node, out int literal))
            return literal;
        int regulator = rule.Variables[rule[node].Level];
        literal = _around[regulator] switch
        {
            Truth.False => Throughout(rule, rule[node].Low, value),
            Truth.True => Throughout(rule, rule[node].High, value),
            _ => Branch(regulator, Throughout(rule, rule[node].Low, value), Throughout(rule, rule[node].High, value)),
        };
        _encoded.Add(node, literal);
        return literal;
    }

    private int Branch(int regulator, int low, int high)
    {
        if (low == high)
            return low;
        int place = Array.BinarySearch(_variables, regulator);
        int isOff = place < 0 ? Never : Fixes(place, 0), isOn = place < 0 ? Never : Fixes(place, 1);
        if (low == Always && high == Never)
            return isOff;
        if (low == Never && high == Always)
            return isOn;
        int both = _solver.NewAtom();
        Implies(both, isOn, low);
        Implies(both, isOff, high);
        Implies(both, low, high);
        return both;
    }

    private void Implies(int premise, int one, int other)
    {
        if (one == Always || other == Always || premise == one || premise == other)
            return;
        Span<int> clause = [ClauseSolver.Not(premise), 0, 0];
        int length = 1;
        if (one != Never)
            clause[length++] = one;
        if (other != Never && other != one)
            clause[length++] = other;
        _solver.Require(clause[..length]);
    }
}
