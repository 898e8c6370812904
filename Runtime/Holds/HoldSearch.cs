namespace BnGen.Holds;

/// <summary>
/// Tries holds cost by cost. A superset of a working hold need not work, and a subset of a failing one may, so every hold of a
/// cost is tried. It can be stopped after any cost and taken up again.
/// </summary>
internal sealed class HoldSearch
{
    private readonly HoldChoices _choices;
    private readonly HoldSieve _sieve;
    private readonly bool _isBySize;

    private HoldSearch(HoldQuestion question, HoldCrew crew, int? maxSize, Func<int, int> costOf)
    {
        _choices = new HoldChoices(question.Literals(), costOf, maxSize ?? int.MaxValue);
        _sieve = new HoldSieve(question, crew);
        _isBySize = Array.TrueForAll(_choices.Costs, cost => cost == 1);
        Cost = question.IsHopeless ? null : 0;
    }

    /// <summary>The least cost that has not been ruled out, or null if no hold is left.</summary>
    public int? Cost { get; private set; }

    /// <summary>The working holds of <see cref="Cost"/>, once there are any.</summary>
    public List<int[]> Found { get; private set; } = [];

    public static HoldSearch ByCost(HoldQuestion question, HoldCrew crew, int? maxSize) =>
        new(question, crew, maxSize, v => question.Rules.Costs[v]);

    public static List<int[]> Cheapest(HoldQuestion question, HoldCrew crew, int? maxSize)
    {
        if (question.Kind == HoldKind.Instant)
            return Implicants.Cheapest(question, maxSize);
        HoldSearch search = ByCost(question, crew, maxSize);
        try
        {
            search.RunUpTo(int.MaxValue);
            return search.Found;
        }
        catch (LimitExceededException limit)
        {
            throw search.WithProgress(limit, hasFoundSome: false);
        }
    }

    /// <summary>Every working hold up to a size that has no proper subset that works, the smallest first.</summary>
    public static List<int[]> Minimal(HoldQuestion question, HoldCrew crew, int maxSize)
    {
        var search = new HoldSearch(question, crew, maxSize, _ => 1);
        var minimal = new List<int[]>();
        while (search.Cost is int size)
        {
            ILookup<int, int[]> byFirst = minimal.ToLookup(hold => hold[0]);
            var holds = new HoldEnumerator(search._choices, size);
            try
            {
                minimal.AddRange(search._sieve.Run(holds, hold => !ContainsAny(hold, byFirst)));
            }
            catch (LimitExceededException limit)
            {
                throw search.WithProgress(limit, hasFoundSome: minimal.Count > 0);
            }

            search.Cost = minimal is [[]] ? null : holds.NextCost;
        }

        return minimal;
    }

    /// <summary>Goes on until it has the cheapest holds, or has ruled out every cost up to a bound.</summary>
    public void RunUpTo(int bound)
    {
        while (Found.Count == 0 && Cost is int cost && cost <= bound)
        {
            var holds = new HoldEnumerator(_choices, cost);
            Found = _sieve.Run(holds, _ => true);
            if (Found.Count == 0)
                Cost = holds.NextCost;
        }
    }

    private static bool ContainsAny(int[] hold, ILookup<int, int[]> byFirst) =>
        hold.Any(first => byFirst[first].Any(smaller => smaller.All(hold.Contains)));

    private LimitExceededException WithProgress(LimitExceededException limit, bool hasFoundSome) =>
        new(limit.Limit, $"{limit.Message} {Progress(hasFoundSome)}");

    private string Progress(bool hasFoundSome)
    {
        string scope = _isBySize ? $"of up to {Cost - 1} variable{(Cost == 2 ? "" : "s")}" : $"that costs less than {Cost}";
        return Cost == 0 ? "No size of hold was ruled out."
            : hasFoundSome ? $"Every hold {scope} was tried, so ask for just those."
            : $"No hold {scope} works.";
    }
}
