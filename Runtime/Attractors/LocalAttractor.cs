using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen.Attractors;

/// <summary>An attractor of one component of a network.</summary>
/// <param name="states">
/// Its states. The cube holds exactly the variables that are constant in it, and the factors are diagrams.
/// </param>
/// <param name="least">Its least state, with pinned variables at their values and those of other components off.</param>
/// <param name="isFixedPoint">Whether it has one state.</param>
internal sealed class LocalAttractor(Region states, ulong[] least, bool isFixedPoint)
{
    public Region States { get; } = states;

    public ulong[] Least { get; } = least;

    public bool IsFixedPoint { get; } = isFixedPoint;

    public Cube Pattern => States.Cube;

    public static LocalAttractor Of(Subsystem component, Cube constants, Diagram[] parts, Meter meter)
    {
        ulong[] least = Bits.Copy(component.Context);
        Bits.Assign(least, component.Mask, constants.Values);
        if (parts.Length > 0)
            least = LeastStates.Of(parts, [.. parts.SelectMany(part => part.Variables).Order()], least, meter).First();
        return new LocalAttractor(
            new Region(constants, [.. parts]), least, Bits.Count(constants.Mask) == component.Variables.Length);
    }
}
