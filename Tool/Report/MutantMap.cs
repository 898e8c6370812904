namespace BnGen.Tool;

/// <summary>The heat map of single mutants or treatments against outcomes. Each band starts with the wild type.</summary>
internal sealed class MutantMap
{
    private const int MostOutcomes = 24;
    private const int MutantsPerBand = 44;
    private const int Size = 20;
    private const double Faintest = 0.12;

    private readonly ScreenRow _wild;
    private readonly List<ScreenRow> _mutants;
    private readonly string[] _outcomes;
    private readonly int _outcomeCount;

    public MutantMap(ScreenRow wild, List<ScreenRow> mutants)
    {
        _wild = wild;

        // Mutants with one effect stand together.
        _mutants = [.. mutants.GroupBy(row => string.Concat(row.Outcomes ?? [])).SelectMany(alike => alike)];
        var counts = mutants.Prepend(wild).SelectMany(row => row.Outcomes ?? []).CountBy(pattern => pattern).ToList();
        var commonest = counts.OrderByDescending(count => count.Value).Take(MostOutcomes);
        _outcomes = [.. commonest.Select(count => count.Key).Order(StringComparer.Ordinal)];
        _outcomeCount = counts.Count;
    }

    public bool IsEmpty => _outcomes.Length == 0 || _mutants.Count == 0;

    public string? Omission => _outcomeCount > MostOutcomes
        ? $"Only the {MostOutcomes} commonest of {Words.Counted(_outcomeCount, "outcome")} are drawn."
        : null;

    public string Legend =>
        """
        <span class="swatch kept"></span> kept <span class="swatch gained"></span> gained <span class="swatch lost"></span> lost
        <span class="swatch absent"></span> absent <span class="swatch unanswered"></span> unanswered
        """ + (_wild.Estimates is null ? "" : "<br>The darker a kept or gained outcome, the higher its estimated probability.");

    public string Draw() => string.Concat(_mutants.Chunk(MutantsPerBand).Select(band => DrawBand([_wild, .. band])));

    private string DrawBand(ScreenRow[] rows)
    {
        var figure = new GridFigure("The outcomes of each mutant", _outcomes, Array.ConvertAll(rows, ScreenWords.Label), Size);
        foreach (var (x, row) in rows.Index())
        {
            foreach (var (y, outcome) in _outcomes.Index())
            {
                string fate = FateOf(row, outcome);
                OutcomeEstimate? estimate = row.Estimates?.FirstOrDefault(one => one.Pattern == outcome);
                string chance = estimate is null ? "" : $", estimated at {ScreenWords.Interval(estimate)}";
                double opacity = estimate is null ? 1 : Faintest + ((1 - Faintest) * estimate.Probability);
                figure.Cell(x, y, fate, $"{ScreenWords.Label(row)}: {outcome} {fate}{chance}", opacity);
            }
        }

        return figure.ToString();
    }

    private string FateOf(ScreenRow row, string outcome)
    {
        if (row.Outcomes is null)
            return "unanswered";
        bool? isInWildType = _wild.Outcomes?.Contains(outcome);
        if (row.Outcomes.Contains(outcome))
            return isInWildType == false ? "gained" : "kept";
        return isInWildType == true ? "lost" : "absent";
    }
}
