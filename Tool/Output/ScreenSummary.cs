namespace BnGen.Tool;

/// <summary>A screen's rows grouped by effect, in memory that does not grow with their number.</summary>
internal sealed class ScreenSummary
{
    private readonly int _mostListed;
    private readonly Dictionary<string, ScreenEffect> _byOutcomes = [];

    private ScreenSummary(ScreenJob job, ScreenRow wild, int mostListed)
    {
        Job = job;
        Wild = wild;
        _mostListed = mostListed;
        Unanswered = new RowList(mostListed);
        UnlistedSynergistic = new RowList(mostListed);
        Shifts = new EstimateShifts(wild, mostListed);
        Unchanged = new ScreenEffect(0, wild.Outcomes ?? [], mostListed);
        _byOutcomes[string.Concat(Unchanged.Outcomes)] = Unchanged;
        if (wild.Unanswered is not null)
            Unanswered.Add(wild);
    }

    public ScreenJob Job { get; }

    public ScreenRow Wild { get; }

    /// <summary>The other rows that have the wild type's outcomes.</summary>
    public ScreenEffect Unchanged { get; }

    /// <summary>The first effects to appear, which are those of the smallest holds.</summary>
    public List<ScreenEffect> Effects { get; } = [];

    /// <summary>The rows whose effects came too late to be listed.</summary>
    public long Unlisted { get; private set; }

    /// <summary>The synergistic pairs among those. Their effects are often new, and so come late.</summary>
    public RowList UnlistedSynergistic { get; }

    public long Synergistic { get; private set; }

    public RowList Unanswered { get; }

    public EstimateShifts Shifts { get; }

    /// <summary>How many holds change the outcomes.</summary>
    public string Finding
    {
        get
        {
            if (Wild.Outcomes is null)
                return "The wild type is unanswered, so the holds are grouped by their outcomes and compared with nothing.";
            long changed = Effects.Sum(effect => effect.Count) + Unlisted;
            string tried = Words.Counted(Job.Screen.Count - 1, Job.IsNamed ? "treatment" : "hold");
            return $"Of {tried}, {Words.Short(changed)} changed the outcomes and {Words.Short(Unchanged.Count)} did not.";
        }
    }

    /// <summary>What the lists of effects leave out, if anything.</summary>
    public string? Omission
    {
        get
        {
            const string Advice = "--max-listed shows more, and --csv or --json gives every row.";
            if (Unlisted > 0)
                return $"Left out: {Words.Counted(Unlisted, "row")} with other effects. {Advice}";
            bool isCut = Effects.Exists(effect => effect.Others.IsCut || effect.Synergistic.IsCut)
                || Unchanged.Synergistic.IsCut || Unanswered.IsCut;
            return isCut ? $"Long lists are cut, with the first rows kept. {Advice}" : null;
        }
    }

    /// <summary>Which rows have their estimates shown.</summary>
    public string ShiftsNote =>
        $"Rows with several outcomes and an interval apart from the wild type's: {Words.Short(Shifts.Count)}"
            + (Shifts.Count > _mostListed ? $", of which the {_mostListed} furthest from it are shown." : ".");

    /// <summary>Runs the screen, and fills the grid too if there is one.</summary>
    public static ScreenSummary Of(ScreenJob job, int mostListed, MutantGrid? grid, CancellationToken cancellation)
    {
        using IEnumerator<ScreenRow> rows = job.Screen.Rows(cancellationToken: cancellation).GetEnumerator();
        rows.MoveNext();
        var summary = new ScreenSummary(job, rows.Current, mostListed);
        while (rows.MoveNext())
        {
            ScreenEffect? effect = summary.Add(rows.Current);
            bool differs = effect != summary.Unchanged || summary.Shifts.Differs(rows.Current);
            grid?.Add(rows.Current, effect, differs);
        }

        return summary;
    }

    private ScreenEffect? Add(ScreenRow row)
    {
        if (row.Unanswered is not null)
            Unanswered.Add(row);
        if (row.Outcomes is null)
            return null;
        Synergistic += row.IsSynergistic == true ? 1 : 0;
        Shifts.Add(row);
        ScreenEffect? effect = EffectOf(row.Outcomes);
        if (effect is null)
            AddUnlisted(row);
        else
            effect.Add(row);
        return effect;
    }

    private void AddUnlisted(ScreenRow row)
    {
        Unlisted++;
        if (row.IsSynergistic == true)
            UnlistedSynergistic.Add(row);
    }

    private ScreenEffect? EffectOf(IReadOnlyList<string> outcomes)
    {
        string key = string.Concat(outcomes);
        if (_byOutcomes.TryGetValue(key, out ScreenEffect? effect) || Effects.Count == _mostListed)
            return effect;
        effect = new ScreenEffect(Effects.Count + 1, outcomes, _mostListed);
        Effects.Add(effect);
        _byOutcomes.Add(key, effect);
        return effect;
    }
}
