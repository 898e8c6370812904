using System.ComponentModel;

namespace BnGen.CompilerServices;

/// <summary>
/// A network's update in three-valued logic, on many cubes at once, one in each bit of a vector. Element <c>2v</c> of a span
/// says where variable <c>v</c> may be off, and element <c>2v + 1</c> where it may be on.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface ICubeKernel
{
    /// <summary>Updates each variable once, regulators first where there is no loop, and returns the changed cubes.</summary>
    /// <param name="x">The cubes.</param>
    /// <param name="y">Receives the results. If it is <paramref name="x"/> itself, each rule sees the updates before it.</param>
    /// <param name="moving">For each variable, the cubes in which it takes its rule's values. Elsewhere it stays.</param>
    /// <param name="growing">The cubes in which a variable also keeps the values that it had.</param>
    Vector<ulong> Update(
        ReadOnlySpan<Vector<ulong>> x, Span<Vector<ulong>> y, ReadOnlySpan<Vector<ulong>> moving, Vector<ulong> growing);
}
