namespace BnGen;

/// <summary>How long some variables are held at given values.</summary>
public enum HoldKind
{
    /// <summary>Until the network has settled inside the target's basin, like a course of a drug.</summary>
    Temporary,

    /// <summary>For good, like a knock-out. The held network itself must show the target.</summary>
    Permanent,

    /// <summary>Not at all: the values are set once, in whatever state, and released at once.</summary>
    Instant,
}
