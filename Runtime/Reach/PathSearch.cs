using BnGen.Core;

namespace BnGen.Reach;

/// <summary>
/// Searches a corridor for a trajectory from a cube to a goal, best first. Sets of literals stand for states and cubes. It takes
/// turns between the flips that a relaxed plan uses and the others, and in each prefers a state that shows a literal not yet seen
/// at its distance, which gets it off plateaus. It drops no state that can reach the goal, so running out is a proof.
/// </summary>
internal sealed class PathSearch
{
    private readonly Corridor _corridor;
    private readonly RelaxedPlan _plan;
    private readonly Meter _meter;
    private readonly IEnumerator<ulong[]> _starts;
    private readonly HashSet<ulong[]> _seen = new(Bits.Equality);

    // The flips that a plan uses, and the others.
    private readonly PriorityQueue<Step, long>[] _queues = [new(), new()];

    // For each distance, the literals that its states have had.
    private readonly Dictionary<int, ulong[]> _shownAt = [];
    private SplitMix _random = new(1);
    private long _turn;

    public PathSearch(Corridor corridor, RelaxedPlan plan, ulong[] start, Meter meter)
    {
        _corridor = corridor;
        _meter = meter;
        _plan = plan;
        _starts = StatesOf(start).GetEnumerator();
    }

    /// <summary>The start of the trajectory, once one is found.</summary>
    public ulong[]? Start { get; private set; }

    public long Visited => _seen.Count;

    /// <summary>Says whether there is a trajectory, or null if that is still open after so many states.</summary>
    public bool? Run(long mostStates)
    {
        while (_seen.Count < mostStates)
        {
            if (NextState() is not (var state, var origin))
                return false;
            if (_turn % 64 == 0)
                CheckLimits(state.Length);
            if (!_seen.Add(state) || _plan.Length(state) is not int distance)
                continue;
            if (distance == 0)
            {
                Start = origin;
                return true;
            }

            Expand(state, origin, distance);
        }

        return null;
    }

    private void CheckLimits(int words)
    {
        _meter.Check();
        _meter.Require((_seen.Count * (64 + (8L * words))) + (64L * (_queues[0].Count + _queues[1].Count)));
    }

    private (ulong[] State, ulong[] Origin)? NextState()
    {
        bool isIdle = _queues[0].Count + _queues[1].Count == 0;
        if ((++_turn % 4 == 0 || isIdle) && _starts.MoveNext())
            return (_starts.Current, _starts.Current);
        int side = _random.Next(4) == 0 ? 1 : 0;
        if (!_queues[side].TryDequeue(out Step step, out _) && !_queues[1 - side].TryDequeue(out step, out _))
            return null;
        ulong[] state = Bits.Copy(step.From);
        state[step.Result >> 6] ^= 3ul << (step.Result & 62);
        return (state, step.Origin);
    }

    private void Expand(ulong[] state, ulong[] origin, int distance)
    {
        if (!_shownAt.TryGetValue(distance, out ulong[]? shown))
            _shownAt.Add(distance, shown = new ulong[state.Length]);
        bool isNovel = false;
        for (int word = 0; word < state.Length; word++)
        {
            isNovel |= (state[word] & ~shown[word]) != 0;
            shown[word] |= state[word];
        }

        foreach (int result in _plan.Next)
        {
            if (!Fits(state, result))
                continue;
            long priority = (isNovel ? 0 : 1L << 50) + ((long)distance << 30) + _random.Next(1 << 30);
            _queues[_plan.Uses(result) ? 0 : 1].Enqueue(new Step(state, result, origin), priority);
        }
    }

    private bool Fits(ulong[] state, int result)
    {
        ReadOnlySpan<ulong> beside = _corridor.Beside(result);
        int outside = 0;
        for (int word = 0; word < state.Length; word++)
            outside += BitOperations.PopCount(state[word] & ~beside[word]);

        // The variable's old literal is always outside.
        return outside == 1;
    }

    private IEnumerable<ulong[]> StatesOf(ulong[] start)
    {
        var cubes = new Stack<ulong[]>([Bits.Copy(start)]);
        while (cubes.TryPop(out ulong[]? cube))
        {
            _meter.Check();
            if (!_corridor.Admits(cube))
                continue;
            int[] open = Array.FindAll(Bits.Members(cube), literal => Bits.Get(cube, literal ^ 1));
            if (open.Length == 0)
            {
                yield return cube;
                continue;
            }

            int literal = open[_random.Next(open.Length)];
            ulong[] other = Bits.Copy(cube);
            Bits.Flip(cube, literal);
            Bits.Flip(other, literal ^ 1);
            cubes.Push(cube);
            cubes.Push(other);
        }
    }

    private readonly record struct Step(ulong[] From, int Result, ulong[] Origin);
}
