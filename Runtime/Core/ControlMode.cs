namespace BnGen;

/// <summary>What a control must achieve.</summary>
public enum ControlMode
{
    /// <summary>The network can then reach the target: the toggled state is in its weak basin.</summary>
    Existential,

    /// <summary>The network can then reach nothing else: the toggled state is in the target's strong basin.</summary>
    Absolute,
}
