namespace BnGen.Holds;

/// <summary>The values that may be held, cheapest variable first, with a variable's two values side by side.</summary>
internal sealed class HoldChoices
{
    public HoldChoices(IEnumerable<int> literals, Func<int, int> costOfVariable, int mostVariables)
    {
        Literals = [.. literals.OrderBy(literal => costOfVariable(literal >> 1)).ThenBy(literal => literal)];
        Costs = Array.ConvertAll(Literals, literal => costOfVariable(literal >> 1));
        NextVariable = new int[Literals.Length];
        for (int i = 0; i < Literals.Length; i++)
            NextVariable[i] = i + 1 < Literals.Length && Literals[i + 1] >> 1 == Literals[i] >> 1 ? i + 2 : i + 1;
        MostVariables = Math.Min(mostVariables, Literals.DistinctBy(literal => literal >> 1).Count());
    }

    public int[] Literals { get; }

    public int[] Costs { get; }

    /// <summary>For each literal, the place of the first one of a later variable.</summary>
    public int[] NextVariable { get; }

    public int MostVariables { get; }

    /// <summary>By size and place, how many holds of that size have no literal before that place.</summary>
    /// <exception cref="OverflowException">There are 2^63 or more.</exception>
    public long[][] Ways()
    {
        var ways = new long[MostVariables + 1][];
        for (int size = 0; size < ways.Length; size++)
        {
            ways[size] = new long[Literals.Length + 1];
            Array.Fill(ways[size], size == 0 ? 1 : 0);
            for (int place = Literals.Length - 1; place >= 0 && size > 0; place--)
                ways[size][place] = checked(ways[size][place + 1] + ways[size - 1][NextVariable[place]]);
        }

        return ways;
    }

    /// <summary>The most variables in a hold of some cost.</summary>
    public int WidthAt(int cost) => Costs.Length == 0 ? 0 : Math.Min(MostVariables, cost / Costs[0]);
}
