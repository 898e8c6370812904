namespace BnGen.Model;

/// <summary>
/// Searches for an order of the variables in decision diagrams, by annealing the sum of the rules' spans. It uses
/// whole numbers and a fixed number of steps, so every machine finds the same order.
/// </summary>
internal sealed class VariableOrder
{
    /// <summary>The orders that a network has. No one order is best for every model.</summary>
    public const int Count = 2;

    private const int Stages = 32;
    private const long MostWork = 12_000_000;

    private readonly int[][] _members;
    private readonly int[][] _rulesOf;
    private readonly int[] _at;
    private readonly int[] _level;
    private readonly int[] _costs;
    private readonly int _pull;
    private ulong _random;

    private VariableOrder(int[][] regulators, int choice)
    {
        int count = regulators.Length;
        _members = new int[count][];
        var rulesOf = new List<int>[count];
        for (int v = 0; v < count; v++)
            rulesOf[v] = [];
        for (int v = 0; v < count; v++)
        {
            _members[v] = [v, .. Array.FindAll(regulators[v], u => u != v)];
            foreach (int member in _members[v])
                rulesOf[member].Add(v);
        }

        _rulesOf = Array.ConvertAll(rulesOf, rules => rules.ToArray());
        _pull = choice % 2 == 0 ? 1 : 0;
        _random = 0x9E3779B97F4A7C15 * (ulong)(choice + 1);
        _at = [.. Graph.StronglyConnected(regulators).SelectMany(block => block)];
        if (_pull > 0)
            Array.Reverse(_at);
        _level = new int[count];
        for (int level = 0; level < count; level++)
            _level[_at[level]] = level;
        _costs = new int[count];
        for (int v = 0; v < count; v++)
            _costs[v] = Cost(v);
    }

    /// <summary>The variables from the top of a diagram down. Even choices pull regulators below their targets.</summary>
    public static int[] Find(int[][] regulators, int choice, CancellationToken cancellation) =>
        new VariableOrder(regulators, choice).Anneal(cancellation);

    private int[] Anneal(CancellationToken cancellation)
    {
        int count = _at.Length;
        int[] best = (int[])_at.Clone();
        if (count < 3)
            return best;

        long total = 0, swapWork = 0;
        for (int v = 0; v < count; v++)
            (total, swapWork) = (total + _costs[v], swapWork + (2L * _members[v].Length * _members[v].Length));
        long least = total, steps = Math.Min(12L * count * count, MostWork * count / swapWork);

        // The heat, in 1/256 of a cost, starts from the spans as they are: a modular network is already nearly in order.
        long heat = 256 * total / count;
        var fresh = new int[2 * count];
        for (int stage = 0; stage < Stages; stage++, heat = heat * 7 / 8)
        {
            cancellation.ThrowIfCancellationRequested();
            int reach = (int)Math.Min(count - 1, 6 + (heat / 64));
            for (long step = 0; step < steps / Stages; step++)
            {
                int x = Next(count), y = x + Next((2 * reach) + 1) - reach;
                if (y >= 0 && y < count && y != x)
                    total += TrySwap(x, y, heat * Exponential() >> 16, fresh);
            }

            if (total < least)
                (least, best) = (total, (int[])_at.Clone());
        }

        return best;
    }

    // Swaps two levels if that adds at most `allowed` to the cost, and returns what it added.
    private int TrySwap(int x, int y, long allowed, int[] fresh)
    {
        int a = _at[x], b = _at[y], change = 0, i = 0;
        (_level[a], _level[b]) = (y, x);
        foreach (int rule in _rulesOf[a])
            change += Recost(rule, out fresh[i++]);
        foreach (int rule in _rulesOf[b])
            change += Recost(rule, out fresh[i++]);
        if (change <= allowed)
        {
            (_at[x], _at[y]) = (b, a);
            return change;
        }

        (_level[a], _level[b]) = (x, y);
        for (int k = _rulesOf[b].Length - 1; k >= 0; k--)
            _costs[_rulesOf[b][k]] = fresh[--i];
        for (int k = _rulesOf[a].Length - 1; k >= 0; k--)
            _costs[_rulesOf[a][k]] = fresh[--i];
        return 0;
    }

    private int Recost(int rule, out int before)
    {
        before = _costs[rule];
        return (_costs[rule] = Cost(rule)) - before;
    }

    private int Cost(int rule)
    {
        int[] levels = _level;
        int own = levels[rule], top = own, bottom = own;
        foreach (int member in _members[rule])
        {
            // Minimum and maximum by masks: as branches they would be mispredicted half the time.
            int above = levels[member] - top, below = bottom - levels[member];
            top += above & (above >> 31);
            bottom -= below & (below >> 31);
        }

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
