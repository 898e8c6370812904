namespace BnGen.Tool;

/// <summary>Counts some rows, and keeps the labels of the first.</summary>
internal sealed class RowList(int mostListed)
{
    private readonly List<string> _labels = [];

    public long Count { get; private set; }

    public bool IsCut => Count > _labels.Count;

    public void Add(ScreenRow row)
    {
        Count++;
        if (_labels.Count < mostListed)
            _labels.Add(ScreenWords.Label(row) + (row.Unanswered is { } limit ? $" ({ScreenWords.NameOf(limit)})" : ""));
    }

    public override string ToString() => ScreenWords.Some(_labels, Count, "; ");
}

/// <summary>The rows of a screen that have the same outcomes.</summary>
/// <param name="number">Its place among the effects, from 1, or 0 for the wild type's outcomes.</param>
/// <param name="outcomes">The outcomes.</param>
/// <param name="mostListed">The labels to keep in each list.</param>
internal sealed class ScreenEffect(int number, IReadOnlyList<string> outcomes, int mostListed)
{
    public int Number => number;

    public IReadOnlyList<string> Outcomes => outcomes;

    public RowList Synergistic { get; } = new(mostListed);

    public RowList Others { get; } = new(mostListed);

    public long Count => Synergistic.Count + Others.Count;

    public void Add(ScreenRow row) => (row.IsSynergistic == true ? Synergistic : Others).Add(row);

    /// <summary>Such as <c>loses 01, gains 0*</c>. It is empty if the wild type is unanswered.</summary>
    public string ChangeFrom(IReadOnlyList<string>? wild)
    {
        if (wild is null)
            return "";
        var changes = new List<string>();
        if (wild.Except(outcomes).ToArray() is { Length: > 0 } lost)
            changes.Add($"loses {ScreenWords.Patterns(lost)}");
        if (outcomes.Except(wild).ToArray() is { Length: > 0 } gained)
            changes.Add($"gains {ScreenWords.Patterns(gained)}");
        return string.Join(", ", changes);
    }
}
