namespace BnGen.Testing;

/// <summary>Control by walking the whole lattice of variable sets.</summary>
internal sealed class BruteControl(BruteForce truth, ControlOptions options)
{
    private readonly int _noRise = BruteForce.Mask(options.Excluded.Union(options.OnlyOff));
    private readonly int _noFall = BruteForce.Mask(options.Excluded.Union(options.OnlyOn));

    public IEnumerable<int> Sets => Enumerable.Range(0, truth.Free + 1).Where(set => (set & ~truth.Free) == 0);

    public int Cost(int set) => truth.Names(set).Sum(name => options.Costs.GetValueOrDefault(name, 1));

    /// <summary>The entry of the matrix M.</summary>
    public List<int> Toggles(HashSet<int> source, HashSet<int> basin) => [.. Sets.Where(set =>
        options.FromEveryState ? source.All(state => Works(state, set, basin)) : source.Any(state => Works(state, set, basin)))];

    public List<int> Controls(IEnumerable<HashSet<int>> sources, IEnumerable<HashSet<int>> basins)
    {
        List<List<int>> entries = [.. sources.SelectMany(_ => basins, Toggles)];
        return [.. Sets.Where(set => entries.TrueForAll(entry => entry.Exists(toggles => (toggles & ~set) == 0)))];
    }

    public bool Works(int state, int set, HashSet<int> basin) =>
        (set & ((~state & _noRise) | (state & _noFall))) == 0 && basin.Contains(state ^ set);
}
