using BnGen.CompilerServices;

namespace BnGen;

/// <summary>
/// A generated <c>State</c> or a <see cref="NetworkState"/>: the constraint for code that works on any network. Its text is a
/// 0 or a 1 for each variable, and states sort as their texts do.
/// </summary>
public interface IState<TSelf> : IPackedState<TSelf>, IComparable<TSelf>, IComparable, ISpanParsable<TSelf>
    where TSelf : struct, IState<TSelf>
{
    /// <summary>Toggles the variables that are on in <paramref name="toggles"/>.</summary>
    static abstract TSelf operator ^(TSelf state, TSelf toggles);
}
