using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using BnGen.CompilerServices;
using BnGen.Core;

namespace BnGen;

/// <summary>An immutable state of a network that was read at run time. Unlike a generated state, making one allocates.</summary>
[JsonConverter(typeof(NetworkStateJsonConverter))]
public readonly struct NetworkState : IState<NetworkState>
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

    /// <summary>Whether a state sorts before another.</summary>
    public static bool operator <(NetworkState left, NetworkState right) => left.CompareTo(right) < 0;

    /// <summary>Whether a state sorts after another.</summary>
    public static bool operator >(NetworkState left, NetworkState right) => left.CompareTo(right) > 0;

    /// <summary>Whether a state sorts no later than another.</summary>
    public static bool operator <=(NetworkState left, NetworkState right) => left.CompareTo(right) <= 0;

    /// <summary>Whether a state sorts no earlier than another.</summary>
    public static bool operator >=(NetworkState left, NetworkState right) => left.CompareTo(right) >= 0;

    /// <summary>Toggles the variables that are on in <paramref name="toggles"/>.</summary>
    public static NetworkState operator ^(NetworkState state, NetworkState toggles) => state.Length == toggles.Length
        ? new NetworkState([.. (state._words ?? []).Select((word, i) => word ^ toggles._words![i])], state.Length)
        : throw new ArgumentException("The states have different numbers of variables.", nameof(toggles));

    /// <summary>Reads a 0 or a 1 for each variable.</summary>
    /// <exception cref="FormatException">There is any other character.</exception>
    public static NetworkState Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Read(text) ?? throw PackedStates.NotAState(text, text.Length);
    }

    /// <summary>Reads a 0 or a 1 for each variable, if that is what the text is.</summary>
    public static bool TryParse([NotNullWhen(true)] string? text, out NetworkState state)
    {
        NetworkState? read = text is null ? null : Read(text);
        state = read.GetValueOrDefault();
        return read.HasValue;
    }

    static NetworkState IParsable<NetworkState>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<NetworkState>.TryParse(string? s, IFormatProvider? provider, out NetworkState result) =>
        TryParse(s, out result);

    static NetworkState ISpanParsable<NetworkState>.Parse(ReadOnlySpan<char> s, IFormatProvider? provider) =>
        Read(s) ?? throw PackedStates.NotAState(s, s.Length);

    static bool ISpanParsable<NetworkState>.TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out NetworkState result)
    {
        NetworkState? read = Read(s);
        result = read.GetValueOrDefault();
        return read.HasValue;
    }

    static int IPackedState<NetworkState>.Length(in NetworkState state) => state.Length;

    static ReadOnlySpan<ulong> IPackedState<NetworkState>.Words(ref readonly NetworkState state) => state._words;

    static NetworkState IPackedState<NetworkState>.FromWords(ReadOnlySpan<ulong> words, int length) =>
        new(words.ToArray(), length);

    /// <summary>Orders states as their texts sort.</summary>
    public int CompareTo(NetworkState other)
    {
        int shared = Bits.Words(Math.Min(Length, other.Length));
        int order = Bits.Compare(_words.AsSpan(0, shared), other._words);
        return order != 0 ? order : Length.CompareTo(other.Length);
    }

    int IComparable.CompareTo(object? obj) => obj switch
    {
        null => 1,
        NetworkState other => CompareTo(other),
        _ => throw new ArgumentException("A state can be compared only with a state of its own type.", nameof(obj)),
    };

    /// <inheritdoc/>
    public bool Equals(NetworkState other) => Length == other.Length && _words.AsSpan().SequenceEqual(other._words);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is NetworkState other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Bits.Hash(_words);

    /// <summary>A 0 or a 1 for each variable.</summary>
    public override string ToString() => PackedStates.Format(_words, Length);

    private static NetworkState? Read(ReadOnlySpan<char> text)
    {
        var words = new ulong[Bits.Words(text.Length)];
        return PackedStates.TryParse(text, words, text.Length) ? new NetworkState(words, text.Length) : null;
    }
}
