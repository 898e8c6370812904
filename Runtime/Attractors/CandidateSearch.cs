using BnGen.Core;
using BnGen.Diagrams;
using BnGen.Spaces;

namespace BnGen.Attractors;

/// <summary>States that meet every asynchronous attractor.</summary>
/// <param name="States">The states.</param>
/// <param name="Retained">The variables of the cut, each with the value that it may not leave.</param>
/// <param name="AreFew">Whether a walk from each is affordable.</param>
internal sealed record Candidates(Diagram States, Cube Retained, bool AreFew);

/// <summary>
/// Finds states that meet every asynchronous attractor, without any reachability. Let each variable of a
/// negative feedback cut move only towards a retained value. An attractor is still closed, so it holds an attractor
/// of the restricted dynamics; there the cut is constant and no negative cycle is left, so that is a fixed point
/// (Richard 2010; the use is Trinh and Hiraishi's). The candidates are those fixed points.
/// </summary>
internal sealed class CandidateSearch
{
    private readonly Workspace _workspace;
    private readonly Subsystem _system;
    private readonly DiagramStore _store;
    private readonly Tuning _tuning;
    private readonly Dictionary<int, double> _shares = [];

    // States whose attractors are accounted for.
    private readonly int _settled;

    private CandidateSearch(SymbolicSpace space, Tuning tuning, int settled = 0)
    {
        _settled = settled;
        _workspace = space.Workspace;
        _system = space.System;
        _store = space.Workspace.Store;
        _tuning = tuning;
    }

    public static Candidates Run(SymbolicSpace space, Region universe, Tuning tuning) =>
        new CandidateSearch(space, tuning).Within(universe);

    /// <summary>States that meet every attractor outside a closed set, which must be protected.</summary>
    public static Candidates Outside(SymbolicSpace space, int closed, Tuning tuning) =>
        new CandidateSearch(space, tuning, closed).Within(new Region(Cube.Everything(space.System.Mask.Length)));

    /// <summary>The candidates of the whole space, however many they are. The result is not protected.</summary>
    public static int All(SymbolicSpace space, Tuning tuning)
    {
        using DiagramStore.Root states = space.Workspace.Store.Protect(1);
        new CandidateSearch(space, tuning).KeepStuck(states);
        return states.Node;
    }

    private Candidates Within(Region universe)
    {
        using DiagramStore.Root states = _store.Protect(_workspace.Build(universe));
        Cube retained = KeepStuck(states);
        states.Node = _store.Except(states.Node, _settled);
        BigInteger count = Count(states.Node), fixedPoints = 0;
        if (count > Math.Min(_tuning.MostWalkedAtFirst, _workspace.Meter.Limits.Attractors))
        {
            fixedPoints = Count(Bits.Members(retained.Mask).Aggregate(states.Node, (rest, v) => _store.Except(rest, Guard(v))));
            _workspace.Meter.CheckAttractors(fixedPoints);
            count = Merge(states, count, fixedPoints);
        }

        return new Candidates(_workspace.FreezeAndKeep(states.Node), retained, count - fixedPoints <= _tuning.MostWalked);
    }

    // Each variable of the cut retains the value that rules out more of the states left.
    private Cube KeepStuck(DiagramStore.Root states)
    {
        ulong[] cut = Bits.Of(_system.Mask.Length, [.. NegativeFeedback.Cut(_workspace.Network, _system, _workspace.Meter)]);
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
        int size = Size(states.Node), idle = 0;
        while (idle < MostIdleSweeps && count - fixedPoints > Walkable(size))
        {
            for (int i = 0; i < variables.Length; i++)
            {
                int moved = AfterUpdate(states.Node, variables[random.Next(variables.Length)], on: random.Next(2) == 1);
                long mostNodes = size + 200 + ((long)size * idle / 8);
                if (moved != states.Node && Size(moved) is var grown && grown <= mostNodes)
                {
                    states.Node = moved;
                    size = grown;
                }

                _store.Reclaim();
            }

            BigInteger before = count;
            count = Count(states.Node);
            idle = count * 8 <= before * 7 ? 0 : idle + 1;
        }

        return count;
    }

    private long Walkable(int nodes) => _tuning.MostWalkedAtFirst + ((long)_tuning.MostWalkedPerNode * nodes);

    private int AfterUpdate(int states, int variable, bool on)
    {
        int own = _store.Variable(_workspace.LevelOf(variable));
        int leaving = Moving(variable, on);
        int arrived = _store.And(_store.AndExists(states, leaving, own), on ? own : _store.Not(own));
        return arrived == 0 ? states : _store.Or(_store.Except(states, leaving), _store.Except(arrived, _settled));
    }

    private int Guard(int variable) => _workspace.Guard(_system, variable);

    private int Moving(int variable, bool on)
    {
        int guard = Guard(variable), own = _store.Variable(_workspace.LevelOf(variable));
        return on ? _store.Except(guard, own) : _store.And(guard, own);
    }

    private int Size(int states) => _workspace.Size(states);

    private BigInteger Count(int states) => _workspace.Count(states, _system.Variables.Length);

    private double Share(int node)
    {
        if (node <= 1)
            return node;
        _store.Step();
        if (!_shares.TryGetValue(node, out double share))
        {
            share = (Share(_store[node].Low) + Share(_store[node].High)) / 2;
            _shares.Add(node, share);
        }

        return share;
    }
}
