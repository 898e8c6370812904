namespace BnGen.Testing;

/// <summary>Attractors and basins straight from their definitions. A state is a number whose bit v is variable v.</summary>
internal sealed class BruteForce
{
    private readonly RandomNetwork _network;

    public BruteForce(RandomNetwork network, AnalysisOptions options)
    {
        (_network, Options) = (network, options);
        int pinned = Mask(options.Pins.Keys), values = Mask(options.Pins.Where(pin => pin.Value).Select(pin => pin.Key));
        Free = ((1 << network.Count) - 1) & ~pinned;
        States = [.. Enumerable.Range(0, 1 << network.Count).Where(state => (state & pinned) == values)];
        Successors = States.ToDictionary(state => state, state =>
        {
            int moves = Free & (state ^ Enumerable.Range(0, network.Count)
                .Sum(v => network.Rules[v].Evaluate(u => (state >> u & 1) != 0) ? 1 << v : 0));
            return options.Update == UpdateMode.Synchronous
                ? [state ^ moves]
                : Enumerable.Range(0, network.Count).Where(v => (moves >> v & 1) != 0).Select(v => state ^ (1 << v)).ToArray();
        });
        ILookup<int, int> predecessors = States.SelectMany(state => Successors[state], (from, to) => (from, to))
            .ToLookup(edge => edge.to, edge => edge.from);

        // A state is in an attractor when all that it reaches can reach it. Nothing else that reaches it is in another.
        var found = new List<(HashSet<int> States, HashSet<int> Basin)>();
        for (HashSet<int> rest = [.. States]; rest.Count > 0;)
        {
            int pivot = rest.First();
            HashSet<int> ahead = Reach(pivot, state => Successors[state]), behind = Reach(pivot, state => predecessors[state]);
            if (ahead.IsSubsetOf(behind))
                found.Add((ahead, behind));
            rest.ExceptWith(behind);
        }

        found = [.. found.OrderBy(
            attractor => attractor.States.Select(Text).Min(StringComparer.Ordinal), StringComparer.Ordinal)];
        (Attractors, Weak) = (found.ConvertAll(attractor => attractor.States), found.ConvertAll(attractor => attractor.Basin));
    }

    public AnalysisOptions Options { get; }

    public int Free { get; }

    public int[] States { get; }

    public Dictionary<int, int[]> Successors { get; }

    public List<HashSet<int>> Attractors { get; }

    public List<HashSet<int>> Weak { get; }

    public static int Mask(IEnumerable<string> names) => names.Sum(name => 1 << int.Parse(name[1..], null));

    public static int Number<TState>(TState state) => state!.ToString()!.Select((digit, v) => (digit - '0') << v).Sum();

    /// <summary>The states that can reach one of some attractors or, for absolute control, no other.</summary>
    public HashSet<int> Basin(ControlMode mode, params int[] members) => mode == ControlMode.Existential
        ? [.. members.SelectMany(i => Weak[i])]
        : [.. States.Except(Weak.Where((_, i) => !members.Contains(i)).SelectMany(basin => basin))];

    public string Text(int state) => string.Concat(Enumerable.Range(0, _network.Count).Select(v => state >> v & 1));

    public string[] Names(int set) =>
        [.. Enumerable.Range(0, _network.Count).Where(v => (set >> v & 1) != 0).Select(v => $"v{v}")];

    public string Pattern(int attractor) => string.Concat(Enumerable.Range(0, _network.Count).Select(v =>
        Attractors[attractor].Select(state => state >> v & 1).Distinct().ToList() is [int only] ? (char)('0' + only) : '*'));

    private static HashSet<int> Reach(int start, Func<int, IEnumerable<int>> next)
    {
        HashSet<int> seen = [start];
        for (var work = new Stack<int>(seen); work.TryPop(out int state);)
        {
            foreach (int other in next(state).Where(seen.Add))
                work.Push(other);
        }

        return seen;
    }
}
