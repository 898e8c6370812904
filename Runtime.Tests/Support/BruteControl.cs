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

    /// <summary>The cheapest sets of a block's variables that serve every pair, with states cut down to the block.</summary>
    public List<int> LocalMinima(int block, List<HashSet<int>> sources, List<HashSet<int>> basins)
    {
        int[] sets = [.. Sets.Where(set => (set & ~block) == 0)];
        List<int[]> entries = [.. sources.Select(Project).SelectMany(_ => basins.Select(Project), Entry)];
        IEnumerable<int> serving = sets.Where(set => entries.TrueForAll(entry => entry.Any(toggles => (toggles & ~set) == 0)));
        return [.. serving.GroupBy(Cost).MinBy(group => group.Key)!];

        HashSet<int> Project(HashSet<int> states) => [.. states.Select(state => state & block)];

        int[] Entry(HashSet<int> source, HashSet<int> basin) =>
            [.. sets.Where(set => source.Any(state => Works(state, set, basin)))];
    }

    public bool Works(int state, int set, HashSet<int> basin) =>
        (set & ((~state & _noRise) | (state & _noFall))) == 0 && basin.Contains(state ^ set);
}
