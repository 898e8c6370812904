namespace BnGen.Testing;

/// <summary>A rule as a tree with its own evaluator, so that expected answers owe nothing to the product.</summary>
internal sealed record Formula(char Op, int Variable = 0, Formula? Left = null, Formula? Right = null)
{
    public bool Evaluate(Func<int, bool> state) => Op switch
    {
        '0' or '1' => Op == '1',
        'v' => state(Variable),
        '!' => !Left!.Evaluate(state),
        '&' => Left!.Evaluate(state) & Right!.Evaluate(state),
        '|' => Left!.Evaluate(state) | Right!.Evaluate(state),
        _ => Left!.Evaluate(state) ^ Right!.Evaluate(state),
    };

    public IEnumerable<int> Variables => Op == 'v' ? [Variable] : (Left?.Variables ?? []).Union(Right?.Variables ?? []);

    public override string ToString() => Op switch
    {
        '0' => "false",
        '1' => "true",
        'v' => $"v{Variable}",
        '!' => $"!{Left}",
        _ => $"({Left} {Op} {Right})",
    };

    public static Formula Random(Random random, IReadOnlyList<int> pool, int leaves)
    {
        if (leaves == 1)
        {
            var leaf = new Formula('v', pool[random.Next(pool.Count)]);
            return random.Next(3) == 0 ? new Formula('!', 0, leaf) : leaf;
        }

        int left = random.Next(1, leaves);
        return new Formula("&&&&||||^"[random.Next(9)], 0, Random(random, pool, left), Random(random, pool, leaves - left));
    }
}

/// <summary>A seeded network of the variables v0, v1 and so on.</summary>
internal sealed record RandomNetwork(Formula[] Rules)
{
    public int Count => Rules.Length;

    public string Bnet => string.Concat(Rules.Select((rule, v) => $"v{v}, {rule}\n"));

    /// <summary>
    /// Modules under one parent each, so that siblings share parents. Some oscillate, and some are inputs or constants.
    /// </summary>
    public static RandomNetwork Modular(int seed, int count)
    {
        var random = new Random(seed);
        int[] names = [.. Enumerable.Range(0, count)];
        random.Shuffle(names);
        var rules = new Formula[count];
        var modules = new List<int[]>();
        for (int start = 0; start < count; start += modules[^1].Length)
        {
            int[] own = names[start..Math.Min(count, start + random.Next(1, 5))];
            int[] parent = modules.Count == 0 || random.Next(6) == 0 ? [] : modules[random.Next(modules.Count)];
            modules.Add(own);
            foreach (int v in own)
            {
                var self = new Formula('v', v);
                Formula any = Formula.Random(random, [.. own, .. parent], random.Next(1, 5));
                rules[v] = random.Next(16) switch
                {
                    0 => new Formula("01"[random.Next(2)]),
                    1 => self,
                    2 => new Formula('!', 0, self),
                    3 or 4 or 5 => new Formula("&|"[random.Next(2)], 0, self, any),
                    _ => any,
                };
            }
        }

        return new RandomNetwork(rules);
    }

    /// <summary>Rules that draw on all the variables.</summary>
    public static RandomNetwork Tangled(int seed, int count, int leaves = 3)
    {
        var random = new Random(seed);
        return new RandomNetwork(
            [.. Enumerable.Range(0, count).Select(_ => Formula.Random(random, [.. Enumerable.Range(0, count)], leaves))]);
    }

    /// <summary>A network of <see cref="Any"/> kind, followed by inputs that gate most of its rules.</summary>
    public static RandomNetwork WithInputs(int seed, int count, int inputs)
    {
        var random = new Random(seed);
        int[] pool = [.. Enumerable.Range(count, inputs)];
        IEnumerable<Formula> gated = Any(seed, count).Rules.Select(rule => random.Next(4) == 0
            ? rule
            : new Formula("&|"[random.Next(2)], 0, rule, Formula.Random(random, pool, random.Next(1, 4))));
        return new RandomNetwork([.. gated, .. pool.Select(v => new Formula('v', v))]);
    }

    /// <summary>Two modular networks for each tangled one.</summary>
    public static RandomNetwork Any(int seed, int count) => seed % 3 == 0 ? Tangled(seed, count) : Modular(seed, count);

    public Network<NetworkState> Load() => Network.Parse(Bnet);

    /// <summary>Pins for every other seed.</summary>
    public Dictionary<string, bool> Pins(int seed)
    {
        var random = new Random(~seed);
        return Enumerable.Range(0, Count).Where(_ => seed % 2 == 1 && random.Next(5) == 0)
            .ToDictionary(v => $"v{v}", _ => random.Next(2) == 0);
    }

    public string Step(string state) => string.Concat(Rules.Select(rule => rule.Evaluate(v => state[v] == '1') ? '1' : '0'));

    public string Update(string state, int variable) =>
        $"{state[..variable]}{(Rules[variable].Evaluate(v => state[v] == '1') ? '1' : '0')}{state[(variable + 1)..]}";

    public string RandomState(Random random) => new(random.GetItems<char>("01", Count));
}
