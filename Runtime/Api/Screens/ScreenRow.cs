using BnGen.Screens;

namespace BnGen;

/// <summary>The estimated chance of ending in an outcome.</summary>
public sealed class OutcomeEstimate
{
    internal OutcomeEstimate(string pattern, int runs, double probability, double lower, double upper)
    {
        Pattern = pattern;
        Runs = runs;
        Probability = probability;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The outcome.</summary>
    public string Pattern { get; }

    /// <summary>The runs that ended in it.</summary>
    public int Runs { get; }

    /// <summary>Their share of all the runs.</summary>
    public double Probability { get; }

    /// <summary>The lower end of the confidence interval (Wilson's).</summary>
    public double Lower { get; }

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper { get; }
}

/// <summary>One hold of a screen, with the fates that it leaves.</summary>
public sealed class ScreenRow
{
    private readonly Network _network;
    private readonly Screened _row;

    internal ScreenRow(Network network, long index, string? name, Screened row, IReadOnlyList<OutcomeEstimate>? estimates)
    {
        _network = network;
        _row = row;
        Index = index;
        Name = name;
        Estimates = estimates;
    }

    /// <summary>Its place in the screen. Row 0 is the wild type.</summary>
    public long Index { get; }

    /// <summary>The name of its treatment, if the screen is of named ones.</summary>
    public string? Name { get; }

    /// <summary>What is held.</summary>
    public Hold Hold => field ??= new Hold(_network, _row.Hold);

    /// <summary>
    /// The distinct patterns that the held network's attractors show on the markers, in any setting, sorted with <c>*</c> before
    /// <c>0</c> before <c>1</c>. It is null if the row passed a limit.
    /// </summary>
    public IReadOnlyList<string>? Outcomes => _row.Answer.Outcomes;

    /// <summary>The limit that left the row without its outcomes or its estimates, if one did.</summary>
    public Limit? Unanswered => _row.Passed;

    /// <summary>
    /// Whether it is a pair that does what neither of its members does: it has an outcome that neither has, or lacks one that
    /// both have. It is null if one of the three passed a limit.
    /// </summary>
    public bool? IsSynergistic => _row.IsSynergistic;

    /// <summary>An estimate for each outcome, if they were asked for and no limit was passed.</summary>
    public IReadOnlyList<OutcomeEstimate>? Estimates { get; }

    /// <summary>The treatment or the hold, and its outcomes.</summary>
    public override string ToString()
    {
        string label = Name ?? (Hold.Count == 0 ? "wild type" : Hold.ToString());
        return $"{label}: {(Outcomes is null ? "unanswered" : string.Join(' ', Outcomes))}";
    }
}
