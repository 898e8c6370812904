using System.Text.Json.Serialization;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen;

/// <summary>An immutable state of a network that was read at run time. Unlike a generated state, making one allocates.</summary>
[JsonConverter(typeof(NetworkStateJsonConverter))]
public readonly struct NetworkState : IPackedState<NetworkState>
{
    private readonly ulong[]? _words;

    private NetworkState(ulong[] words, int length) => (_words, Length) = (words, length);

    /// <summary>The number of variables.</summary>
    public int Length { get; }

    /// <summary>The value of the variable at this place in <see cref="Network.Variables"/>.</summary>
    public bool this[int variable] =>
        (uint)variable < (uint)Length ? Bits.Get(_words, variable) : throw new ArgumentOutOfRangeException(nameof(variable));

    /// <summary>Whether two states are the same.</summary>
    public static bool operator ==(NetworkState left, NetworkState right) => left.Equals(right);

    /// <summary>Whether two states differ.</summary>
    public static bool operator !=(NetworkState left, NetworkState right) => !left.Equals(right);

    /// <summary>Toggles the variables that are on in <paramref name="toggles"/>.</summary>
    public static NetworkState operator ^(NetworkState state, NetworkState toggles) => state.Length == toggles.Length
        ? new NetworkState([.. (state._words ?? []).Select((word, i) => word ^ toggles._words![i])], state.Length)
        : throw new ArgumentException("The states have different numbers of variables.", nameof(toggles));

    /// <summary>Reads a 0 or a 1 for each variable.</summary>
    /// <exception cref="FormatException">There is any other character.</exception>
    public static NetworkState Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var words = new ulong[Bits.Words(text.Length)];
        return PackedStates.TryParse(text, words, text.Length)
            ? new NetworkState(words, text.Length)
            : throw PackedStates.NotAState(text, text.Length);
    }

    static int IPackedState<NetworkState>.Length(in NetworkState state) => state.Length;

    static ReadOnlySpan<ulong> IPackedState<NetworkState>.Words(ref readonly NetworkState state) => state._words;

    static NetworkState IPackedState<NetworkState>.FromWords(ReadOnlySpan<ulong> words, int length) =>
        new(words.ToArray(), length);

    /// <inheritdoc/>
    public bool Equals(NetworkState other) => Length == other.Length && _words.AsSpan().SequenceEqual(other._words);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is NetworkState other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Bits.Hash(_words);

    /// <summary>A 0 or a 1 for each variable.</summary>
    public override string ToString() => PackedStates.Format(_words, Length);
}
