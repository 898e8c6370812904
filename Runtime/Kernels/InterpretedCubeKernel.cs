using System.Buffers;
using System.Runtime.CompilerServices;
using BnGen.CompilerServices;

namespace BnGen.Kernels;

/// <summary>The three-valued kernel of a network that has no generated one.</summary>
internal sealed class InterpretedCubeKernel(CompiledNetwork network) : ICubeKernel
{
    private const int MostOnStack = 512;

    private readonly int[] _order = [.. network.Blocks.SelectMany(block => block)];
    private readonly RuleSet _rules = network.Rules;
    private readonly int _longest = Enumerable.Range(0, network.Count).Max(v => network.Rules.Gates(v).Length);

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<ulong> Update(
        ReadOnlySpan<Vector<ulong>> x, Span<Vector<ulong>> y, ReadOnlySpan<Vector<ulong>> moving, Vector<ulong> growing)
    {
        Rails[]? rented = _longest > MostOnStack ? ArrayPool<Rails>.Shared.Rent(_longest) : null;
        Span<Rails> values = rented ?? stackalloc Rails[_longest];
        Vector<ulong> changed = default;
        foreach (int v in _order)
        {
            Vector<ulong> moves = moving[v], stays = ~moves | growing;
            Vector<ulong> wasOff = x[2 * v], wasOn = x[(2 * v) + 1];
            Rails rule = moves == default ? default : GateWalk.Run(_rules.Gates(v), values, new ThreeValued(x));
            Vector<ulong> off = (rule.Off & moves) | (wasOff & stays), on = (rule.On & moves) | (wasOn & stays);
            changed |= (off ^ wasOff) | (on ^ wasOn);
            y[2 * v] = off;
            y[(2 * v) + 1] = on;
        }

        if (rented is not null)
            ArrayPool<Rails>.Shared.Return(rented);
        return changed;
    }

    /// <summary>Where a gate may be off, and where it may be on.</summary>
    private readonly record struct Rails(Vector<ulong> Off, Vector<ulong> On);

    private readonly ref struct ThreeValued(ReadOnlySpan<Vector<ulong>> x) : IGateAlgebra<Rails>
    {
        private readonly ReadOnlySpan<Vector<ulong>> _x = x;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rails Constant(bool value) =>
            value ? new(default, Vector<ulong>.AllBitsSet) : new(Vector<ulong>.AllBitsSet, default);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rails Variable(int variable) => new(_x[2 * variable], _x[(2 * variable) + 1]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rails Not(Rails a) => new(a.On, a.Off);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rails And(Rails a, Rails b) => new(a.Off | b.Off, a.On & b.On);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rails Or(Rails a, Rails b) => new(a.Off & b.Off, a.On | b.On);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Rails Xor(Rails a, Rails b) => new((a.Off & b.Off) | (a.On & b.On), (a.Off & b.On) | (a.On & b.Off));
    }
}
