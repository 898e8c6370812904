using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Spaces;

/// <summary>
/// The seam between the algorithms and the two representations of a set. A space holds the states of one subsystem
/// under asynchronous update, for one piece of work.
/// </summary>
internal abstract class StateSpace(Subsystem system)
{
    public Subsystem System { get; } = system;

    /// <summary>The states of a region, which constrains only variables of the subsystem.</summary>
    public abstract WorkingSet Of(Region region);

    public abstract WorkingSet Empty();

    /// <summary>The states that can be reached from one.</summary>
    public abstract WorkingSet Forward(ulong[] state);

    /// <summary>The states that can reach a cube.</summary>
    /// <param name="goal">The cube, which constrains only <paramref name="support"/>.</param>
    /// <param name="support">Variables closed under ancestors. No other one's moves can matter.</param>
    public abstract WorkingSet Backward(Cube goal, int[] support);

    /// <summary>Adds the states that can reach a set to it.</summary>
    public abstract void CloseBackward(WorkingSet set);

    /// <summary>The states that cannot leave a set: those that cannot reach its outside.</summary>
    public WorkingSet Staying(Region inside)
    {
        var everything = new Region(Cube.Everything(System.Mask.Length));
        using WorkingSet leaving = Of(everything);
        using (WorkingSet within = Of(inside))
            leaving.Remove(within);
        CloseBackward(leaving);
        WorkingSet staying = Of(everything);
        staying.Remove(leaving);
        return staying;
    }
}

/// <summary>A set under construction. Operands are sets of the same space.</summary>
internal abstract class WorkingSet : IDisposable
{
    public abstract void Add(WorkingSet other);

    public abstract void AddIntersection(WorkingSet a, WorkingSet b);

    public abstract void Remove(WorkingSet other);

    public abstract bool Contains(ulong[] state);

    /// <summary>Writes one of its states over the subsystem's variables, unless it is empty.</summary>
    public abstract bool TryPick(Span<ulong> state, ref SplitMix random);

    /// <summary>The finished set. This one must not be changed afterwards.</summary>
    public abstract Factor Freeze();

    public abstract void Dispose();
}
