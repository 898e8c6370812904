using System.Collections;
using System.Diagnostics.CodeAnalysis;
using BnGen.CompilerServices;
using BnGen.Core;
using BnGen.Diagrams;

namespace BnGen;

/// <summary>
/// An immutable set of settings, each a value for every free input. It may be far too large to list. Enumeration is lazy, in no
/// promised order, and each item can serve as <see cref="AnalysisOptions.Pins"/>.
/// </summary>
[SuppressMessage("Naming", "CA1710", Justification = "It is a set, though too large a one for ISet's int count.")]
public sealed class SettingSet<TState> : IEnumerable<IReadOnlyDictionary<string, bool>>
    where TState : struct, IPackedState<TState>
{
    private readonly Network<TState> _network;
    private readonly int[] _inputs;
    private readonly Diagram _settings;

    internal SettingSet(Dynamics<TState> dynamics, Diagram settings)
    {
        _network = dynamics.Network;
        _inputs = dynamics.Analysis.Inputs;
        _settings = settings;
    }

    /// <summary>The exact number of settings.</summary>
    public BigInteger Count => _settings.Count << (_inputs.Length - _settings.Variables.Length);

    /// <summary>The inputs that matter: for each, two settings differ in it alone, and only one is in the set.</summary>
    public IReadOnlyList<string> Inputs => _network.NamesOf([.. _settings.Variables.Order()]);

    /// <summary>
    /// An exact expression over <see cref="Inputs"/>, such as <c>EGF &amp; !TNF</c>: <c>1</c> for all settings and <c>0</c> for
    /// none. It is null if no expression of up to 2,000 characters was found.
    /// </summary>
    public string? Condition => field ??= BnGen.Inputs.Condition.Write(_settings, _network.Variables);

    /// <summary>Whether the setting of a state is in the set. Its other variables do not matter.</summary>
    public bool Contains(TState state) => _settings.Contains(_network.WordsOf(in state));

    /// <inheritdoc/>
    public IEnumerator<IReadOnlyDictionary<string, bool>> GetEnumerator()
    {
        foreach (ulong[] state in Assignments.Of([_settings], _inputs, new ulong[_network.Compiled.Words]))
            yield return _inputs.ToDictionary(v => _network.Variables[v], v => Bits.Get(state, v));
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The <see cref="Condition"/>, or else which inputs it is about.</summary>
    public override string ToString() => Condition ?? $"a condition too long to print, on {Wording.List(Inputs)}";
}
