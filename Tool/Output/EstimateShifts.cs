namespace BnGen.Tool;

/// <summary>Keeps the rows with several outcomes whose estimates lie furthest from the wild type's.</summary>
internal sealed class EstimateShifts(ScreenRow wild, int mostListed)
{
    private readonly Dictionary<string, OutcomeEstimate> _wild = (wild.Estimates ?? []).ToDictionary(one => one.Pattern);

    // The nearest comes out first, and of equals the latest.
    private readonly PriorityQueue<ScreenRow, (double Distance, long Earliness)> _furthest = new();

    /// <summary>How many such rows differ from the wild type.</summary>
    public long Count { get; private set; }

    public List<ScreenRow> Furthest =>
        [.. _furthest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)];

    /// <summary>Whether the interval of some outcome lies apart from the wild type's.</summary>
    public bool Differs(ScreenRow row) => row.Estimates is { } estimates && estimates.Any(IsApart);

    public void Add(ScreenRow row)
    {
        if (row.Estimates is not { Count: > 1 } estimates || !Differs(row))
            return;
        Count++;
        double overlap = estimates.Sum(one => Math.Min(one.Probability, _wild.GetValueOrDefault(one.Pattern)?.Probability ?? 0));
        _furthest.Enqueue(row, (1 - overlap, -row.Index));
        if (_furthest.Count > mostListed)
            _furthest.Dequeue();
    }

    private bool IsApart(OutcomeEstimate estimate) => _wild.TryGetValue(estimate.Pattern, out OutcomeEstimate? usual)
        ? estimate.Lower > usual.Upper || estimate.Upper < usual.Lower
        : estimate.Runs > 0;
}
