using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Simulation;

namespace BnGen;

// One variable across the members. A variable is its place in Network.Variables, to which a generated Variable casts. In a mask,
// member m is bit m % 64 of word m / 64.
public sealed partial class Population<TState>
{
    /// <summary>The number of members in which a variable is on.</summary>
    public int CountOn(int variable) => States.CountOn(Variable(variable));

    /// <summary>Writes a variable's value in each member.</summary>
    public void Get(int variable, Span<bool> values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, Count, nameof(values));
        Variable(variable);
        for (int group = 0; group < States.Groups; group++)
            Bits.Unpack(States.Word(group, variable), values.Slice(64 * group, Math.Min(64, Count - (64 * group))));
    }

    /// <summary>Writes the members in which a variable is on as a mask: member m is bit m % 64 of word m / 64.</summary>
    public void Get(int variable, Span<ulong> mask)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mask.Length, States.Groups, nameof(mask));
        Variable(variable);
        for (int group = 0; group < States.Groups; group++)
            mask[group] = States.Word(group, variable) & States.Occupied(group);
    }

    /// <summary>Gives a variable one value in all the members that do not hold it. An input then keeps it.</summary>
    /// <exception cref="ArgumentException">The variable is pinned.</exception>
    public void Set(int variable, bool value)
    {
        Free(variable);
        for (int group = 0; group < States.Groups; group++)
            States.Assign(group, variable, value ? ulong.MaxValue : 0);
    }

    /// <summary>Gives a variable a value in each member that does not hold it.</summary>
    /// <exception cref="ArgumentException">The variable is pinned.</exception>
    public void Set(int variable, ReadOnlySpan<bool> values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, Count, nameof(values));
        Free(variable);
        for (int group = 0; group < States.Groups; group++)
            States.Assign(group, variable, Bits.Pack(values.Slice(64 * group, Math.Min(64, Count - (64 * group)))));
    }

    /// <summary>Turns a variable on in the members of a mask and off in the others, except where it is held.</summary>
    /// <exception cref="ArgumentException">The variable is pinned.</exception>
    public void Set(int variable, ReadOnlySpan<ulong> mask)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mask.Length, States.Groups, nameof(mask));
        MaskEdits.Assign(States, Free(variable), mask);
    }

    /// <summary>Gives one member's variable a value, and keeps it there until it is released.</summary>
    /// <exception cref="ArgumentException">The variable is pinned.</exception>
    public void Hold(int variable, bool value, int member) =>
        States.Hold(Member(member) >> 6, Free(variable), 1ul << member, value);

    /// <summary>Holds a variable in the members of a mask, and leaves the others as they are.</summary>
    /// <exception cref="ArgumentException">The variable is pinned.</exception>
    public void Hold(int variable, bool value, ReadOnlySpan<ulong> mask)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mask.Length, States.Groups, nameof(mask));
        MaskEdits.Hold(States, Free(variable), mask, value);
    }

    /// <summary>Holds a variable in every member that there is now.</summary>
    /// <exception cref="ArgumentException">The variable is pinned.</exception>
    public void Hold(int variable, bool value)
    {
        Free(variable);
        for (int group = 0; group < States.Groups; group++)
            States.Hold(group, variable, ulong.MaxValue, value);
    }

    /// <summary>Lets one member's variable follow its rule again, from the value that it was held at.</summary>
    public void Release(int variable, int member) => States.Release(Member(member) >> 6, Variable(variable), 1ul << member);

    /// <summary>Releases a variable in the members of a mask.</summary>
    public void Release(int variable, ReadOnlySpan<ulong> mask)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mask.Length, States.Groups, nameof(mask));
        MaskEdits.Release(States, Variable(variable), mask);
    }

    /// <summary>Releases a variable in every member.</summary>
    public void Release(int variable)
    {
        Variable(variable);
        for (int group = 0; group < States.Groups; group++)
            States.Release(group, variable, ulong.MaxValue);
    }

    /// <summary>Whether a member holds a variable.</summary>
    public bool IsHeld(int variable, int member) => (States.Held(Member(member) >> 6, Variable(variable)) >> member & 1) != 0;

    private int Variable(int variable) => PackedStates.Index(variable, States.Variables);

    private int Free(int variable) => _pins[Variable(variable)] == Truth.Unknown ? variable : throw new ArgumentException(
        $"{Wording.Quote(_network.Variables[variable])} is pinned, so it cannot change. Drop the pin.", nameof(variable));
}
