namespace BnGen;

/// <summary>
/// A set of states that meets every asynchronous attractor, found without any reachability. Let each variable of a
/// negative feedback cut move only towards a retained value. An attractor is still closed, so it holds an attractor
/// of the restricted dynamics; there the cut is constant and no negative cycle is left, so that is a fixed point
/// (Richard 2010; the use is Trinh and Hiraishi's). The candidates are those fixed points.
/// </summary>
internal sealed class Candidates
{
    /// <summary>Past this many that are not fixed points, walking from each costs more than backward reachability.</summary>
    private const int MostWalked = 100_000;

    private readonly SymbolicSpace _space;
    private readonly DiagramStore _store;
    private readonly Dictionary<int, double> _shares = [];

    public Candidates(SymbolicSpace space, Region universe)
    {
        (_space, _store) = (space, space.Workspace.Store);
        Workspace workspace = space.Workspace;
        Subsystem system = space.System;
        ulong[] cut = Bits.Of(system.Mask.Length, [.. NegativeFeedback.Cut(workspace.Network, system, workspace.Meter)]);
        var retained = new ulong[cut.Length];
        using DiagramStore.Root states = _store.Protect(workspace.Build(universe));
        foreach (int v in BottomUp())
        {
            int moving = Guard(v);
            if (Bits.Get(cut, v))
            {
                int own = _store.Variable(workspace.LevelOf(v)), rising = _store.Except(moving, own), falling = _store.And(moving, own);
                bool on = Share(_store.And(states.Node, rising)) >= Share(_store.And(states.Node, falling));
                Bits.Set(retained, v, on);
                moving = on ? rising : falling;
                _shares.Clear();
            }

            states.Node = _store.Except(states.Node, moving);
            _store.Reclaim();
        }

        Retained = new Cube(cut, retained);
        States = new Region(Cube.Everything(cut.Length), workspace.FreezeAndKeep(states.Node));
        BigInteger count = States.Count(system.Variables.Length);
        AreFew = count <= MostWalked && count <= workspace.Meter.Limits.Attractors;
        if (AreFew)
            return;
        foreach (int v in Bits.Members(cut))
            states.Node = _store.Except(states.Node, Guard(v));
        BigInteger fixedPoints = new Region(States.Cube, workspace.Freeze(states.Node)).Count(system.Variables.Length);
        workspace.Meter.CheckAttractors(fixedPoints);
        AreFew = count - fixedPoints <= MostWalked;
    }

    public Region States { get; }

    public Cube Retained { get; }

    public bool AreFew { get; }

    /// <summary>
    /// Drops each candidate from which a walk reaches another that is still there. If the first was in an attractor,
    /// so is the second, and so those that are left still meet every attractor.
    /// </summary>
    public List<ulong[]> Thin(Walker walker)
    {
        Subsystem system = _space.System;
        List<ulong[]> states = [.. Assignments.Of([(Diagram)States.Factors[0]], system.Variables, system.Context)];
        List<int> restless = [.. Enumerable.Range(0, states.Count).Where(i => !walker.IsFixedPoint(states[i]))];
        if (restless.Count == 0 || states.Count == 1)
            return states;

        var numbers = new Dictionary<ulong[], int>(Bits.Equality);
        var reaches = new int[states.Count];
        for (int i = 0; i < states.Count; i++)
            numbers[states[i]] = reaches[i] = i;
        int count = system.Variables.Length, left = states.Count;
        ulong[] state = new ulong[system.Mask.Length], landed = new ulong[state.Length];
        long longest = (long)count * Math.Min(count * count / 16, 1000);
        for (long length = count; restless.Count > 0 && left > 1 && (length == count || length <= longest); length *= 4)
        {
            // With many left, each is likely an attractor of its own, and the longest walks would be wasted on them.
            if (length > 16 * count && length * restless.Count > 16 * longest)
                break;
            left -= restless.RemoveAll(i => Escapes(i, length));
        }

        return [.. states.Where((_, i) => reaches[i] == i)];

        bool Escapes(int candidate, long length)
        {
            _store.Step();
            states[candidate].CopyTo(state, 0);
            for (int attempt = 0; attempt < 4; attempt++)
            {
                walker.Walk(state, length);
                state.CopyTo(landed, 0);
                if (!walker.Descend(landed, Retained))
                    continue;
                int end = numbers[landed];
                while (reaches[end] != end)
                    end = reaches[end] = reaches[reaches[end]];
                if ((reaches[candidate] = end) != candidate)
                    return true;
            }

            return false;
        }
    }

    private int Guard(int variable) => _space.Workspace.Guard(_space.System, variable);

    private int[] BottomUp()
    {
        int[] variables = [.. _space.System.Variables];
        Array.Sort(Array.ConvertAll(variables, v => -_store.Level(Guard(v))), variables);
        return variables;
    }

    private double Share(int node)
    {
        if (node <= 1)
            return node;
        _store.Step();
        return _shares.TryGetValue(node, out double share) ? share : _shares[node] = (Share(_store[node].Low) + Share(_store[node].High)) / 2;
    }
}
