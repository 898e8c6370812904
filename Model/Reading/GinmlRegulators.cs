using System.Globalization;

namespace BnGen.Model;

/// <summary>
/// The edges into one GINsim node. Each threshold of a regulator is an interaction, which is active from that level up to
/// the regulator's next threshold.
/// </summary>
internal sealed class GinmlRegulators(Draft draft, Species target)
{
    private readonly Circuit _circuit = draft.Circuit;
    private readonly List<Regulator> _listed = [];
    private readonly Dictionary<string, Regulator> _byName = new(StringComparer.Ordinal);
    private readonly Dictionary<string, Interaction> _byId = new(StringComparer.Ordinal);

    public int Count => _listed.Count;

    public void Add(Species source, Element edge)
    {
        if (!_byName.TryGetValue(source.Name, out Regulator? regulator))
        {
            regulator = new Regulator(source);
            _byName.Add(source.Name, regulator);
            _listed.Add(regulator);
        }

        string id = edge["id"] ?? $"{source.Name}:{target.Name}";
        List<int> thresholds = ThresholdsOf(edge);
        foreach (int threshold in thresholds)
        {
            if (threshold < 1 || threshold > source.Top)
            {
                throw edge.Stop(FaultKind.Syntax,
                    $"The threshold {threshold} is not a level of {Wording.Quote(source.Name)}. Write 1 to {source.Top}.");
            }

            if (regulator.Thresholds.BinarySearch(threshold) is < 0 and var missing)
                regulator.Thresholds.Insert(~missing, threshold);
            var interaction = new Interaction(regulator, threshold);
            if (edge["effects"] is not null)
                Name($"{id}:{threshold.ToString(CultureInfo.InvariantCulture)}", interaction, edge);
            if (thresholds.Count == 1)
                Name(id, interaction, edge);
        }
    }

    /// <summary>The states in which exactly the listed interactions are active.</summary>
    public int Exactly(string ids, Element parameter)
    {
        var active = new Dictionary<Regulator, int>();
        foreach (string id in Words(ids))
        {
            if (!_byId.TryGetValue(id, out Interaction? interaction))
            {
                throw parameter.Stop(FaultKind.UnknownVariable,
                    $"No edge into {Wording.Quote(target.Name)} has the id {Wording.Quote(id)}. Correct it, or add the edge.");
            }

            if (active.TryGetValue(interaction.Regulator, out int other) && other != interaction.Threshold)
            {
                throw parameter.Stop(FaultKind.Syntax,
                    $"{Wording.Quote(interaction.Regulator.Source.Name)} cannot act at two thresholds at once. Keep one.");
            }

            active[interaction.Regulator] = interaction.Threshold;
        }

        int states = Circuit.True;
        foreach (Regulator regulator in _listed)
        {
            bool isActive = active.TryGetValue(regulator, out int threshold);
            states = _circuit.And(states, isActive ? ActiveAt(regulator, threshold) : _circuit.Not(ActiveAtAll(regulator)));
        }

        return states;
    }

    /// <summary>An expression's operand: <c>A</c> for any interaction of A, and <c>A:2</c> for that with threshold 2.</summary>
    public int Operand(string word, Element expression)
    {
        if (_byName.TryGetValue(word, out Regulator? whole))
            return ActiveAtAll(whole);
        int colon = word.LastIndexOf(':');
        string name = colon > 0 ? word.Substring(0, colon) : word;
        if (!_byName.TryGetValue(name, out Regulator? regulator))
        {
            throw expression.Stop(FaultKind.UnknownVariable,
                $"{Wording.Quote(name)} has no edge to {Wording.Quote(target.Name)}.{Wording.Suggest(name, _byName.Keys)} "
                    + "Correct the name, or add the edge.");
        }

        return Number(word.Substring(colon + 1)) is int threshold && regulator.Thresholds.Contains(threshold)
            ? ActiveAt(regulator, threshold)
            : throw expression.Stop(FaultKind.Syntax,
                $"{Wording.Quote(word)} names no threshold of its edge. Write {string.Join(" or ", regulator.Thresholds)}.");
    }

    public static string[] Words(string list) => list.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static int ActiveAtAll(Regulator regulator) => regulator.Source.AtLeast(regulator.Thresholds[0]);

    private int ActiveAt(Regulator regulator, int threshold)
    {
        int next = regulator.Thresholds.BinarySearch(threshold) + 1;
        int above = next < regulator.Thresholds.Count ? regulator.Source.AtLeast(regulator.Thresholds[next]) : Circuit.False;
        return _circuit.And(regulator.Source.AtLeast(threshold), _circuit.Not(above));
    }

    private void Name(string id, Interaction interaction, Element edge)
    {
        if (_byId.TryGetValue(id, out Interaction? other) && other != interaction)
            throw edge.Stop(FaultKind.DuplicateRule, $"The id {Wording.Quote(id)} is used twice. Rename one edge.");
        _byId[id] = interaction;
    }

    // Older files have an edge for each threshold. Newer ones list them on one, as in "1:positive 2:negative".
    private static List<int> ThresholdsOf(Element edge)
    {
        if (edge["effects"] is not { Length: > 0 } effects)
            return [edge.Level("minvalue") ?? 1];
        return [.. Words(effects).Select(effect => Number(effect.Split(':')[0])
            ?? throw edge.Stop(FaultKind.Syntax, $"{Wording.Quote(effect)} is not an effect, such as '1:positive'."))];
    }

    private static int? Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private sealed record Interaction(Regulator Regulator, int Threshold);

    private sealed class Regulator(Species source)
    {
        public Species Source { get; } = source;

        /// <summary>Ascending.</summary>
        public List<int> Thresholds { get; } = [];
    }
}
