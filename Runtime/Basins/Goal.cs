using BnGen.Diagrams;

namespace BnGen.Basins;

/// <summary>Some of a network's attractors, as a place to lead it to.</summary>
internal abstract class Goal
{
    /// <summary>The states that can reach one of the attractors or, for absolute control, no other.</summary>
    public abstract Region Basin(ControlMode mode);
}
