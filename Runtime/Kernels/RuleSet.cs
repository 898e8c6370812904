using System.Buffers;
using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>
/// The rules one by one, evaluated where only some variables are known. Three-valued logic may miss that a rule is
/// constant or a regulator idle, but never claims so wrongly, which is all that exactness needs.
/// </summary>
internal sealed class RuleSet
{
    private const int MostOnStack = 4096;

    private readonly Gate[][] _gates;

    public RuleSet(NetworkModel model)
    {
        _gates = new Gate[model.Count][];
        var places = new int[model.Circuit.Count];
        for (int v = 0; v < model.Count; v++)
        {
            List<int> cone = model.Circuit.Cone(model.Rules[v]);
            Gate[] gates = _gates[v] = new Gate[cone.Count];
            for (int i = 0; i < gates.Length; i++)
            {
                Gate gate = model.Circuit[cone[i]];
                gates[i] = gate.IsLeaf ? gate : new Gate(gate.Op, places[gate.A], places[gate.IsBinary ? gate.B : gate.A]);
                places[cone[i]] = i;
            }
        }
    }

    /// <summary>A rule as a circuit of its own, whose last gate is the result.</summary>
    public Gate[] Gates(int variable) => _gates[variable];

    /// <summary>
    /// The rule's value when the variables in <paramref name="unknown"/>, which may be empty, could be anything.
    /// </summary>
    /// <param name="variable">Whose rule it is.</param>
    /// <param name="state">The values of the known variables.</param>
    /// <param name="unknown">The other variables.</param>
    /// <param name="regulators">If given, receives the unknown variables that the rule may still depend on.</param>
    [SkipLocalsInit]
    public Truth Evaluate(int variable, ReadOnlySpan<ulong> state, ReadOnlySpan<ulong> unknown, List<int>? regulators = null)
    {
        Gate[] gates = _gates[variable];
        byte[]? rented = gates.Length > MostOnStack ? ArrayPool<byte>.Shared.Rent(gates.Length) : null;
        Span<byte> values = rented ?? stackalloc byte[gates.Length];

        // Bit 0 says that a gate may be true, and bit 1 that it may be false.
        for (int i = 0; i < gates.Length; i++)
        {
            var (op, a, b) = gates[i];
            values[i] = (byte)(op switch
            {
                Op.Constant => 2 - a,
                Op.Variable => !unknown.IsEmpty && Bits.Get(unknown, a) ? 3 : 2 - Bits.Value(state, a),
                Op.Not => (values[a] >> 1) | (values[a] << 1 & 2),
                Op.And => (values[a] & values[b] & 1) | ((values[a] | values[b]) & 2),
                Op.Or => ((values[a] | values[b]) & 1) | (values[a] & values[b] & 2),
                _ => values[a] == 3 || values[b] == 3 ? 3 : values[a] == values[b] ? 2 : 1,
            });
        }

        Truth result = values[gates.Length - 1] switch { 1 => Truth.True, 2 => Truth.False, _ => Truth.Unknown };
        if (regulators is not null && result == Truth.Unknown)
            CollectRegulators(gates, values, regulators);
        if (rented is not null)
            ArrayPool<byte>.Shared.Return(rented);
        return result;
    }

    /// <summary>The influence graph among some unknown variables, ascending, renumbered by their positions.</summary>
    public int[][] Influence(int[] variables, ulong[] state, ulong[] unknown)
    {
        var regulators = new List<int>();
        return Graph.Induced(variables, variable =>
        {
            regulators.Clear();
            Evaluate(variable, state, unknown, regulators);
            return [.. regulators];
        });
    }

    // Follows the undecided gates down from the result, marking them with bit 2.
    private static void CollectRegulators(Gate[] gates, Span<byte> values, List<int> regulators)
    {
        values[gates.Length - 1] |= 4;
        for (int i = gates.Length - 1; i >= 0; i--)
        {
            if (values[i] != 7)
                continue;
            if (gates[i].Op == Op.Variable)
            {
                regulators.Add(gates[i].A);
                continue;
            }

            values[gates[i].A] |= 4;
            values[gates[i].B] |= 4;
        }
    }
}
