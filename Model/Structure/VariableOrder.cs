namespace BnGen.Model;

/// <summary>
/// Searches for an order of the variables in decision diagrams with a small sum of the rules' spans, by annealing and
/// then polishing. It uses whole numbers and a fixed amount of work, so every machine finds the same order.
/// </summary>
internal sealed class VariableOrder
{
    /// <summary>The orders that the generator prepares. No one order is best for every model.</summary>
    public const int Count = 2;

    private const int Stages = 32;
    private const int PolishReach = 24;
    private const int MostPolishRounds = 40;
    private const int SlidesPerCheck = 64;
    private const long MostWork = 8_000_000;

    // What is ordered are bundles of variables. A rule is the bundles that it touches, its own first.
    private readonly int[][] _rules;
    private readonly int[][] _rulesOf;
    private readonly int[] _at;
    private readonly int[] _start;
    private readonly int[] _width;
    private readonly int[] _costs;
    private readonly int[] _before;
    private readonly int _pull;
    private readonly Action _check;
    private ulong _random;
    private long _work;

    private VariableOrder(int[][] regulators, List<int[]> bundles, int choice, Action check)
    {
        int count = bundles.Count;
        var bundleOf = new int[regulators.Length];
        for (int bundle = 0; bundle < count; bundle++)
        {
            foreach (int v in bundles[bundle])
                bundleOf[v] = bundle;
        }

        var graph = new int[count][];
        _rules = new int[regulators.Length][];
        for (int bundle = 0; bundle < count; bundle++)
        {
            foreach (int v in bundles[bundle])
                _rules[v] = [.. regulators[v].Prepend(v).Select(u => bundleOf[u]).Distinct()];
            graph[bundle] = [.. bundles[bundle].SelectMany(v => _rules[v])];
        }

        _rulesOf = Graph.Reverse(_rules, count);
        _check = check;
        _pull = choice % 2 == 0 ? 1 : 0;
        _random = 0x9E3779B97F4A7C15 * (ulong)(choice + 1);
        _start = new int[count];
        _width = new int[count];
        _costs = new int[_rules.Length];
        _before = new int[2 * _rules.Length];
        _at = [.. Graph.StronglyConnected(graph).SelectMany(block => block)];
        if (_pull > 0)
            Array.Reverse(_at);
    }

    /// <summary>The variables from the top of a diagram down. Even choices pull regulators below their targets.</summary>
    public static int[] Find(int[][] regulators, int choice, CancellationToken cancellation) =>
        FindChecking(regulators, choice, cancellation.ThrowIfCancellationRequested);

    /// <summary>The same, calling <paramref name="check"/> every millisecond or so. It may throw to stop the search.</summary>
    public static int[] FindChecking(int[][] regulators, int choice, Action check)
    {
        check();
        List<int[]> bundles = Bundles.Of(regulators);
        var order = new VariableOrder(regulators, bundles, choice, check);
        if (bundles.Count > 2)
        {
            order.Anneal(order.Measure(_ => 1));
            order.Polish(bundle => bundles[bundle].Length, rounds: bundles.Count < regulators.Length ? MostPolishRounds : 1);
        }

        return [.. order._at.SelectMany(bundle => bundles[bundle])];
    }

    // Lays the bundles out with these widths, and returns the cost.
    private long Measure(Func<int, int> width)
    {
        int start = 0;
        long total = 0;
        foreach (int bundle in _at)
            (_start[bundle], start) = (start, start + (_width[bundle] = width(bundle)));
        for (int rule = 0; rule < _rules.Length; rule++)
            total += _costs[rule] = Cost(rule);
        return total;
    }

    // Swaps bundles at random, as if all had one width, and ends in the best order that it met.
    private void Anneal(long total)
    {
        int count = _at.Length;
        int[] best = (int[])_at.Clone();

        // The heat, in 1/256 of a cost, starts from the spans as they are: a modular network is already nearly in order.
        long least = total, heat = 256 * total / count;
        for (int stage = 0; stage < Stages; stage++, heat = heat * 7 / 8)
        {
            _check();
            int reach = (int)Math.Min(count - 1, 6 + (heat / 64));
            long steps = 12L * count * _rules.Length / Stages, last = _work + (MostWork / Stages);
            for (long step = 0; step < steps && _work < last; step++)
            {
                int x = Next(count), y = x + Next((2 * reach) + 1) - reach;
                if (y >= 0 && y < count && y != x)
                    total += TrySwap(Math.Min(x, y), Math.Max(x, y), heat * Exponential() >> 16);
            }

            if (total < least)
                (least, best) = (total, (int[])_at.Clone());
        }

        best.CopyTo(_at, 0);
    }

    // Slides each bundle to the best place nearby, until none moves. Annealing ignored the widths, so where they
    // differ there are further rounds, each from the best order with a stretch of it reversed.
    private void Polish(Func<int, int> width, int rounds)
    {
        int[] best = (int[])_at.Clone();
        long least = long.MaxValue, last = Math.Max(MostWork, _work + (MostWork / 2));
        for (int round = 0; round < rounds && _work < last; round++)
        {
            int from = Next(_at.Length);
            Array.Reverse(_at, from, round == 0 ? 0 : 1 + Next(Math.Min(PolishReach, _at.Length - from)));
            Measure(width);
            for (bool hasMoved = true; hasMoved && _work < last;)
            {
                hasMoved = false;
                for (int place = 0; place < _at.Length && _work < last; place++)
                {
                    if (place % SlidesPerCheck == 0)
                        _check();
                    hasMoved |= Slide(place);
                }
            }

            if (Measure(width) is var total && total <= least)
                (least, best) = (total, (int[])_at.Clone());
            best.CopyTo(_at, 0);
        }
    }

    private bool Slide(int from)
    {
        int at = from, best = from;
        long change = 0, least = 0;
        MoveTo(Math.Max(0, from - PolishReach));
        MoveTo(Math.Min(_at.Length - 1, from + PolishReach));
        MoveTo(best);
        return best != from;

        void MoveTo(int place)
        {
            while (at != place)
            {
                int upper = at < place ? at++ : --at;
                if ((change += TrySwap(upper, upper + 1, long.MaxValue)) < least)
                    (best, least) = (at, change);
            }
        }
    }

    // Swaps two bundles, neighbours or of one width, if that adds at most `allowed` to the cost. Returns what it added.
    private int TrySwap(int x, int y, long allowed)
    {
        int a = _at[x], b = _at[y], startA = _start[a], startB = _start[b], change = 0, i = 0;
        (_start[a], _start[b]) = (startB + _width[b] - _width[a], startA);
        foreach (int rule in _rulesOf[a])
            change += Recost(rule, out _before[i++]);
        foreach (int rule in _rulesOf[b])
            change += Recost(rule, out _before[i++]);
        if (change <= allowed)
        {
            (_at[x], _at[y]) = (b, a);
            return change;
        }

        (_start[a], _start[b]) = (startA, startB);
        for (int k = _rulesOf[b].Length - 1; k >= 0; k--)
            _costs[_rulesOf[b][k]] = _before[--i];
        for (int k = _rulesOf[a].Length - 1; k >= 0; k--)
            _costs[_rulesOf[a][k]] = _before[--i];
        return 0;
    }

    private int Recost(int rule, out int before)
    {
        before = _costs[rule];
        return (_costs[rule] = Cost(rule)) - before;
    }

    private int Cost(int rule)
    {
        int[] starts = _start, widths = _width, members = _rules[rule];
        int own = starts[members[0]], top = own, bottom = own;
        foreach (int member in members)
        {
            // Minimum and maximum by masks: as branches they would be mispredicted half the time.
            int above = starts[member] - top, below = bottom - (starts[member] + widths[member] - 1);
            top += above & (above >> 31);
            bottom -= below & (below >> 31);
        }

        _work += members.Length;
        return (2 * (bottom - top)) + (_pull * (own - top));
    }

    // Close to an exponential variate of mean 256.
    private int Exponential()
    {
        int bits = Next(1 << 24), halvings = 0;
        while (halvings < 16 && (bits >> (8 + halvings) & 1) == 0)
            halvings++;
        return ((halvings << 8) + (bits & 255)) * 177 >> 8;
    }

    private int Next(int bound)
    {
        _random = (_random * 6364136223846793005) + 1442695040888963407;
        return (int)((_random >> 32) * (ulong)bound >> 32);
    }
}
