using System.Numerics;

namespace BnGen.Generator;

/// <summary>
/// Unbounded integers that depend on the state. Sums and multiples stay lists of terms, which cost no gate until they are
/// compared. Any other operation works on a number's levels: each value that it may take, with the states that reach it.
/// </summary>
internal sealed class Arithmetic(Circuit circuit, LoweringBudget budget, int parameters)
{
    private const int StepsPerValue = 4;

    private readonly FewStates _fewStates = new(circuit, budget, parameters);

    public static NumberValue FromBool(int node) => FromLevels([new Rung(0, Circuit.True), new Rung(1, node)]);

    public NumberValue Add(NumberValue a, NumberValue b)
    {
        budget.Spend(1 + ((long)a.Ladders.Length * b.Ladders.Length / 8) + a.Ladders.Length + b.Ladders.Length);
        BigInteger least = a.Least + b.Least;
        List<Ladder> ladders = [.. a.Ladders];
        foreach (Ladder ladder in b.Ladders)
            least += Include(ladders, ladder);
        return Tighten(new NumberValue(least, [.. ladders]));
    }

    public NumberValue Subtract(NumberValue a, NumberValue b) => Add(a, Scale(b, -1));

    public NumberValue Scale(NumberValue a, BigInteger factor)
    {
        budget.Spend(a.Ladders.Sum(ladder => ladder.Rungs.Length));
        return factor.Sign switch
        {
            0 => new NumberValue(0),
            > 0 => new NumberValue(a.Least * factor, Array.ConvertAll(a.Ladders, ladder => ladder.Times(factor))),
            _ => new NumberValue(a.Most * factor, Array.ConvertAll(a.Ladders, ladder => ladder.Flip(circuit).Times(-factor))),
        };
    }

    public NumberValue Multiply(NumberValue a, NumberValue b) =>
        a.IsConstant ? Scale(b, a.Least) : b.IsConstant ? Scale(a, b.Least) : Combine(a, b, BigInteger.Multiply);

    public int AtLeast(NumberValue a, BigInteger bound) => WeightedThreshold.AtLeast(circuit, budget, a, bound)[0];

    public int Within(NumberValue a, BigInteger least, BigInteger most)
    {
        int[] reaches = WeightedThreshold.AtLeast(circuit, budget, a, least, most + 1);
        return circuit.And(reaches[0], circuit.Not(reaches[1]));
    }

    public int Is(NumberValue a, BigInteger value) => Within(a, value, value);

    public int Greater(NumberValue a, NumberValue b) => AtLeast(Subtract(a, b), 1);

    public NumberValue Min(NumberValue a, NumberValue b) => Select(a, b, circuit.And);

    public NumberValue Max(NumberValue a, NumberValue b) => Select(a, b, circuit.Or);

    public NumberValue Choose(int condition, NumberValue then, NumberValue otherwise) =>
        Select(then, otherwise, (first, second) => circuit.Choose(condition, first, second));

    /// <summary>Any function of one number. One that never falls needs no gate: its levels are the operand's, renamed.</summary>
    public NumberValue Map(NumberValue a, Func<BigInteger, BigInteger> function)
    {
        var mapped = new List<Rung>();
        foreach (Rung level in Levels(a))
        {
            BigInteger height = function(level.Height);
            int rise = mapped.Count == 0 ? 1 : height.CompareTo(mapped[mapped.Count - 1].Height);
            if (rise < 0)
                return Tabulate(a, new NumberValue(0), (value, _) => function(value));
            if (rise > 0)
                mapped.Add(new Rung(height, level.Guard));
        }

        return FromLevels(mapped);
    }

    /// <summary>Any function of two numbers.</summary>
    public NumberValue Combine(NumberValue a, NumberValue b, Func<BigInteger, BigInteger, BigInteger> function) =>
        b.IsConstant ? Map(a, value => function(value, b.Least)) : Tabulate(a, b, function);

    // The lowest level must be true. A level that shares its guard with the next is never the value, and is dropped.
    private static NumberValue FromLevels(IEnumerable<Rung> levels)
    {
        var kept = new List<Rung>();
        foreach (Rung level in levels.TakeWhile(level => level.Guard != Circuit.False))
        {
            if (level.Guard == Circuit.True)
                kept.Clear();
            else if (level.Guard == kept[kept.Count - 1].Guard)
                kept.RemoveAt(kept.Count - 1);
            kept.Add(level);
        }

        BigInteger least = kept[0].Height;
        Rung[] rungs = [.. kept.Skip(1).Select(level => level with { Height = level.Height - least })];
        return rungs.Length == 0 ? new NumberValue(least) : new NumberValue(least, new Ladder(rungs));
    }

    // Adds a term, merged with any that tests the same condition or its opposite. Returns what the two always add up to.
    private BigInteger Include(List<Ladder> ladders, Ladder ladder)
    {
        int guard = ladder.Rungs[0].Guard, opposite = circuit.Not(guard);
        int twin = ladder.Rungs.Length > 1
            ? -1
            : ladders.FindIndex(other => other.Rungs is [var only] && (only.Guard == guard || only.Guard == opposite));
        if (twin < 0)
        {
            ladders.Add(ladder);
            return 0;
        }

        Rung old = ladders[twin].Rungs[0];
        BigInteger whenTrue = old.Guard == guard ? ladder.Top + old.Height : ladder.Top;
        BigInteger whenFalse = old.Guard == guard ? 0 : old.Height;
        if (whenTrue == whenFalse)
            ladders.RemoveAt(twin);
        else
            ladders[twin] = new Ladder(new Rung(BigInteger.Abs(whenTrue - whenFalse), whenTrue > whenFalse ? guard : opposite));
        return BigInteger.Min(whenTrue, whenFalse);
    }

    // One of two numbers, picked level by level. Terms that both have are set aside, so 'if (b) n++' adds just one term.
    private NumberValue Select(NumberValue a, NumberValue b, Func<int, int, int> pick)
    {
        var ofB = new HashSet<Ladder>(b.Ladders);
        var shared = new List<Ladder>();
        var onlyA = new List<Ladder>();
        foreach (Ladder ladder in a.Ladders)
            (ofB.Remove(ladder) ? shared : onlyA).Add(ladder);

        // A sum may hold one ladder twice, so each shared one is taken out once.
        List<Ladder> onlyB = [.. b.Ladders];
        shared.ForEach(ladder => onlyB.Remove(ladder));
        budget.Spend(a.Ladders.Length + b.Ladders.Length);

        Rung[] first = Levels(new NumberValue(a.Least, [.. onlyA])), second = Levels(new NumberValue(b.Least, [.. onlyB]));
        var levels = new List<Rung>();
        int i = 0, j = 0;
        foreach (BigInteger height in first.Concat(second).Select(level => level.Height).Distinct().OrderBy(height => height))
            levels.Add(new Rung(height, pick(Reaches(first, ref i, height), Reaches(second, ref j, height))));
        return Add(new NumberValue(0, [.. shared]), FromLevels(levels));
    }

    private static int Reaches(Rung[] levels, ref int next, BigInteger height)
    {
        while (next < levels.Length && levels[next].Height < height)
            next++;
        return next < levels.Length ? levels[next].Guard : Circuit.False;
    }

    // Every pair of values is tried, so this is exact for any function.
    private NumberValue Tabulate(NumberValue a, NumberValue b, Func<BigInteger, BigInteger, BigInteger> function)
    {
        Rung[] first = Levels(a), second = Levels(b);
        budget.Spend((long)StepsPerValue * first.Length * second.Length);
        var states = new Dictionary<BigInteger, int>();
        for (int i = 0; i < first.Length; i++)
        {
            for (int j = 0; j < second.Length; j++)
            {
                BigInteger result = function(first[i].Height, second[j].Height);
                int both = circuit.And(Exactly(first, i), Exactly(second, j));
                if (both != Circuit.False)
                    states[result] = states.TryGetValue(result, out int others) ? circuit.Or(others, both) : both;
            }

            budget.CheckValues(states.Count);
        }

        return Tighten(FromValues(states));
    }

    private NumberValue Tighten(NumberValue a) => _fewStates.IsLoose(a) ? FromValues(_fewStates.Values(a)) : a;

    // Each value comes with the states that have it, and every state has one.
    private NumberValue FromValues(Dictionary<BigInteger, int> states)
    {
        BigInteger[] results = [.. states.Keys.OrderBy(result => result)];
        var levels = new Rung[results.Length];
        int reaches = Circuit.False;
        for (int i = results.Length - 1; i >= 0; i--)
        {
            reaches = i == 0 ? Circuit.True : circuit.Or(reaches, states[results[i]]);
            levels[i] = new Rung(results[i], reaches);
        }

        return FromLevels(levels);
    }

    private int Exactly(Rung[] levels, int i) =>
        i + 1 < levels.Length ? circuit.And(levels[i].Guard, circuit.Not(levels[i + 1].Guard)) : levels[i].Guard;

    private Rung[] Levels(NumberValue a)
    {
        if (a.Ladders is [] or [_])
        {
            Rung[] rungs = a.IsConstant ? [] : a.Ladders[0].Rungs;
            budget.Spend(StepsPerValue * (1 + rungs.Length));
            return [new Rung(a.Least, Circuit.True), .. rungs.Select(rung => rung with { Height = a.Least + rung.Height })];
        }

        var sums = new HashSet<BigInteger> { a.Least };
        foreach (Ladder ladder in a.Ladders)
        {
            budget.Spend((long)StepsPerValue * sums.Count * ladder.Rungs.Length);
            sums.UnionWith(sums.ToList().SelectMany(sum => ladder.Rungs.Select(rung => sum + rung.Height)));
            budget.CheckValues(sums.Count);
        }

        BigInteger[] heights = [.. sums.OrderBy(sum => sum)];
        int[] guards = WeightedThreshold.AtLeast(circuit, budget, a, heights);
        return [.. heights.Select((height, i) => new Rung(height, guards[i]))];
    }
}
