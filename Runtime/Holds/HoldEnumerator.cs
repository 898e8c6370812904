using System.Runtime.CompilerServices;

namespace BnGen.Holds;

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

    /// <summary>Passes over so many holds at once. It must be fresh, have more than that, and all costs must be 1.</summary>
    public void Skip(long count, long[][] ways)
    {
        while (count > 0)
        {
            long beginningHere = ways[cost - _depth - 1][choices.NextVariable[_next]];
            if (count >= beginningHere)
            {
                count -= beginningHere;
                _next++;
                continue;
            }

            _path[_depth++] = _next;
            _spent++;
            _next = choices.NextVariable[_next];
        }
    }

    /// <summary>Replaces the holds of a list with up to so many more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(HoldList holds, int most)
    {
        holds.Clear();
        int[] costs = choices.Costs;
        if (cost == 0 && !IsDone)
            holds.Add();

        // The empty hold is the only one of its cost, and must not be added again by a later call.
        while (!IsDone && (cost == 0 || holds.Count < most))
        {
            bool canGrow = _next < costs.Length && _depth < choices.MostVariables;
            int total = canGrow ? _spent + costs[_next] : int.MaxValue;
            if (total == cost)
            {
                Complete(holds, most - holds.Count);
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

    // The next literal completes the path, and so do those after it that cost the same. The first has the cheapest successor.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Complete(HoldList holds, int most)
    {
        int[] literals = choices.Literals, costs = choices.Costs;
        Span<int> row = holds.Add();
        for (int i = 0; i < row.Length; i++)
            row[i] = i < _depth ? literals[_path[i]] : HoldList.None;
        row[_depth] = literals[_next];
        int further = choices.NextVariable[_next];
        if (further < literals.Length && _depth + 1 < choices.MostVariables)
            _nextCost = Math.Min(_nextCost, cost + costs[further]);

        int alike = costs[^1] == costs[_next] ? costs.Length - _next : costs.AsSpan(_next).IndexOfAnyExcept(costs[_next]);
        int count = Math.Min(alike, most);
        holds.AddVariants(_depth, literals.AsSpan(_next + 1, count - 1));
        _next += count;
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
