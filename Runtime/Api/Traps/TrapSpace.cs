using BnGen.Core;

namespace BnGen;

/// <summary>Which trap spaces are wanted.</summary>
public enum TrapSpaceKind
{
    /// <summary>Those that contain no other. Each holds at least one attractor.</summary>
    Minimal,

    /// <summary>Those that lie in no other but the whole space, which is not counted.</summary>
    Maximal,
}

/// <summary>
/// Values for some variables that no transition changes, whatever the other variables do. It is the same in both update modes.
/// </summary>
public sealed class TrapSpace
{
    private readonly Network _network;
    private readonly Cube _cube;

    internal TrapSpace(Network network, Cube cube) => (_network, _cube) = (network, cube);

    /// <summary>A character for each variable: its value, or <c>*</c> where it is free. A pinned one has its value.</summary>
    public string Pattern => _cube.Pattern(_network.Variables.Count);

    /// <summary>A variable's value, or null if it is free.</summary>
    public bool? this[string variable] => _cube[_network.IndexOf(variable)] switch
    {
        Truth.Unknown => null,
        var value => value == Truth.True,
    };

    /// <summary>The pattern.</summary>
    public override string ToString() => Pattern;
}
