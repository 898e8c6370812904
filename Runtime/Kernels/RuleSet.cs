using System.Buffers;
using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Kernels;

/// <summary>
/// The rules one by one, evaluated where only some variables are known. Three-valued logic may miss that a rule is
/// constant or a regulator idle, but never claims so wrongly, which is all that exactness needs.
/// </summary>
internal sealed class RuleSet(NetworkModel model)
{
    private const int MostOnStack = 4096;

    // A gate's value says what it may be. The third bit marks the gates that the result may depend on.
    private const byte MayBeTrue = 1;
    private const byte MayBeFalse = 2;
    private const byte MayBeEither = MayBeTrue | MayBeFalse;
    private const byte Matters = 4;

    private readonly Gate[][] _gates = Array.ConvertAll(model.Rules, root => model.Circuit.Extract(model.Circuit.Cone(root)));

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
        Truth result = GateWalk.Run(gates, values, new ThreeValued(state, unknown)) switch
        {
            MayBeTrue => Truth.True,
            MayBeFalse => Truth.False,
            _ => Truth.Unknown,
        };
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

    // Follows the undecided gates down from the result.
    private static void CollectRegulators(Gate[] gates, Span<byte> values, List<int> regulators)
    {
        values[gates.Length - 1] |= Matters;
        for (int i = gates.Length - 1; i >= 0; i--)
        {
            if (values[i] != (MayBeEither | Matters))
                continue;
            if (gates[i].Op == Op.Variable)
            {
                regulators.Add(gates[i].A);
                continue;
            }

            values[gates[i].A] |= Matters;
            values[gates[i].B] |= Matters;
        }
    }

    private readonly ref struct ThreeValued(ReadOnlySpan<ulong> state, ReadOnlySpan<ulong> unknown) : IGateAlgebra<byte>
    {
        private readonly ReadOnlySpan<ulong> _state = state;
        private readonly ReadOnlySpan<ulong> _unknown = unknown;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte Constant(bool value) => value ? MayBeTrue : MayBeFalse;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte Variable(int variable) =>
            !_unknown.IsEmpty && Bits.Get(_unknown, variable) ? MayBeEither : (byte)(MayBeFalse - Bits.Value(_state, variable));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte Not(byte a) => (byte)((a >> 1) | ((a << 1) & MayBeFalse));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte And(byte a, byte b) => (byte)((a & b & MayBeTrue) | ((a | b) & MayBeFalse));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte Or(byte a, byte b) => (byte)(((a | b) & MayBeTrue) | (a & b & MayBeFalse));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public byte Xor(byte a, byte b) => a == MayBeEither || b == MayBeEither ? MayBeEither : Constant(a != b);
    }
}
