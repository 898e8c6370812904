using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using BnGen.CompilerServices;

namespace BnGen;

/// <summary>The kernel of a network that was read at run time.</summary>
internal sealed class InterpretedKernel(NetworkModel model, RuleSet rules) : NetworkKernel
{
    private const int MostTabulated = 12;

    private readonly Gate[] _gates = Gates(model.Circuit);
    private readonly ulong[]?[] _tables = new ulong[model.Count][];

    public override bool Rule(int variable, ReadOnlySpan<ulong> state)
    {
        int[] regulators = model.Regulators[variable];
        if (regulators.Length > MostTabulated)
            return rules.Evaluate(variable, state, default) == Truth.True;
        int row = 0;
        for (int i = 0; i < regulators.Length; i++)
            row |= Bits.Value(state, regulators[i]) << i;
        return Bits.Get(_tables[variable] ??= Tabulate(variable), row);
    }

    public override void Advance(ReadOnlySpan<ulong> state, Span<ulong> successor)
    {
        successor.Clear();
        for (int v = 0; v < model.Count; v++)
            successor[v >> 6] |= (Rule(v, state) ? 1ul : 0) << v;
    }

    public override void Slice(ReadOnlySpan<ulong> x, Span<ulong> y) => Slice<ulong, Lanes64>(x, y);

    public override void Slice(ReadOnlySpan<Vector128<ulong>> x, Span<Vector128<ulong>> y) => Slice<Vector128<ulong>, Lanes128>(x, y);

    public override void Slice(ReadOnlySpan<Vector256<ulong>> x, Span<Vector256<ulong>> y) => Slice<Vector256<ulong>, Lanes256>(x, y);

    public override void Slice(ReadOnlySpan<Vector512<ulong>> x, Span<Vector512<ulong>> y) => Slice<Vector512<ulong>, Lanes512>(x, y);

    private static Gate[] Gates(Circuit circuit)
    {
        var gates = new Gate[circuit.Count];
        for (int node = 0; node < gates.Length; node++)
            gates[node] = circuit[node];
        return gates;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run<TVector, TLanes>(Gate[] gates, ReadOnlySpan<TVector> x, Span<TVector> values)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        for (int i = 0; i < gates.Length; i++)
        {
            var (op, a, b) = gates[i];
            values[i] = op switch
            {
                Op.Constant => TLanes.Broadcast((ulong)-a),
                Op.Variable => x[a],
                Op.Not => TLanes.Xor(values[a], TLanes.Broadcast(ulong.MaxValue)),
                Op.And => TLanes.And(values[a], values[b]),
                Op.Or => TLanes.Or(values[a], values[b]),
                _ => TLanes.Xor(values[a], values[b]),
            };
        }
    }

    [SkipLocalsInit]
    private void Slice<TVector, TLanes>(ReadOnlySpan<TVector> x, Span<TVector> y)
        where TVector : unmanaged
        where TLanes : struct, ILanes<TVector>
    {
        TVector[]? rented = _gates.Length > 512 ? ArrayPool<TVector>.Shared.Rent(_gates.Length) : null;
        Span<TVector> values = rented ?? stackalloc TVector[_gates.Length];
        Run<TVector, TLanes>(_gates, x, values);
        int[] roots = model.Rules;
        for (int v = 0; v < roots.Length; v++)
            y[v] = values[roots[v]];
        if (rented is not null)
            ArrayPool<TVector>.Shared.Return(rented);
    }

    private ulong[] Tabulate(int variable)
    {
        int[] regulators = model.Regulators[variable];
        Gate[] gates = Array.ConvertAll(
            rules.Gates(variable), gate => gate.Op == Op.Variable ? gate with { A = Array.BinarySearch(regulators, gate.A) } : gate);
        var table = new ulong[Bits.Words(1 << regulators.Length)];
        ulong[] x = new ulong[regulators.Length], values = new ulong[gates.Length];
        for (int word = 0; word < table.Length; word++)
        {
            for (int i = 0; i < x.Length; i++)
                x[i] = i < 6 ? Lanes.Pattern(i) : (ulong)-(word >> (i - 6) & 1);
            Run<ulong, Lanes64>(gates, x, values);
            table[word] = values[^1];
        }

        return table;
    }
}
