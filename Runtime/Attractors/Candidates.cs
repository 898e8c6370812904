using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Kernels;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>
/// A set of states that meets every asynchronous attractor, found without any reachability. Let each variable of a
/// negative feedback cut move only towards a retained value. An attractor is still closed, so it holds an attractor
/// of the restricted dynamics; there the cut is constant and no negative cycle is left, so that is a fixed point
/// (Richard 2010; the use is Trinh and Hiraishi's). The candidates are those fixed points.
/// </summary>
internal sealed class Candidates
{
    /// <summary>So few states that a walk from each is always quicker than moving them all at once.</summary>
    private const int MostWalkedAtFirst = 200;

    /// <summary>Past this many, a walk from each costs more than backward reachability.</summary>
    private const int MostWalked = 100_000;

    private readonly Workspace _workspace;
    private readonly Subsystem _system;
    private readonly DiagramStore _store;
    private readonly Dictionary<int, double> _shares = [];

    public Candidates(SymbolicSpace space, Region universe)
    {
        (_workspace, _system, _store) = (space.Workspace, space.System, space.Workspace.Store);
        using DiagramStore.Root states = _store.Protect(_workspace.Build(universe));
        Retained = KeepStuck(
            states, Bits.Of(_system.Mask.Length, [.. NegativeFeedback.Cut(_workspace.Network, _system, _workspace.Meter)]));
        BigInteger count = Count(states.Node), fixedPoints = 0;
        if (count > Math.Min(MostWalkedAtFirst, _workspace.Meter.Limits.Attractors))
        {
            fixedPoints = Count(Bits.Members(Retained.Mask).Aggregate(states.Node, (rest, v) => _store.Except(rest, Guard(v))));
            _workspace.Meter.CheckAttractors(fixedPoints);
            count = Merge(states, count, fixedPoints);
        }

        States = new Region(Cube.Everything(_system.Mask.Length), _workspace.FreezeAndKeep(states.Node));
        AreFew = count - fixedPoints <= MostWalked;
    }

    public Region States { get; }

    /// <summary>The variables of the cut, each with the value that it may not leave.</summary>
    public Cube Retained { get; }

    public bool AreFew { get; }

    /// <summary>Fewer states that still meet every attractor.</summary>
    public List<ulong[]> Thin(Walker walker) =>
        new Thinning([.. Assignments.Of([(Diagram)States.Factors[0]], _system.Variables, _system.Context)], Retained, walker,
            _store).Run(_system.Variables.Length);

    // Each variable of the cut retains the value that rules out more of the states left.
    private Cube KeepStuck(DiagramStore.Root states, ulong[] cut)
    {
        var retained = new ulong[cut.Length];
        int[] bottomUp = [.. _system.Variables];
        Array.Sort(Array.ConvertAll(bottomUp, v => -_store.Level(Guard(v))), bottomUp);
        foreach (int v in bottomUp)
        {
            int moving = Guard(v);
            if (Bits.Get(cut, v))
            {
                int rising = Moving(v, true), falling = Moving(v, false);
                bool on = Share(_store.And(states.Node, rising)) >= Share(_store.And(states.Node, falling));
                Bits.Set(retained, v, on);
                moving = on ? rising : falling;
                _shares.Clear();
            }

            states.Node = _store.Except(states.Node, moving);
            _store.Reclaim();
        }

        return new Cube(cut, retained);
    }

    // Makes the same update in every state. Each is replaced by one that it reaches, so the set still meets every
    // attractor, and states that get the same updates soon merge. An update that would swell the diagram is skipped.
    private BigInteger Merge(DiagramStore.Root states, BigInteger count, BigInteger fixedPoints)
    {
        const int MostIdleSweeps = 8;
        var random = new SplitMix(1);
        int[] variables = _system.Variables;
        for (int idle = 0, size = Size(states.Node); count - fixedPoints > MostWalkedAtFirst + (4L * size)
            && idle < MostIdleSweeps;)
        {
            for (int i = 0; i < variables.Length; i++)
            {
                int v = variables[random.Next(variables.Length)], own = _store.Variable(_workspace.LevelOf(v));
                bool on = random.Next(2) == 1;
                int leaving = Moving(v, on),
                    arrived = _store.And(_store.AndExists(states.Node, leaving, own), on ? own : _store.Not(own));
                int moved = arrived == 0 ? states.Node : _store.Or(_store.Except(states.Node, leaving), arrived);
                if (moved != states.Node && Size(moved) is var grown && grown <= size + 200 + ((long)size * idle / 8))
                    (states.Node, size) = (moved, grown);
                _store.Reclaim();
            }

            BigInteger before = count;
            count = Count(states.Node);
            idle = count * 8 <= before * 7 ? 0 : idle + 1;
        }

        return count;
    }

    private int Guard(int variable) => _workspace.Guard(_system, variable);

    private int Moving(int variable, bool on)
    {
        int guard = Guard(variable), own = _store.Variable(_workspace.LevelOf(variable));
        return on ? _store.Except(guard, own) : _store.And(guard, own);
    }

    private int Size(int states) => _workspace.Size(states);

    private BigInteger Count(int states) =>
        new Region(Cube.Everything(0), _workspace.Freeze(states)).Count(_system.Variables.Length);

    private double Share(int node)
    {
        if (node <= 1)
            return node;
        _store.Step();
        return _shares.TryGetValue(node, out double share)
            ? share
            : _shares[node] = (Share(_store[node].Low) + Share(_store[node].High)) / 2;
    }
}
