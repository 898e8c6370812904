using System.ComponentModel;

namespace BnGen.CompilerServices;

/// <summary>
/// A state as words: variable <c>v</c> is bit <c>v % 64</c> of word <c>v / 64</c>, and the spare bits are zero.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IPackedState<TSelf> : IEquatable<TSelf>
    where TSelf : struct, IPackedState<TSelf>
{
    /// <summary>The number of variables in a state.</summary>
    static abstract int Length(in TSelf state);

    /// <summary>The words of a state, not copied.</summary>
    static abstract ReadOnlySpan<ulong> Words(ref readonly TSelf state);

    /// <summary>A state of <paramref name="length"/> variables with a copy of these words.</summary>
    static abstract TSelf FromWords(ReadOnlySpan<ulong> words, int length);
}
