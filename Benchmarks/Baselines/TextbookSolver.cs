using BnGen.Core;
using BnGen.Kernels;
using DecisionDiagrams;

namespace BnGen.Benchmarks;

/// <summary>Attractors and weak basins by plain forward and backward fixpoints on the DecisionDiagrams package.</summary>
internal sealed class TextbookSolver
{
    private readonly DDManager<CBDDNode> _manager = new();
    private readonly VarBool<CBDDNode>[] _variables;
    private readonly VariableSet<CBDDNode>[] _alone;
    private readonly DD[] _guards;

    public TextbookSolver(CompiledNetwork network, Cube pins, int[] levels)
    {
        int[] order = Array.FindAll(levels, v => pins[v] == Truth.Unknown);
        _variables = Array.ConvertAll(order, _ => _manager.CreateBool());
        _alone = Array.ConvertAll(_variables, variable => _manager.CreateVariableSet([variable]));
        Circuit circuit = network.Model.Circuit;
        var made = new DD[circuit.Count];
        for (int node = 0; node < made.Length; node++)
        {
            var (op, a, b) = circuit[node];
            made[node] = op switch
            {
                Op.Constant => Constant(a == 1),
                Op.Variable =>
                    pins[a] == Truth.Unknown ? _variables[Array.IndexOf(order, a)].Id() : Constant(pins[a] == Truth.True),
                Op.Not => _manager.Not(made[a]),
                Op.And => _manager.And(made[a], made[b]),
                Op.Or => _manager.Or(made[a], made[b]),
                _ => _manager.Not(_manager.Iff(made[a], made[b])),
            };
        }

        _guards = [.. order.Select(
            (v, level) => _manager.Not(_manager.Iff(made[network.Model.Rules[v]], _variables[level].Id())))];
    }

    /// <summary>Finds every attractor with its weak basin, and counts them.</summary>
    public int Solve()
    {
        int attractors = 0;
        for (DD rest = _manager.True(), from = rest; !rest.IsFalse();)
        {
            DD pivot = Pick(from), behind = Reach(pivot, forward: false);
            DD escape = _manager.And(Reach(pivot, forward: true), _manager.Not(behind));
            rest = _manager.And(rest, _manager.Not(behind));
            attractors += escape.IsFalse() ? 1 : 0;
            from = escape.IsFalse() ? rest : escape;
        }

        return attractors;
    }

    private DD Constant(bool value) => value ? _manager.True() : _manager.False();

    private DD Pick(DD states)
    {
        Assignment<CBDDNode> values = _manager.Sat(states);
        return Enumerable.Reverse(_variables).Aggregate(_manager.True(),
            (state, variable) => _manager.And(values.Get(variable) ? variable.Id() : _manager.Not(variable.Id()), state));
    }

    private DD Reach(DD states, bool forward)
    {
        for (DD before = _manager.False(); !states.Equals(before);)
        {
            before = states;
            for (int level = _guards.Length - 1; level >= 0; level--)
            {
                states = _manager.Or(states, forward ? Flip(_manager.And(states, _guards[level]), level) : _manager.And(
                    Flip(states, level), _guards[level]));
            }
        }

        return states;
    }

    private DD Flip(DD states, int level)
    {
        DD on = _variables[level].Id();
        return _manager.Ite(on, _manager.Exists(_manager.And(states, _manager.Not(on)), _alone[level]),
            _manager.Exists(_manager.And(states, on), _alone[level]));
    }
}
