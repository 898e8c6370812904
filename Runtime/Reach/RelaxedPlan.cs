using System.Runtime.CompilerServices;
using BnGen.Core;

namespace BnGen.Reach;

/// <summary>
/// Guesses how far a state is from a goal state: the flips that it would take if a variable kept each value that it has ever had
/// (Hoffmann and Nebel). A goal that cannot be reached even so cannot be reached at all.
/// </summary>
internal sealed class RelaxedPlan
{
    private const int Unreached = -2, Given = -1;

    private readonly Flip[] _flips;
    private readonly int[] _goal;
    private readonly int[][] _neededBy;
    private readonly int[] _needCounts;
    private readonly int[] _missing;
    private readonly int[] _madeBy;
    private readonly int[] _queue;
    private readonly bool[] _isInPlan;

    public RelaxedPlan(Flip[] flips, ulong[] goal, int literals)
    {
        _flips = flips;
        _goal = Bits.Members(goal);
        _neededBy = Graph.Reverse(Array.ConvertAll(flips, flip => (int[])[flip.Result ^ 1, .. flip.Needs]), literals);
        _needCounts = Array.ConvertAll(flips, flip => flip.Needs.Length + 1);
        _missing = new int[flips.Length];
        _madeBy = new int[literals];
        _queue = new int[literals];
        _isInPlan = new bool[literals];
    }

    /// <summary>After <see cref="Length"/>, the literals that one flip can make true.</summary>
    public List<int> Next { get; } = [];

    /// <summary>After <see cref="Length"/>, whether the plan makes a literal true.</summary>
    public bool Uses(int literal) => _isInPlan[literal];

    /// <summary>The length of the plan from a state, given as its literals, or null if there is none.</summary>
    public int? Length(ulong[] state)
    {
        Explore(state);
        Array.Clear(_isInPlan);
        int length = 0;
        foreach (int literal in _goal)
        {
            if (_madeBy[literal] == Unreached)
                return null;
            Include(literal, ref length);
        }

        for (int i = 0; i < length; i++)
        {
            foreach (int need in _flips[_madeBy[_queue[i]]].Needs)
                Include(need, ref length);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Explore(ulong[] state)
    {
        int[] missing = _missing, madeBy = _madeBy, queue = _queue;
        _needCounts.CopyTo(missing, 0);
        Next.Clear();
        int end = 0;
        for (int literal = 0; literal < madeBy.Length; literal++)
        {
            madeBy[literal] = Bits.Get(state, literal) ? Given : Unreached;
            if (madeBy[literal] == Given)
                queue[end++] = literal;
        }

        for (int at = 0, given = end; at < end; at++)
        {
            foreach (int flip in _neededBy[queue[at]])
            {
                if (--missing[flip] != 0 || madeBy[_flips[flip].Result] != Unreached)
                    continue;
                int result = _flips[flip].Result;
                madeBy[result] = flip;
                queue[end++] = result;
                if (at < given)
                    Next.Add(result);
            }
        }
    }

    private void Include(int literal, ref int length)
    {
        if (_madeBy[literal] == Given || _isInPlan[literal])
            return;
        _isInPlan[literal] = true;
        _queue[length++] = literal;
    }
}
