using BnGen.Basins;
using BnGen.Control;
using BnGen.Core;

namespace BnGen.Holds;

/// <summary>One way from an attractor to another, whose cost is found out only as far as a route needs to know it.</summary>
internal interface ILeg
{
    /// <summary>The cost if it is within the bound, or else a number above the bound that it reaches. Null if none.</summary>
    int? CostUpTo(int bound);
}

internal sealed class ToggleLeg(WholeAttractor source, WholeAttractor target, ToggleRules rules) : ILeg
{
    private bool _isKnown;

    public Move? Move { get; private set; }

    public int? CostUpTo(int bound)
    {
        if (!_isKnown)
            Move = new PairsProblem([source], [target], rules).Serve(new Journey(source, target), rules);
        _isKnown = true;
        return Move is null ? null : rules.CostOf(Move.Toggles);
    }
}

internal sealed class HoldLeg(HoldSearch search) : ILeg
{
    public int[] Hold => search.Found[0];

    public int? CostUpTo(int bound)
    {
        search.RunUpTo(bound);
        return search.Cost;
    }
}

/// <summary>
/// Finds every cheapest route of up to so many legs, by trying ever larger totals. Each leg costs at least 1, since no attractor
/// leads to another by itself, so a leg is never searched beyond what the total leaves for it.
/// </summary>
/// <param name="attractors">The number of attractors.</param>
/// <param name="ends">Those at which a route may end.</param>
/// <param name="createLeg">Makes the leg between two attractors. The third argument says if it is a route's last.</param>
/// <param name="meter">The meter.</param>
internal sealed class RouteSearch(int attractors, HashSet<int> ends, Func<int, int, bool, ILeg> createLeg, Meter meter)
{
    private const int BytesPerLeg = 256;

    private readonly Dictionary<(int From, int To, bool IsLast), ILeg> _legs = [];
    private readonly List<int> _path = [];
    private int? _nextTotal;

    /// <summary>The routes as attractors' numbers: those with fewer legs first, and then in ascending order.</summary>
    public List<int[]> Routes { get; } = [];

    /// <summary>Finds the routes, and returns their cost, or null if there are none.</summary>
    public int? Run(int start, int steps)
    {
        _path.Add(start);
        if (ends.Contains(start))
        {
            Routes.Add([start]);
            return 0;
        }

        for (int? total = 1; total is not null; total = _nextTotal)
        {
            _nextTotal = null;
            try
            {
                Extend(spent: 0, total.Value, steps);
            }
            catch (LimitExceededException limit) when (total > 1)
            {
                throw new LimitExceededException(limit.Limit, $"{limit.Message} No route costs less than {total}.");
            }

            if (Routes.Count == 0)
                continue;
            Routes.Sort(HoldList.Compare);
            return total;
        }

        return null;
    }

    public ILeg Leg(int from, int to, bool isLast)
    {
        if (!_legs.TryGetValue((from, to, isLast), out ILeg? leg))
        {
            meter.Require((long)BytesPerLeg * _legs.Count);
            leg = createLeg(from, to, isLast);
            _legs.Add((from, to, isLast), leg);
        }

        return leg;
    }

    private void Extend(int spent, int total, int steps)
    {
        meter.Check();
        foreach (int end in ends.Where(end => !_path.Contains(end)))
        {
            if (Afford(end, isLast: true, spent, total) is null)
                continue;
            Routes.Add([.. _path, end]);
            meter.Require(Routes.Count * (32 + (4L * _path.Count)));
        }

        for (int next = 0; next < attractors && steps > 1; next++)
        {
            if (_path.Contains(next) || Afford(next, isLast: false, spent + 1, total) is not int cost)
                continue;
            _path.Add(next);
            Extend(spent + cost, total, steps - 1);
            _path.RemoveAt(_path.Count - 1);
        }
    }

    // The leg's cost if the total allows it. Otherwise it notes the total at which that might change.
    private int? Afford(int to, bool isLast, int committed, int total)
    {
        int left = total - committed;
        int? cost = left < 1 ? 1 : Leg(_path[^1], to, isLast).CostUpTo(left);
        if (cost is int dear && dear > left)
            _nextTotal = Math.Min(_nextTotal ?? int.MaxValue, committed + dear);
        return cost <= left ? cost : null;
    }
}
