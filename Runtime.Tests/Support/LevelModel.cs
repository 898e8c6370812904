namespace BnGen.Testing;

/// <summary>A random multi-valued model as tables of target levels, with its dynamics by brute force over the levels.</summary>
internal sealed class LevelModel
{
    private readonly Random _random;

    // For each species and each of its regulators, the ascending thresholds. An input has no regulators and no table.
    private readonly Dictionary<int, int[]>[] _thresholds;
    private readonly List<(int[] Intervals, int Level)>?[] _tables;

    public LevelModel(int seed)
    {
        _random = new Random(seed);
        Tops = [.. Enumerable.Range(0, _random.Next(2, 5)).Select(_ => _random.Next(1, 4))];
        _thresholds = new Dictionary<int, int[]>[Tops.Length];
        _tables = new List<(int[], int)>?[Tops.Length];
        foreach (int s in All)
        {
            bool isInput = _random.Next(5) == 0;
            _thresholds[s] = All.Where(_ => !isInput && _random.Next(2) == 0).ToDictionary(r => r, RandomThresholds);
            IEnumerable<int[]> rows = Product([.. _thresholds[s].Values.Select(thresholds => thresholds.Length)]);
            _tables[s] = isInput ? null : [.. rows.Select(row => (row, _random.Next(Tops[s] + 1)))];
        }
    }

    public int[] Tops { get; }

    public IEnumerable<int[]> States => Product(Tops);

    private IEnumerable<int> All => Enumerable.Range(0, Tops.Length);

    /// <summary>The variables that are on in the encoding of a state.</summary>
    public string[] Encode(int[] state) =>
        [.. All.SelectMany(s => Enumerable.Range(1, state[s]).Select(k => Tops[s] == 1 ? $"s{s}" : $"s{s}_b{k}"))];

    public int[] Step(int[] state) => [.. All.Select(s => state[s] + Math.Sign(Target(s, state) - state[s]))];

    /// <summary>Each attractor, as the sorted <see cref="Key"/>s of its states.</summary>
    public string[] Attractors(UpdateMode update)
    {
        var reach = States.ToDictionary(state => Key(Encode(state)), state => Reach(state, update));
        return [.. reach.Where(from => from.Value.All(to => reach[to].Contains(from.Key)))
            .Select(from => string.Join(' ', from.Value.Order())).Distinct().Order()];
    }

    public static string Key(IEnumerable<string> active) => $"({string.Join(',', active.Order())})";

    public string Sbml() => Forms.Sbml(
        [.. All.Select(s => $"<q:qualitativeSpecies q:id='s{s}' q:maxLevel='{Tops[s]}'/>")],
        string.Concat(All.Where(s => _tables[s] is not null).Select(Transition)));

    /// <summary>The model with parameters or expressions, and with old or new edges, at random.</summary>
    public string Ginml() => Forms.Ginml([.. All.Select(Node), .. All.SelectMany(Edges)]);

    private string Node(int s) => _tables[s] is { } table
        ? Forms.Node($"s{s}", string.Concat(table.Where(row => row.Level > 0).Select(row => Term(s, row))), Tops[s])
        : $"<node id='s{s}' maxvalue='{Tops[s]}' input='true'/>";

    private string Term(int s, (int[] Intervals, int Level) row)
    {
        // Below its first threshold a regulator has no active interaction.
        var parts = _thresholds[s]
            .Select((regulator, i) => (Name: $"s{regulator.Key}", Least: regulator.Value.Prepend(0).ElementAt(row.Intervals[i])))
            .ToList();
        if (parts.Count > 0 && _random.Next(2) == 0)
        {
            IEnumerable<string> operands = parts.Select(part => part.Least == 0 ? $"!{part.Name}" : $"{part.Name}:{part.Least}");
            return Forms.Exp(string.Join(" & ", operands), row.Level);
        }

        IEnumerable<string> active = parts.Where(part => part.Least > 0).Select(part => $"{part.Name}:s{s}:{part.Least}");
        return $"<parameter idActiveInteractions='{string.Join(' ', active)}' val='{row.Level}'/>";
    }

    private IEnumerable<string> Edges(int s)
    {
        foreach (var (r, thresholds) in _thresholds[s])
        {
            string effects = string.Join(' ', thresholds.Select(least => $"{least}:unknown"));
            IEnumerable<string> oneForEach = thresholds.OrderDescending()
                .Select(least => $"<edge id='s{r}:s{s}:{least}' from='s{r}' to='s{s}' minvalue='{least}'/>");
            yield return _random.Next(2) == 0 ? Forms.Edge($"s{r}", $"s{s}", $"effects='{effects}'") : string.Concat(oneForEach);
        }
    }

    private string Transition(int s)
    {
        int otherwise = _random.Next(Tops[s] + 1);
        IEnumerable<string> terms = _tables[s]!.Where(row => row.Level != otherwise).Select(row =>
            $"<q:functionTerm q:resultLevel='{row.Level}'><math><apply><and/>"
            + string.Concat(_thresholds[s].Select((regulator, i) => Within(regulator.Key, regulator.Value, row.Intervals[i])))
            + "</apply></math></q:functionTerm>");
        return $"<q:transition><q:listOfOutputs><q:output q:qualitativeSpecies='s{s}'/></q:listOfOutputs><q:listOfFunctionTerms>"
            + $"<q:defaultTerm q:resultLevel='{otherwise}'/>{string.Concat(terms)}</q:listOfFunctionTerms></q:transition>";
    }

    private string Within(int regulator, int[] thresholds, int interval)
    {
        int[] bounds = [0, .. thresholds, Tops[regulator] + 1];
        int least = bounds[interval], above = bounds[interval + 1];
        string level = $"<ci>s{regulator}</ci>";
        return _random.Next(3) switch
        {
            0 => $"<apply><geq/>{level}<cn>{least}</cn></apply><apply><lt/>{level}<cn>{above}</cn></apply>",
            1 => $"<apply><leq/><cn>{least}</cn>{level}<cn>{above - 1}.5</cn></apply>",
            _ => $"<apply><or/>{string.Concat(Enumerable.Range(least, above - least).Select(Is))}</apply>",
        };

        string Is(int value) => Forms.Is($"s{regulator}", value);
    }

    private int Target(int s, int[] state)
    {
        int[] intervals = [.. _thresholds[s].Select(regulator => regulator.Value.Count(least => state[regulator.Key] >= least))];
        return _tables[s]?.Single(row => row.Intervals.SequenceEqual(intervals)).Level ?? state[s];
    }

    private HashSet<string> Reach(int[] start, UpdateMode update)
    {
        var seen = new HashSet<string>();
        for (var work = new Stack<int[]>([start]); work.TryPop(out int[]? state);)
        {
            if (!seen.Add(Key(Encode(state))))
                continue;
            int[] next = Step(state);
            foreach (int moved in All)
                work.Push(update == UpdateMode.Synchronous ? next : [.. All.Select(s => s == moved ? next[s] : state[s])]);
        }

        return seen;
    }

    private int[] RandomThresholds(int regulator)
    {
        int certain = _random.Next(1, Tops[regulator] + 1);
        return [.. Enumerable.Range(1, Tops[regulator]).Where(level => level == certain || _random.Next(2) == 0)];
    }

    private static IEnumerable<int[]> Product(int[] tops) => tops.Aggregate<int, IEnumerable<int[]>>(
        [[]], (rows, top) => rows.SelectMany(row => Enumerable.Range(0, top + 1).Select(level => (int[])[.. row, level])));
}
