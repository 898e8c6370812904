using System.Runtime.CompilerServices;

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

    /// <summary>The most variables in a hold of some cost.</summary>
    public int WidthAt(int cost) => Costs.Length == 0 ? 0 : Math.Min(MostVariables, cost / Costs[0]);
}

/// <summary>Lists the holds of exactly one cost, a chunk at a time, and notes the next cost that any hold has.</summary>
internal sealed class HoldEnumerator(HoldChoices choices, int cost)
{
    // The places of the literals that are chosen so far, their cost, and the place to try next.
    private readonly int[] _path = new int[choices.WidthAt(cost)];
    private int _depth;
    private int _spent;
    private int _next;
    private int _nextCost = int.MaxValue;

    public int Width => _path.Length;

    public bool IsDone { get; private set; }

    /// <summary>Once it is done, the least cost above this one, or null if no hold is dearer.</summary>
    public int? NextCost => _nextCost == int.MaxValue ? null : _nextCost;

    /// <summary>Replaces the holds of a list with up to so many more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(HoldList holds, int most)
    {
        holds.Clear();
        int[] costs = choices.Costs;
        if (cost == 0 && !IsDone)
            holds.Add();
        while (!IsDone && holds.Count < most)
        {
            bool canGrow = _next < costs.Length && _depth < choices.MostVariables;
            int total = canGrow ? _spent + costs[_next] : int.MaxValue;
            if (total == cost)
            {
                Complete(holds.Add());
            }
            else if (total < cost)
            {
                _path[_depth++] = _next;
                _spent = total;
                _next = choices.NextVariable[_next];
            }
            else
            {
                // The later literals are no cheaper.
                _nextCost = Math.Min(_nextCost, total);
                Retreat();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Complete(Span<int> row)
    {
        int[] literals = choices.Literals;
        for (int i = 0; i < row.Length; i++)
            row[i] = i < _depth ? literals[_path[i]] : HoldList.None;
        row[_depth] = literals[_next];
        int further = choices.NextVariable[_next++];
        if (further < literals.Length && _depth + 1 < choices.MostVariables)
            _nextCost = Math.Min(_nextCost, cost + choices.Costs[further]);
    }

    private void Retreat()
    {
        IsDone = _depth == 0;
        if (IsDone)
            return;
        int last = _path[--_depth];
        _spent -= choices.Costs[last];
        _next = last + 1;
    }
}
