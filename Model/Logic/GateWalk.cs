using System.Runtime.CompilerServices;

namespace BnGen.Model;

/// <summary>What gates mean for one kind of value: bits, vectors, three-valued logic, diagrams or nodes.</summary>
internal interface IGateAlgebra<T>
{
    T Constant(bool value);

    T Variable(int variable);

    T Not(T a);

    T And(T a, T b);

    T Or(T a, T b);

    T Xor(T a, T b);
}

/// <summary>The one pass over a circuit. An algebra is a struct, so each gets its own compiled pass, with no calls.</summary>
internal static class GateWalk
{
    /// <summary>Writes each gate's value, and returns the last. A gate's operands are places of earlier gates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Run<T, TAlgebra>(Gate[] gates, Span<T> values, TAlgebra algebra)
#if NET
        where TAlgebra : struct, IGateAlgebra<T>, allows ref struct
#else
        where TAlgebra : struct, IGateAlgebra<T>
#endif
    {
        for (int i = 0; i < gates.Length; i++)
        {
            var (op, a, b) = gates[i];
            values[i] = op switch
            {
                Op.Constant => algebra.Constant(a == 1),
                Op.Variable => algebra.Variable(a),
                Op.Not => algebra.Not(values[a]),
                Op.And => algebra.And(values[a], values[b]),
                Op.Or => algebra.Or(values[a], values[b]),
                _ => algebra.Xor(values[a], values[b]),
            };
        }

        return values[gates.Length - 1];
    }
}
