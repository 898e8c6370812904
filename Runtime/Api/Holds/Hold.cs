using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.Core;
using BnGen.Holds;

namespace BnGen;

/// <summary>Values for some variables, in the network's order. It can serve as <see cref="AnalysisOptions.Pins"/>.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "Hold is the field's word.")]
public sealed class Hold : IReadOnlyDictionary<string, bool>
{
    private readonly KeyValuePair<string, bool>[] _values;

    internal Hold(Network network, int[] literals) =>
        _values = Array.ConvertAll(literals, literal => KeyValuePair.Create(network.Variables[literal >> 1], (literal & 1) == 1));

    /// <summary>The number of variables.</summary>
    public int Count => _values.Length;

    /// <inheritdoc/>
    public IEnumerable<string> Keys => _values.Select(held => held.Key);

    /// <inheritdoc/>
    public IEnumerable<bool> Values => _values.Select(held => held.Value);

    /// <inheritdoc/>
    public bool this[string key] =>
        TryGetValue(key, out bool value) ? value : throw new KeyNotFoundException($"{Wording.Quote(key)} is not held.");

    /// <inheritdoc/>
    public bool ContainsKey(string key) => TryGetValue(key, out _);

    /// <inheritdoc/>
    public bool TryGetValue(string key, out bool value)
    {
        int place = Array.FindIndex(_values, held => held.Key == key);
        value = place >= 0 && _values[place].Value;
        return place >= 0;
    }

    /// <inheritdoc/>
    public IEnumerator<KeyValuePair<string, bool>> GetEnumerator() => _values.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The values as <c>GATA1=0,PU1=1</c>, which is empty if nothing is held.</summary>
    public override string ToString() => string.Join(',', _values.Select(held => $"{held.Key}={(held.Value ? 1 : 0)}"));

    internal static Hold Of(Network network, Cube values) => new(network, HoldList.LiteralsOf(values));
}
