namespace BnGen.Testing;

/// <summary>A hold as the variables that it has and their values, a bit each.</summary>
internal readonly record struct Held(int Mask, int Values)
{
    public static Held Of(IReadOnlyDictionary<string, bool> hold) =>
        new(BruteForce.Mask(hold.Keys), BruteForce.Mask(hold.Where(held => held.Value).Select(held => held.Key)));

    public int Size => int.PopCount(Mask);

    public int Apply(int state) => (state & ~Mask) | Values;

    public bool IsWithin(Held other) => (Mask & ~other.Mask) == 0 && (other.Values & Mask) == Values;
}

/// <summary>Every hold of a network with a brute-force analysis of its held network, straight from the definitions.</summary>
internal sealed class BruteHolds(RandomNetwork network, BruteForce wild)
{
    private readonly Dictionary<Held, BruteForce> _held = [];

    public BruteForce Wild => wild;

    public IEnumerable<Held> All =>
        from mask in Enumerable.Range(0, wild.Free + 1)
        where (mask & ~wild.Free) == 0
        from values in Enumerable.Range(0, mask + 1)
        where (values & ~mask) == 0
        select new Held(mask, values);

    public Dictionary<string, bool> Named(Held hold) =>
        wild.Names(hold.Mask).ToDictionary(name => name, name => (BruteForce.Mask([name]) & hold.Values) != 0);

    public BruteForce Under(Held hold)
    {
        if (!_held.TryGetValue(hold, out BruteForce? truth))
        {
            truth = new BruteForce(network, wild.Options with { Pins = wild.Options.Pins.Concat(Named(hold)).ToDictionary() });
            _held.Add(hold, truth);
        }

        return truth;
    }

    /// <summary>Whether a hold works from a state, given which attractors of the held network are good.</summary>
    public bool Works(Held hold, int state, ControlMode mode, Func<HashSet<int>, bool> isGood)
    {
        BruteForce held = Under(hold);
        IEnumerable<HashSet<int>> reached = held.Attractors.Where((_, i) => held.Weak[i].Contains(hold.Apply(state)));
        return mode == ControlMode.Absolute ? reached.All(isGood) : reached.Any(isGood);
    }

    public static bool IsAllowed(Held hold, ControlOptions options) =>
        (hold.Values & BruteForce.Mask(options.Excluded.Union(options.OnlyOff))) == 0
            && (hold.Mask & ~hold.Values & BruteForce.Mask(options.Excluded.Union(options.OnlyOn))) == 0;
}
